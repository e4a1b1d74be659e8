"""The paper's claims and your own conjectures: tested on random instances, or proved."""

import json
import os
import random
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeAlias

from . import _drawing, _native
from ._arguments import checked, require
from ._errors import InputError, count, positive
from ._loading import storage_in
from ._models import Model, listed
from ._storages import Bridge, Storage, Strategy
from ._theorems import Theorem
from ._values import limits_of

Chain: TypeAlias = str | Strategy | Sequence[str] | Sequence[Strategy]
Shard: TypeAlias = tuple[int, int] | str

_CATALOGUE = {"count": "count", "pushdown": "pushdown a b", "tree-stack": "tree-stack a b"}


class Claim(NamedTuple):
    """`hypotheses` are those that `without` can drop. A `tempting` claim is false."""

    name: str
    statement: str
    hypotheses: list[str]
    tempting: bool
    of_the_paper: bool


def claims() -> list[Claim]:
    """The paper's claims in its order, then those about this program, then the tempting ones."""
    known = _native.claims()
    end = [name for name, *_ in known].index("engines")
    return [Claim(*fields, of_the_paper=i < end) for i, fields in enumerate(known)]


@dataclass(frozen=True)
class Counterexample:
    """A model and a word. `approx`, `left` and `right` name strategies for `model.approximate`.

    For a theorem of your own, `arguments` are those on which its function fails.
    """

    why: str
    word: tuple[str, ...]
    approx: tuple[str, ...]
    left: tuple[str, ...]
    right: tuple[str, ...]
    text: str = field(repr=False)
    # A class attribute too, for reports that were pickled without it.
    arguments: dict[str, Any] | None = field(default=None, repr=False, compare=False)

    @classmethod
    def _of(cls, data: dict[str, Any]) -> "Counterexample":
        word, approx, left, right = (tuple(data.get(key, ()))
                                     for key in ("word", "approx", "left", "right"))
        return cls(data["why"], word, approx, left, right, data.get("automaton") or data["grammar"])

    @property
    def model(self) -> Model:
        """The text as a model. A `Storage` is there as the tables of its explored part."""
        if self.arguments and isinstance(self.arguments.get("m"), Model):
            return Model.limited(self.arguments["m"])
        semiring = re.search(r"^% semiring: (\S+)", self.text, re.M)
        return Model(_native.Model.read("<counterexample>", self.text,
                                        {"semiring": semiring and semiring[1]}))

    def __str__(self) -> str:
        # Long tables would bury the transitions.
        return re.sub(r"^((?:storage|predicate|instruction|strategy) .{70}).+", r"\1…", self.text,
                      flags=re.M)

    def _repr_html_(self) -> str:
        chain = f"\nA is {' ; '.join(self.approx)}." if self.approx else ""
        return _drawing.figure(self.why + chain, self.model._picture())


class Explored(NamedTuple):
    """How much of a `Storage` was seen: all that `depth` instructions reach, and perhaps all."""

    configurations: int
    depth: int
    complete: bool

    def __str__(self) -> str:
        if self.complete:
            return f"The storage has {self.configurations} configurations, and all were explored."
        return (f"The verdict is for the first {self.configurations} configurations, among them all"
                f" within {self.depth} instructions of the initial one.")


