"""The product of a model with a finite-state one."""

import operator
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from . import _native
from ._arguments import checked
from ._models import Model, _Limits
from ._values import Run, Weight, Word


class Product(Model):
    """`model & finite`. It is written out only for what needs its rules or transitions."""

    def __init__(self, model: Model, finite: Model) -> None:
        self._factors = self._factor = (model, finite)
        super().__init__(model._native, limits=model._limits)
        del self._native
        self._totals()

    @cached_property
    def _native(self) -> _native.Model:  # type: ignore[override]
        return self._totals().product()

    @cached_property
    def _summary(self) -> tuple[str, str, int, set[str]]:
        return self._factors[0]._summary

    @checked
    def weight(self, word: Word, *, full: bool = False) -> Weight:
        """The product of the word's two weights."""
        return self._sum(self._symbols(word), False, full)

    @checked
    def parse(self, word: Word, n: int = 1, *, via: str | Sequence[str] = (),
              keep_levels: bool = False) -> list[Run]:
        """The n best runs of the first factor, each with a path of the second. No level is used."""
        return self._best(self._symbols(word), False, n)

    def _under(self, limits: _Limits) -> Model:
        return Product(self._factors[0]._under(limits), self._factors[1])

    def __reduce__(self) -> tuple[Any, ...]:
        return operator.and_, self._factors

    def __repr__(self) -> str:
        return f"<{self._factors[0]!r} & {self._factors[1]!r}>"
