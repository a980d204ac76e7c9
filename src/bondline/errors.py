"""The two ways in which a job can end without an answer."""

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

T = TypeVar("T")


class InputError(ValueError):
    """The input is wrong. The message names the file, the key or row, and the cure."""


class AnalysisError(RuntimeError):
    """The input is sound, but the analysis could not reach an answer."""


def need(value: T | None, key: str, cure: str) -> T:
    """The value of an optional key, at the point where it stops being optional."""
    if value is None:
        raise InputError(f"{key} is missing; {cure}")
    return value


def suggestion(word: str, choices: Iterable[str]) -> str:
    """The nearest choice to a mistyped word, or all of them if none is near."""
    spelling = {choice.casefold(): choice for choice in choices}
    nearest = difflib.get_close_matches(word.casefold()[:80], spelling, n=1)
    return f"did you mean {spelling[nearest[0]]}?" if nearest else f"use one of {', '.join(spelling.values())}"


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put a file name or row in front of any error raised inside."""
    try:
        yield
    except (InputError, AnalysisError) as error:
        if not place or str(error).startswith(f"{place}: "):
            raise
        raise type(error)(f"{place}: {error}") from None