@dataclass(frozen=True)
class Report:
    """The verdict is "held", "refuted" or "unknown". The report is true only if it held.

    A `candidate` refutes a conjecture on the explored part of a storage, but a preimage beyond
    that might save it.
    """

    claim: str
    verdict: str
    cases: int
    nontrivial: int
    undecided: int
    seed: int
    counterexample: Counterexample | None = None
    candidate: Counterexample | None = None
    explored: Explored | None = None
    notes: tuple[str, ...] = ()
    shard: tuple[int, int] = (1, 1)
    # A letter for each case, as python/bindings/campaigns.cpp writes them.
    _outcomes: str = field(default="", repr=False)
    _searched: bool = field(default=False, repr=False)
    _of_theorem: bool = field(default=False, repr=False)

    def __bool__(self) -> bool:
        return self.verdict == "held"

    def _summary(self) -> str:
        lines = [f"{self.claim}: {self.verdict}. Cases: {self.cases}, of which "
                 f"{self.nontrivial} nontrivial and {self.undecided} undecided. "
                 f"Seed {self.seed}.", *([str(self.explored)] if self.explored else [])]
        return "\n".join(lines + [f"Note: {note}." for note in self.notes])

    def __str__(self) -> str:
        found = self.counterexample or self.candidate
        return self._summary() + (f"\n\n{found}" if found else "")

    def _repr_html_(self) -> str:
        found = self.counterexample or self.candidate
        return _drawing.figure(self._summary(), found._repr_html_() if found else "")


def shard_of(shard: Shard | None) -> tuple[int, int]:
    """From (I, N) or "I/N", where I counts from 1."""
    parts = [int(str(part)) if str(part).isdigit() else 0
             for part in (shard.split("/") if isinstance(shard, str) else shard or (1, 1))]
    if len(parts) != 2 or not 1 <= parts[0] <= parts[1]:
        raise InputError(f"shard is {shard!r}, but must be (I, N) with 1 ≤ I ≤ N")
    return parts[0], parts[1]


def campaign(cases: int, seed: int | None, shard: Shard | None, case: int | None) -> dict[str, Any]:
    """Which cases to run. Shards are parts of one campaign only if they have one seed."""
    index, shards = shard_of(shard)
    if case is not None and (seed is None or shard):
        raise InputError("`case` needs the seed of that case, and takes no shard")
    numbers = (range(index - 1, count("cases", cases), shards) if case is None
               else range(count("case", case) - 1, case))
    if seed is None:
        seed = 0 if shard else random.getrandbits(32)
    return {"seed": count("seed", seed, 0), "cases": len(numbers), "first": numbers.start,
            "stride": numbers.step}


def _steps(chain: Chain) -> list[Any]:
    require("a strategy", chain, Chain)
    steps = [chain] if isinstance(chain, (str, Strategy)) else list(chain)
    for step in steps:
        require("a strategy", step, str | Strategy)
    return steps


def _question(claim: str | None, without: str | Sequence[str], storage: Any, semiring: str | None,
              left: Chain, right: Chain) -> dict[str, Any]:
    sides = [[getattr(step, "name", step) for step in _steps(side)] for side in (left, right)]
    if (claim is None) != any(sides):
        raise InputError("name a claim, or else state a conjecture with `left` and `right`")
    is_name = isinstance(storage, str) and len(storage.split()) <= 1 and not os.path.isfile(storage)
    tables = None if is_name or isinstance(storage, Storage | None) else storage_in(storage)
    return {"claim": claim or "", "without": listed(without), "left": sides[0], "right": sides[1],
            "storage": storage if isinstance(storage, str) and not tables else "",
            "tables": tables, "semiring": semiring or ""}


