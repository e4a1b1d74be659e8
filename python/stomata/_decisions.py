"""Questions about all words."""

import json
from dataclasses import dataclass, field
from typing import NamedTuple

from . import _native
from ._arguments import checked
from ._errors import ArgumentError, warn
from ._models import Model, joint
from ._values import Run


class Witness(NamedTuple):
    """A word with two runs of the one model, or with one run of each."""

    word: tuple[str, ...]
    runs: tuple[Run, ...]
    shortest: bool


@dataclass(frozen=True)
class Decision:
    """The verdict is "proved", "refuted" or "unknown". It is true only if it is proved.

    `doubtful` has the rules that an unknown "unambiguous" has not cleared.
    """

    verdict: str
    method: str
    witness: Witness | None
    doubtful: tuple[str, ...] = field(repr=False)
    text: str = field(repr=False)
    certificate: str | None = field(repr=False)

    def __bool__(self) -> bool:
        return self.verdict == "proved"

    def __str__(self) -> str:
        return f"{self.verdict}: {self.text}."


@checked
def decide(question: str, *models: Model, certificate: bool = False) -> Decision:
    """Whether a model is "empty" or "unambiguous", or whether several are "disjoint".

    The limits are those of the first model, and are for the whole question.
    """
    if not models:
        raise ArgumentError("decide needs a model")
    closed = joint(*(model._certifiable for model in models))
    if len({model._approx for model in closed}) > 1:  # A certificate names one chain for all.
        closed = [model._plain for model in closed]
    line, text, runs, evidence = _native.decide(
        question, [(model._native, model._approx) for model in closed], models[0]._budget(),
        certificate)
    if evidence is not None and evidence[1] is not None:
        warn(f"there is no evidence for the verdict: {evidence[1]}")
    data = json.loads(line)
    found = data.get("witness")
    witness = found and Witness(tuple(found["word"]), tuple(map(Run._of, runs)),
                                found.get("shortest", False))
    return Decision(data["verdict"], data["method"], witness, tuple(data.get("doubtful", ())), text,
                    evidence[0] if evidence else None)
