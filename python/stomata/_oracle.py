"""Tests a parser that is a Python function."""

import json
import os
import tempfile
import traceback
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from . import _drawing, _native
from ._arguments import checked
from ._checks import Shard, campaign
from ._errors import InputError, Partial, count, positive
from ._models import Model, listed
from ._values import Run, Text, Tree, literal_of

_MOST_ADDED = 100_000


@dataclass(frozen=True, repr=False)
class OracleReport:
    """The verdict is "held", "refuted" or "unknown".

    The report is true only if it held, and the function gave up on no word.
    `data` is the JSON of `stomata oracle`, and its repr the text, so that pytest shows the fault.
    """

    verdict: str
    data: dict[str, Any]
    text: str = field(compare=False)

    @property
    def counterexample(self) -> dict[str, Any] | None:
        """The shrunk `file` and `word`, what was `expected` and `got`, its `kind` and `why`."""
        return self.data.get("counterexample")

    def __bool__(self) -> bool:
        return self.verdict == "held" and self.data["undecided"] == 0

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        return _drawing.listing(self.text)


def _is_tree(answer: object) -> bool:
    return hasattr(answer, "label") or isinstance(answer, str) and answer.startswith("(")


def _entry(answer: Any, semiring: str) -> dict[str, Any] | None:
    """One weight, and perhaps its run. None if the answer is rather several of them."""
    if isinstance(answer, Run):
        return {"weight": answer.weight, "tree": answer.tree, "transitions": answer.transitions}
    if _is_tree(answer):
        if not hasattr(answer, "prob") and semiring not in ("boolean", "counting"):
            raise InputError(f"in {semiring}, a tree needs its weight: give (weight, tree)")
        return {"weight": answer.prob() if hasattr(answer, "prob") else 1, "tree": Tree.of(answer)}
    if (isinstance(answer, tuple) and len(answer) == 2 and not _is_tree(answer[0])
            and (answer[1] is None or _is_tree(answer[1]))):
        return {"weight": answer[0], "tree": None if answer[1] is None else Tree.of(answer[1])}
    if isinstance(answer, Iterable) and not isinstance(answer, str):
        return None
    return {"weight": answer}


def _line(answer: Any, n: int, semiring: str) -> str:
    if isinstance(answer, dict):
        return json.dumps(answer, default=literal_of)
    adds = n == 0 and semiring in ("counting", "probability")
    entry = _entry(answer, semiring)
    entries = [entry] if entry else [_entry(one, semiring) or {"weight": repr(one)}
                                     for one in islice(answer, _MOST_ADDED if adds else max(n, 1))]
    if adds and len(entries) == _MOST_ADDED:
        return "unknown"
    if adds and len(entries) > 1:
        entries = [entries[0] | {"weight": sum(one["weight"] for one in entries)}]
    entries = [one | {"weight": literal_of(one["weight"])} for one in entries]
    # The plain form reads better in a report, but there a broken tree would swallow the next.
    if len(entries) > 1 or any("transitions" in one and not one["tree"] for one in entries):
        return json.dumps({"runs": entries})
    return " ".join(" ".join(f"{one['weight']} {one.get('tree') or ''}" for one in entries).split()
                    or ["none"])


@checked
def oracle(function: Callable[[Text, list[str]], Any], *, format: str | None = None,
           semiring: str | None = None, file: Model | str | os.PathLike[str] | None = None,
           n: int = 0, model: str | Sequence[str] = (), empty_rules: bool = True,
           cycles: bool = True, left_recursion: bool = True, ambiguity: bool = True,
           max_rules: int = 60, max_length: int = 40, tolerance: float = 1e-6, cases: int = 100,
           seed: int | None = None, shard: Shard | None = None, case: int | None = None,
           shrink_time: float = 120) -> OracleReport:
    """Tests `function(text, word)`, as in `assert stomata.oracle(parse, semiring="viterbi")`.

    It gets a grammar's text, in NLTK's format unless another is named, and a list of symbols. It
    gives the word's weight or None, a pair (weight, tree), or a tree of NLTK. It may give a list or
    an iterator of those, best first, of which the first n count; without n, they are added up in
    `counting` and `probability`. To give up, it raises Partial.

    Any other exception is raised again, on the smallest instance that has one, with that instance
    as a note. The other arguments are the flags of `stomata oracle`.
    """
    raised: list[Exception] = []

    def answer(files: list[tuple[str, str]], words: list[list[str]],
               settled: str) -> tuple[str, str]:
        text = Text(files[0][1], dict(files[1:]))
        lines = []
        for word in words:
            try:
                lines.append(_line(function(text, word), n, settled))
            except Partial:
                lines.append("unknown")
            except Exception as error:
                raised[:] = [error]
                return "", "".join(traceback.format_exception_only(type(error), error))
        return "\n".join(lines) + "\n", ""

    if not 0 < tolerance < 1:
        raise InputError(f"tolerance is {tolerance!r}, but must lie between 0 and 1")
    if isinstance(file, Model) and file._is_open:
        raise InputError("no file can hold a Storage or Strategy of your own")
    with tempfile.TemporaryDirectory() as folder:
        line, text = _native.oracle(campaign(cases, seed, shard, case) | {
            "answer": answer, "folder": folder, "format": format or ("" if file else "nltk"),
            "semiring": semiring or "", "models": listed(model), "n": count("n", n, 0, 1000),
            "model": file._built if isinstance(file, Model) else None,
            "path": None if file is None or isinstance(file, Model) else os.fspath(file),
            "empty_rules": empty_rules, "cycles": cycles, "left_recursion": left_recursion,
            "ambiguity": ambiguity, "max_rules": count("max_rules", max_rules, 4, 250),
            "max_length": count("max_length", max_length, 1, 1000), "tolerance": tolerance,
            "timeout": positive("shrink_time", shrink_time)})
    data = json.loads(line)
    if data.get("counterexample", {}).get("kind") == "crash":
        raised[0].add_note(text)
        raise raised[0]
    return OracleReport(data["verdict"], data, text)