@checked
def check(claim: str | Callable[..., object] | None = None, *,
          storage: Storage | str | os.PathLike[str] | None = None,
          strategies: Strategy | Iterable[Chain] = (),
          without: str | Sequence[str] = (), left: Chain = (), right: Chain = (),
          semiring: str | None = None, unweighted: bool = False, cases: int = 200,
          seed: int | None = None, shard: Shard | None = None, case: int | None = None,
          explore: int = 64, timeout: float = 60) -> Report:
    """Tests a claim or your function on random instances, or the conjecture ⟦left(M)⟧ ≤ ⟦right(M)⟧.

    The function's parameters are among the models m and n, the strategy a, and the words w and v.
    It fails by a false result or an assertion, and may call `assume`. With `unweighted`, its models
    have only the weight one. Its `storage` may also be "cfg" or "mcfg".

    `storage` is your own, a name of the catalogue, a storage line or a .wsa file. Among the
    `strategies`, a sequence is a chain. With your own storage or strategies, the instances use the
    first `explore` configurations. `shard=(I, N)` takes every Nth of the cases; see `merge`.
    """
    options: dict[str, Any] = campaign(cases, seed, shard, case) | {
        "timeout": positive("timeout", timeout), "explore": count("explore", explore, 2),
        "open": None, "chains": []}
    given: list[Any] = [strategies] if isinstance(strategies, str | Strategy) else list(strategies)
    if callable(claim):
        if without or left or right:
            raise InputError("a function takes no `without`, `left` or `right`")
        return replace(_check_theorem(claim, storage, given, semiring,
                                      options | {"unweighted": bool(unweighted)}),
                       shard=shard_of(shard))
    if unweighted:
        raise InputError("`unweighted` is for a function of your own")
    arguments = _question(claim, without, storage, semiring, left, right)
    chains = [_steps(chain) for chain in (*given, left, right)]
    steps = [step for chain in chains for step in chain]
    arguments |= options
    if isinstance(storage, Storage) or any(chains[:-2]) or any(
            isinstance(step, Strategy) for step in steps):
        if not all(isinstance(step, Strategy) for step in steps):
            raise InputError("the catalogue's strategies do not mix with a Storage or Strategy of "
                             "your own, and are no `strategies`; give each as a stomata.Strategy")
        bridge = Bridge(storage if isinstance(storage, Storage) else _opened(arguments))
        arguments |= {"open": bridge.storage, "storage": "", "tables": None,
                      "chains": [bridge.chain(chain) for chain in chains]}
    line, outcomes, explored, notes = _native.check(arguments)
    data = json.loads(line)
    found = Counterexample._of(data["counterexample"]) if "counterexample" in data else None
    report = Report(" without ".join([data["claim"], *listed(without)]), data["verdict"],
                    data["cases"], data["nontrivial"], data["undecided"], data["seed"], found, None,
                    explored and Explored(*explored), tuple(notes), shard_of(shard), outcomes,
                    data.get("product") in ("searched", "refutes"))
    if found and report.verdict == "unknown":
        note = ("the candidate refutes it on these configurations, but one beyond them could give "
                "the right side a run; `Storage.restricted` makes a finite storage")
        return replace(report, counterexample=None, candidate=found, notes=(*notes, note))
    return report


def _check_theorem(function: Callable[..., object], storage: Any, strategies: list[Any],
                   semiring: str | None, options: dict[str, Any]) -> Report:
    for strategy in strategies:
        require("a strategy", strategy, str | Strategy)
    own = storage if isinstance(storage, Storage) else None
    theorem = Theorem(function, own, strategies)
    kind = ["cfg", "mcfg"].index(storage) + 1 if storage in ("cfg", "mcfg") else 0
    line, outcomes, failing = _native.check_theorem(
        _question(theorem.name, (), None if kind else storage, semiring, (), ()) | options
        | theorem.needs() | {"kind": kind, "open": own and Bridge(own).storage})
    data = json.loads(line)
    found, notes = None, []
    if failing:
        arguments = theorem.arguments(*failing)
        found = replace(Counterexample._of(data["counterexample"]), arguments=arguments)
        if isinstance(arguments.get("a"), str):
            found = replace(found, approx=(arguments["a"],))
        notes = [f"{name} is {arguments[name]!r}" for name in "av" if name in arguments]
    elif data["verdict"] == "unknown":
        notes = ["too few cases met the premise and were decided"]
    return Report(theorem.name, data["verdict"], data["cases"], data["nontrivial"],
                  data["undecided"], data["seed"], found, notes=tuple(notes), _outcomes=outcomes,
                  _of_theorem=True)


def _opened(arguments: dict[str, Any]) -> _native.Storage:
    if arguments["tables"]:
        return _native.Storage.of(arguments["tables"])
    if arguments["storage"] not in _CATALOGUE:
        raise InputError("a Strategy needs a `storage`: your own, a .wsa file, or one of "
                         + ", ".join(_CATALOGUE))
    return _native.Storage.of(storage_in(_CATALOGUE[arguments["storage"]]))


