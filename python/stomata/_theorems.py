"""A theorem that is a Python function, as the library asks it."""

import inspect
import warnings
from collections.abc import Callable, Sequence
from typing import Any

from . import _native
from ._errors import ArgumentError, InputWarning, Partial
from ._models import Model
from ._storages import Storage, Strategy

# In the order of `Outcome` in properties/instances/verdict.hpp.
_DISCARDED, _UNDECIDED, _HELD, _FAILED = range(4)


class _Discard(BaseException):
    """No Exception, so that the theorem's own handlers let it pass."""


def assume(premise: object) -> None:
    """In a function that `check` tests, discards the case unless the premise is true."""
    if not premise:
        raise _Discard("a premise is false; `assume` is for a function that `check` calls")


class Theorem:
    """The function's parameters are models m and n, a strategy a, and words w and v."""

    def __init__(self, function: Callable[..., object], storage: Storage | None,
                 strategies: Sequence[Any]) -> None:
        self._function, self._storage, self._strategies = function, storage, strategies
        self._has_failed = False
        self.name = str(getattr(function, "__name__", "theorem"))
        self.parameters = []
        if inspect.isgeneratorfunction(function) or inspect.iscoroutinefunction(function):
            raise ArgumentError(f"claim is {self.name}, whose call would not run its body")
        for one in inspect.signature(function).parameters.values():
            if one.default is not one.empty or one.kind in (one.VAR_POSITIONAL, one.VAR_KEYWORD):
                continue
            if one.name not in ("m", "n", "a", "w", "v") or one.kind is one.POSITIONAL_ONLY:
                raise ArgumentError(f"{self.name} has the parameter {one}, but can get only the "
                                    "models m and n, the strategy a, and the words w and v")
            self.parameters.append(one.name)
        if "a" in self.parameters and storage and not strategies:
            raise ArgumentError(f"{self.name} has the parameter a, so on your own storage it needs "
                                "`strategies`")

    def needs(self) -> dict[str, Any]:
        """What the library is to draw."""
        given = len(self._strategies) if "a" in self.parameters else 0
        return {"function": self._ask, "paired": "n" in self.parameters,
                "drawn_strategy": "a" in self.parameters and not given, "strategies": given or 1,
                "words": 2 if "v" in self.parameters else int("w" in self.parameters)}

    def arguments(self, first: _native.Model, second: _native.Model | None, drawn: str, given: int,
                  word: list[str], other_word: list[str]) -> dict[str, Any]:
        """The function's arguments in a case of the library's."""
        strategy: str | Strategy = self._strategies[given] if self._strategies else drawn
        values = {"m": Model(first, self._storage), "n": second and Model(second, self._storage),
                  "a": strategy, "w": tuple(word), "v": tuple(other_word)}
        return {name: values[name] for name in self.parameters}

    def _ask(self, *case: Any) -> tuple[int, str]:
        arguments = self.arguments(*case)
        try:
            with warnings.catch_warnings():
                # A word often has a symbol that its model lacks.
                warnings.simplefilter("ignore", InputWarning)
                result = self._function(**arguments)
            if result is None or result:
                return _HELD, ""
            # A report or a proof is also false if it gave up.
            if getattr(result, "verdict", None) in ("unknown", "unsupported"):
                return _UNDECIDED, ""
            why = f"{self.name} returns {result!r:.200}"
        except _Discard:
            return _DISCARDED, ""
        except Partial as obstacle:
            return _UNDECIDED, obstacle.reason
        except AssertionError as failure:
            why = f"an assertion of {self.name} fails: {failure}".removesuffix(": ")
        except Exception as error:
            if self._has_failed:  # Shrinking must not trade the counterexample for an error.
                return _DISCARDED, ""
            error.add_note(f"stomata.check called {self.name} with {arguments}")
            raise
        self._has_failed = True
        return _FAILED, why
