"""Holds the arguments of public functions to their annotations."""

import collections.abc
import functools
import inspect
import numbers
import os
import types
import typing
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

from ._errors import ArgumentError

P = ParamSpec("P")
R = TypeVar("R")

# What is accepted where an annotation names the key.
_WIDER: dict[Any, Any] = {collections.abc.Sequence: collections.abc.Iterable,
                          tuple: collections.abc.Iterable, float: numbers.Real, bool: object}
_NAMES: dict[Any, str] = {
    type(None): "None", str: "a str", int: "an int", float: "a number", bytes: "bytes",
    os.PathLike: "a path", collections.abc.Callable: "a function", tuple: "a tuple",
    collections.abc.Sequence: "a sequence", collections.abc.Iterable: "an iterable",
    collections.abc.Mapping: "a dict", collections.abc.Hashable: "hashable"}


def _classes(annotation: Any) -> list[Any]:
    origin = typing.get_origin(annotation)
    if origin in (types.UnionType, typing.Union):
        return [one for part in typing.get_args(annotation) for one in _classes(part)]
    return [object if annotation is Any else origin or annotation]


def require(name: str, value: object, annotation: Any) -> None:
    """Raises an ArgumentError, which names the argument, if the value is of another type."""
    classes = _classes(annotation)
    if not isinstance(value, tuple(_WIDER.get(one, one) for one in classes)):
        names = dict.fromkeys(_NAMES.get(one, f"a stomata.{one.__name__}") for one in classes)
        raise ArgumentError(f"{name} is {value!r:.80}, but must be {' or '.join(names)}")


def checked(function: Callable[P, R]) -> Callable[P, R]:
    """The function, with `require` for each argument."""
    parameters = inspect.signature(function).parameters.values()
    positional = [one.name for one in parameters if one.kind is one.POSITIONAL_OR_KEYWORD]
    further = [one.name for one in parameters if one.kind is one.VAR_POSITIONAL]
    hints = functools.cache(lambda: typing.get_type_hints(function))

    @functools.wraps(function)
    def wrapper(*arguments: P.args, **keywords: P.kwargs) -> R:
        names = positional + further * len(arguments)
        for name, value in [*zip(names, arguments), *keywords.items()]:
            if name in hints():
                require(name, value, hints()[name])
        return function(*arguments, **keywords)
    return wrapper
