"""The joint types. Each is one public module, which names its class `JOINT`.

That class holds everything about the type: its keys with their help, its geometry, and the joint file that `bondline
new` prints.
"""

import ast
import functools
import inspect
import sys
from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from bondline.core import plugins
from bondline.joints._base import BondedJoint, Joint

__all__ = ["BondedJoint", "Joint", "joint_class", "joint_types", "key_help", "template"]


COMMONEST: tuple[str, ...] = (
    "single-lap",
    "double-lap",
    "single-strap",
    "double-strap",
    "doubler",
    "tubular",
    "stepped-lap",
    "scarf",
)
COMMONEST += ("pad", "stud", "t-peel", "dcb", "enf")
SERVICE = """\
[service]                  # Without these keys, the load is short, dry and at room temperature.
# temperature = ["-20 °C", "60 °C"]
# environment = "humid"    # Outdoors. The others are "immersed" and "salt".
# duration = "sustained"   # A dead load.
# cycles = 1e6             # A repeated load, whose least is `load_ratio` times the given one.
# load_ratio = 0"""
UNITS_NOTE = "# A bare number is in N, mm, MPa, °C or degrees. `bondline materials` lists the library.\n\n"


def joint_types() -> list[str]:
    """Return the name of every joint type, the commonest first."""
    return list(dict.fromkeys([*COMMONEST, *plugins.names(__name__)]))


def joint_class(name: str) -> type[Joint]:
    found: type[Joint] = plugins.module(__name__, name).JOINT
    return found


class Template(NamedTuple):
    """A joint file whose opening comment says when to use the joint, and then sketches it."""

    text: str

    @property
    def _opening(self) -> tuple[str, str, str]:
        return self.text.partition("\n\n")[0].partition("\n#\n")

    @property
    def use(self) -> str:
        return " ".join(line.removeprefix("# ") for line in self._opening[0].splitlines())

    @property
    def sketch(self) -> str:
        return "\n".join(line.removeprefix("#   ") for line in self._opening[2].splitlines())

    @property
    def tables(self) -> str:
        return self.text[self.text.index("[joint]") :]


def takes_service(joint: type[Joint]) -> bool:
    """Say whether `[service]` applies to this type of joint."""
    return issubclass(joint, BondedJoint) and "temperature" in joint.load_keys


def template_types() -> dict[str, str]:
    """Return the type of each template by its name. A type's first template has the type's own name."""
    return {name: kind for kind in joint_types() for name in (kind, *joint_class(kind).other_templates)}


def template(name: str) -> Template:
    """Return the joint file that `bondline new` prints under this name."""
    joint = joint_class(template_types()[name])
    text = inspect.cleandoc(joint.other_templates.get(name, joint.template))
    if takes_service(joint) and "[service]" not in text:
        text += f"\n\n{SERVICE}"
    return Template(text.replace("[joint]\n", UNITS_NOTE + "[joint]\n", 1) + "\n")


def key_help(joint: type[Joint]) -> Mapping[str, str]:
    """Return the help for each key of this type's `[joint]`, which is the docstring under its field.

    Python does not keep such docstrings, so they are read from the source of the class and of its bases.
    """
    bases = [base for base in reversed(joint.__mro__) if issubclass(base, Joint)]
    return {key: text for base in bases for key, text in _field_docstrings(base.__module__, base.__name__).items()}


@functools.cache
def _field_docstrings(module: str, class_name: str) -> Mapping[str, str]:
    definitions = ast.parse(inspect.getsource(sys.modules[module])).body
    body = next(node.body for node in definitions if isinstance(node, ast.ClassDef) and node.name == class_name)
    docstrings = {}
    for statements in pairwise(body):
        match statements:
            case ast.AnnAssign(target=ast.Name(key)), ast.Expr(ast.Constant(str(text))):
                docstrings[key] = " ".join(text.split())
    return docstrings
