"""The part of a joint that fails, or that a finding concerns."""

from typing import Self


class Part(str):
    """A part's name as results show it, such as "upper adherend". Programs compare it as a string.

    `adherend` is the name of its table under `[adherend]`, such as "upper". Other parts have None there.
    """

    adherend: str | None = None

    @classmethod
    def of_adherend(cls, name: str) -> Self:
        part = cls(f"{name} adherend")
        part.adherend = name
        return part


JOINT = Part("joint")
ADHESIVE = Part("adhesive")
ADHERENDS = Part("adherends")
INTERFACE = Part("interface")
RIVETS = Part("rivets")
FASTENERS = Part("fasteners")
SPECIMEN = Part("specimen")
LOADS = Part("loads")
MODEL = Part("model")
INPUT = Part("input")
