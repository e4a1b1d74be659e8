"""What goes wrong."""

import os
import re
import sys
import warnings
from typing import Any


class InputError(ValueError):
    """The input is wrong. If it is at a place in a text, `file`, `line` and `column` name it."""

    def __init__(self, message: str) -> None:
        super().__init__(message)
        place = re.match(r"(.*?):(\d+):(\d+): ", message)
        self.file = place[1] if place else None
        self.line = int(place[2]) if place else None
        self.column = int(place[3]) if place else None


class ArgumentError(InputError, TypeError):
    """An argument has the wrong type. The message names it."""


class Partial(Exception):
    """The search gave up, for that `reason`.

    `lower_bound` is what had been found: a weight that the true one is at least as good as, or
    true runs or words, of which there may be better ones or more. It is None if there is nothing.
    """

    def __init__(self, reason: str, lower_bound: Any = None) -> None:
        super().__init__(reason, lower_bound)
        self.reason = reason
        self.lower_bound = lower_bound

    def __str__(self) -> str:
        return self.reason


class InputWarning(UserWarning):
    """The input may not mean what it seems to."""


def warn(message: str) -> None:
    """Warns at the line that called into this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, InputWarning, stacklevel=level)


def count(name: str, value: int, least: int = 1, most: int = 2**63) -> int:
    """The argument of that name, if it is a whole number in the range."""
    if isinstance(value, int) and least <= value <= most:
        return value
    upper = f" to {most}" if most < 2**63 else ""
    error = InputError if isinstance(value, int) else ArgumentError
    raise error(f"{name} is {value!r}, but must be a whole number from {least}{upper}")


def positive(name: str, value: float) -> float:
    """The argument of that name, if it is a number above 0."""
    if isinstance(value, (int, float)) and value > 0:
        return value
    error = InputError if isinstance(value, (int, float)) else ArgumentError
    raise error(f"{name} is {value!r}, but must be a number above 0")
