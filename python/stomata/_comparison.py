"""Where two models differ."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from . import _drawing, _native
from ._arguments import checked
from ._errors import InputError, Partial, count, positive, warn
from ._models import Model, joint, listed
from ._values import Weight, Word, literal_of, weight_of


@dataclass(frozen=True)
class Difference:
    """A word, and what the right side makes of it: equal, gained, lost, greater or smaller.

    A weight that stayed unknown is a `Partial`, and the difference may then be undecided.
    """

    word: tuple[str, ...]
    difference: str
    left: Weight | Partial
    right: Weight | Partial

    @classmethod
    def _of(cls, fields: "_native.RowFields") -> "Difference":
        def side(literal: tuple[str, bool], exact: bool) -> Weight | Partial:
            return weight_of(literal) if exact else Partial("a lower bound", weight_of(literal))
        return cls(tuple(fields[0]), fields[1], side(*fields[2:4]), side(*fields[4:]))

    def _cells(self) -> list[str]:
        weights = [f"{literal_of(side.lower_bound)} or better" if isinstance(side, Partial)
                   else literal_of(side) for side in (self.left, self.right)]
        return [" ".join(self.word) or "ε", *weights, self.difference.replace("equal", "")]


@dataclass(frozen=True)
class Comparison:
    """What `stomata compare` finds; `data` is the last line of its JSON.

    `witness` is the first word on which the sides differ, or None. `scope` is "unbounded" if the
    verdict holds of all words, and else the text says of which. It is true only if equal or held.
    """

    verdict: str
    scope: str
    witness: Difference | None
    text: str
    rows: tuple[Difference, ...] = field(repr=False)
    data: dict[str, Any] = field(repr=False)
    certificate: str | None = field(default=None, repr=False)

    def __bool__(self) -> bool:
        return self.verdict in ("equal", "held")

    def __str__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        rows = [*self.rows, *([self.witness] if self.witness and self.witness.word not in
                              [row.word for row in self.rows] else [])]
        return _drawing.figure(f"{self.verdict}: {self.text}", _drawing.table(
            ["word", "left", "right", ""], [row._cells() for row in rows]))


@checked
def compare(left: Model, right: Model, *, up_to: int | None = None,
            words: Iterable[Word] | None = None, duration: float | None = None,
            seed: int = 0, rows: int = 20, certificate: bool = False,
            require: str | Sequence[str] = ()) -> Comparison:
    """Compares all words up to a length, or those `words`, or else searches as `--duration` says.

    The verdict is "equal" or "different". If the right side approximates the left by strategies of
    the catalogue, it is "held" or "no-claim", as the theorems apply or not. Where it would be
    unknown, Partial is raised, and carries the comparison. With `certificate`, the comparison has
    one for `verify`, and a warning says if that lacks evidence. With `require`, the verdict is
    "wrong-form" if the right side is not of those forms, such as "dfa" or "unambiguous".
    """
    form, reason = (right._certifiable._built.form(listed(require), right._budget()) if require
                    else ("proved", ""))
    if form == "refuted":
        return Comparison("wrong-form", "unbounded", None, reason, (),
                          {"verdict": "wrong-form", "reason": reason})
    left, right = joint(left._closed, right._closed)
    known = set(left.alphabet | right.alphabet)
    reader = right if right._source.is_text else left
    approximation = (bool(right._approx) and not left._approx and not left._is_open
                     and left._native.equals(right._native))
    if certificate and not approximation and (left._certifiable._approx
                                              or right._certifiable._approx):
        raise InputError("a certificate compares two models, or one with its own approximation")
    summary, text, table, witness, certified = left._solver().compare(right._solver(), {
        "approximation": approximation, "certificate": certificate,
        "up_to": None if up_to is None else count("up_to", up_to, 0),
        "words": None if words is None else [reader._symbols(word, known) for word in words],
        "duration": None if duration is None else positive("duration", duration),
        "seed": count("seed", seed, 0), "rows": count("rows", rows, 0)})
    data = json.loads(summary)
    comparison = Comparison(data["verdict"], data["scope"], witness and Difference._of(witness),
                            text.replace("The files", "The models").replace("the files", "they"),
                            tuple(map(Difference._of, table)), data, certified and certified[0])
    if certified and certified[1] is not None:
        warn(f"the certificate has no evidence: {certified[1]}")
    if comparison.verdict == "unknown":
        raise Partial(comparison.text, comparison)
    if form == "unknown" and comparison:
        raise Partial(reason, comparison)
    return comparison
