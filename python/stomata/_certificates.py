"""Checking certificates."""

import json
from dataclasses import dataclass
from typing import NamedTuple

from . import _native
from ._arguments import checked
from ._errors import InputError
from ._models import Model, joint


class LineVerdict(NamedTuple):
    """`text` says what the line shows, or why it does not. A `tolerance` is relative."""

    line: int
    verdict: str
    text: str
    tolerance: float | None

    def __bool__(self) -> bool:
        return self.verdict == "verified"


@dataclass(frozen=True)
class Verification:
    """The verdict is "rejected" if any line is, else "unsupported" if any is, else "verified".

    It is true only if it is verified.
    """

    verdict: str
    lines: tuple[LineVerdict, ...]

    def __bool__(self) -> bool:
        return all(self.lines)

    def __str__(self) -> str:
        return "\n".join(f"line {one.line}: {one.verdict}: {one.text}" for one in self.lines)


@checked
def verify(certificate: str, model: Model, other: Model | None = None,
           *others: Model) -> Verification:
    """Checks each line of a certificate against the model as it was loaded.

    `other` is the right side of a comparison, or the finite factor of a product. A line of `decide`
    may be about further models.
    """
    models = [model] if other is None else [model, other, *others]
    if any(one._approx for one in models):
        raise InputError("give the model itself: each line names its own strategies")
    natives = [one._native for one in joint(*(one._certifiable for one in models))]
    verdicts = map(json.loads, _native.verify(certificate.split("\n"), natives, model._budget()))
    lines = tuple(LineVerdict(one["line"], one["verdict"], one.get("shows") or one["reason"],
                              one.get("tolerance")) for one in verdicts)
    if not lines:
        raise InputError("there is no line to verify")
    order = ["rejected", "unsupported", "verified"]
    return Verification(min((one.verdict for one in lines), key=order.index), lines)