@checked
def merge(reports: Iterable[Report]) -> Report:
    """The report of a whole campaign, from those of all its shards."""
    reports = list(reports)
    for report in reports:
        require("each of the reports", report, Report)
    parts = sorted(reports, key=lambda report: report.shard)
    shards = len(parts)
    if not parts or [(part.claim, part.seed, part.shard) for part in parts] != [
            (parts[0].claim, parts[0].seed, (i + 1, shards)) for i in range(shards)]:
        raise InputError("these are not all the shards of one campaign, each once")
    failures = {i + (part.cases - 1) * shards: part for i, part in enumerate(parts)
                if part.counterexample or part.candidate}
    cases = min(failures) + 1 if failures else sum(part.cases for part in parts)
    outcomes = "".join(parts[case % shards]._outcomes[case // shards] for case in range(cases))
    whole = failures[cases - 1] if failures else parts[0]
    verdict, nontrivial, undecided = _native.sum_up(outcomes, whole.claim == "conjecture",
                                                    whole._of_theorem)
    # A conjecture's first case may have searched its product, and so have the last word.
    if failures or whole._searched:
        verdict = whole.verdict
    return replace(whole, verdict=verdict, cases=cases, nontrivial=nontrivial, undecided=undecided,
                   shard=(1, 1), _outcomes=outcomes)


@dataclass(frozen=True)
class Proof:
    """The verdict is "proved", "refuted" or "unknown".

    The proof is true only if it is proved, and no attempt gave up.
    With the scope "bounded", it holds within the `bounds`. `weaker` is the result of a bounded
    attempt beside an unbounded one, or the other way round.
    """

    claim: str
    verdict: str
    scope: str
    bounds: dict[str, int]
    note: str
    counterexample: Counterexample | None
    weaker: "Proof | None" = field(default=None, repr=False)

    def __bool__(self) -> bool:
        return self.verdict == "proved" and (self.weaker is None or bool(self.weaker))

    def __str__(self) -> str:
        bounds = "".join(f", {value} {name}" for name, value in self.bounds.items())
        return f"{self.claim}: {self.verdict}, {self.scope}{bounds}. {self.note}".strip()

    def _repr_html_(self) -> str:
        found = self.counterexample
        return _drawing.figure(str(self), found._repr_html_() if found else "")


@checked
def prove(claim: str | None = None, *, without: str | Sequence[str] = (),
          storage: Storage | str | os.PathLike[str] | None = None, left: Chain = (),
          right: Chain = (), semiring: str | None = None, configurations: int = 0,
          transitions: int = 0, steps: int = 0, timeout: float = 600) -> Proof:
    """Has Z3 prove or refute a claim, or a conjecture on the strategies of a storage.

    A bound of 0 is the claim's own.
    """
    if isinstance(storage, Storage) or any(
            isinstance(step, Strategy) for step in _steps(left) + _steps(right)):
        raise InputError("Z3 cannot read Python's functions; `check` tests them")
    if claim and storage:
        raise InputError("a claim is proved for every storage, so it takes none")
    if not claim and (without or semiring or configurations or transitions or steps):
        raise InputError("a conjecture takes no `without`, no `semiring` and no bound")
    given = {"configurations": configurations, "transitions": transitions, "steps": steps}
    rows = _native.prove(_question(claim, without, storage, semiring, left, right)
                         | {name: count(name, value, 0, 1000) for name, value in given.items()}
                         | {"limits": limits_of(timeout)})
    proofs = [Proof(" without ".join([claim or "conjecture", *listed(without)]),
                    ("proved", "refuted", "unknown")[verdict],
                    "bounded" if bounds else "unbounded",
                    {name: most for name, most in zip([*given, "symbols"], bounds or ()) if most},
                    f"{reason} {note}".strip(), Counterexample._of(json.loads(found)) if found
                    else None) for verdict, bounds, reason, note, found in rows]
    return replace(proofs[0], weaker=proofs[1] if len(proofs) > 1 else None)
