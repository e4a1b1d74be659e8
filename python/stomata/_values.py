"""Weights, trees, runs and texts as Python's own values."""

import re
import resource
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from . import _drawing, _native
from ._errors import count, positive

Weight: TypeAlias = bool | int | Fraction | Decimal | str
Word: TypeAlias = str | Sequence[str]


def weight_of(literal: tuple[str, bool]) -> Weight:
    """A Decimal is infinite or rounded. A str is a weight of `shortlex`."""
    text, exact = literal
    if text in ("true", "false"):
        return text == "true"
    if text.startswith("<"):
        return text
    if not exact or text.endswith("inf"):
        return Decimal(text)
    # Unlike int, Decimal reads any number of digits.
    above, _, below = text.partition("/")
    value = Fraction(Decimal(above)) / Fraction(Decimal(below or 1))
    return value.numerator if value.denominator == 1 else value


def literal_of(weight: object) -> str:
    """The inverse, which also takes a float by its shortest digits."""
    if isinstance(weight, bool):
        return str(weight).lower()
    if isinstance(weight, (int, Fraction)):
        return f"{Decimal(weight.numerator)}/{Decimal(weight.denominator)}".removesuffix("/1")
    if isinstance(weight, str) and weight.startswith("<"):
        return weight
    return str(weight).lower().replace("infinity", "inf")


def limits_of(timeout: float, max_memory: int = 4096, effort: float = 1) -> _native.Limits:
    """The memory is counted from what the process holds now."""
    with open("/proc/self/status", encoding="utf-8") as status:
        mapped, held = (int(kb) >> 10 for kb in re.findall(r"Vm(?:Size|RSS):\s*(\d+)",
                                                           status.read()))
    megabytes = count("max_memory", max_memory)
    # GMP ends the process if the system refuses memory, and a table may double between two checks.
    granted = resource.getrlimit(resource.RLIMIT_AS)[0]
    if granted != resource.RLIM_INFINITY:
        megabytes = min(megabytes, max(1, ((granted >> 20) - mapped) // 3))
    return _native.Limits(positive("timeout", timeout), held + megabytes,
                          positive("effort", effort))


class Suite(list[tuple[str, ...]]):
    """Words to test a parser with, and the `share` of the rules that the cover uses."""

    def __init__(self, words: Iterable[tuple[str, ...]] = (), share: float = 0) -> None:
        super().__init__(words)
        self.share = share


class Text(str):
    """A file's text. `companions` has those of the files that go with it, by their extension."""

    companions: dict[str, str]

    def __new__(cls, text: str, companions: dict[str, str] | None = None) -> "Text":
        self = super().__new__(cls, text)
        self.companions = companions or {}
        return self


class Tree(str):
    """A derivation in brackets, as `stomata parse` prints it."""

    def _tokens(self) -> list[str]:
        return re.findall(r"\([^\s()]*|\)|[^\s()]+", self)

    def leaves(self) -> list[str]:
        """The symbols from left to right. In an MCFG's tree, each starts with its position."""
        return [_unescaped(token) for token in self._tokens() if token[0] not in "()"]

    def to_nltk(self) -> Any:
        """The same as an `nltk.Tree`."""
        import nltk
        path: list[Any] = [[]]
        for token in self._tokens():
            if token == ")":
                path.pop()
            elif token[0] == "(":
                path[-1].append(nltk.Tree(_unescaped(token[1:]), []))
                path.append(path[-1][-1])
            else:
                path[-1].append(_unescaped(token))
        return path[0][0]

    @classmethod
    def of(cls, tree: Any) -> "Tree":
        """From a text in brackets or an `nltk.Tree`."""
        if isinstance(tree, str):
            return cls(" ".join(tree.split()))
        parts: list[str] = []
        pending: list[Any] = [tree]
        while pending:
            node = pending.pop()
            if node is None:
                parts.append(")")
            elif hasattr(node, "label"):
                parts.append(f" ({_escaped(node.label())}" + ("" if len(node) else " "))
                pending += [None, *reversed(node)]
            else:
                parts.append(f" {_escaped(node)}")
        return cls("".join(parts)[1:])

    def _repr_html_(self) -> str:
        return _drawing.tree([token if token == ")" else token[0] + _unescaped(token[1:])
                              if token[0] == "(" else " " + _unescaped(token)
                              for token in self._tokens()])


def _escaped(name: object) -> str:
    return str(name).replace("(", "-LRB-").replace(")", "-RRB-")


def _unescaped(name: str) -> str:
    return name.replace("-LRB-", "(").replace("-RRB-", ")")


class Next(NamedTuple):
    """What may follow a prefix: its own weight as a word, and that of each longer prefix."""

    end: Weight
    next: dict[str, Weight]


@dataclass(frozen=True)
class Run:
    """A run of an automaton, or a derivation of a grammar.

    `transitions` numbers the automaton's transitions from 1, or the grammar's rules in preorder.
    An automaton's run has no `tree`. A run of `best` has its `word`.
    """

    weight: Weight
    tree: Tree | None
    transitions: tuple[int, ...]
    _moves: tuple[str, ...] = field(default=(), repr=False, compare=False)
    word: tuple[str, ...] | None = field(default=None, repr=False)

    @classmethod
    def _of(cls, fields: "_native.RunFields", word: list[str] | None = None) -> "Run":
        literal, steps, tree, moves = fields
        return cls(weight_of(literal), None if tree is None else Tree(tree),
                   tuple(step + 1 for step in steps), tuple(moves),
                   None if word is None else tuple(word))

    def _repr_html_(self) -> str:
        steps = self.tree._repr_html_() if self.tree else _drawing.table(
            ["no.", "from → to: read, predicate, instruction"],
            list(zip(self.transitions, self._moves)))
        return _drawing.figure(f"A run of weight {literal_of(self.weight)}", steps)
