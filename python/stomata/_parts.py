"""What a model is made of."""

from dataclasses import dataclass
from typing import NamedTuple

from . import _native, _nltk
from ._values import Weight, literal_of, weight_of


class Transition(NamedTuple):
    """As `automaton` takes it. It reads None for ε, and names its operations as a file does."""

    source: str
    read: str | None
    predicate: str
    instruction: str
    target: str
    weight: Weight


@dataclass(frozen=True)
class Rule:
    """A rule of a grammar. A context-free one has one component.

    In a component, a str is a terminal, and (i, j) is component j of child i, both from 0.
    """

    head: str
    components: tuple[tuple[str | tuple[int, int], ...], ...]
    children: tuple[str, ...]
    weight: Weight

    @property
    def body(self) -> tuple[str, ...]:
        """The terminals and the children's names, from left to right."""
        return tuple(token if isinstance(token, str) else self.children[token[0]]
                     for component in self.components for token in component)

    def _sides(self) -> str:
        plain = len(self.components) == 1 and all(
            isinstance(token, str) or token[1] == 0 for token in self.components[0])
        return ", ".join(" ".join(
            repr(token) if isinstance(token, str) else self.children[token[0]]
            + ("" if plain else f"{token[0] + 1}.{token[1] + 1}") for token in component) or "ε"
            for component in self.components)

    def __str__(self) -> str:
        return f"{self.head} → {self._sides()} [{literal_of(self.weight)}]"


class Traits(NamedTuple):
    """The hypotheses of Thms. 21, 26 and 34. Where one fails, its sentence has an example."""

    total: bool
    injective: bool
    why_not_total: str
    why_not_injective: str


def weights_of(model: _native.Model) -> list[Weight]:
    """Those of its rules or transitions."""
    return [weight_of((literal, True)) for literal in model.literals()]


def rules_of(model: _native.Model, fields: "_native.GrammarFields") -> tuple[Rule, ...]:
    """The fields are the model's."""
    names, terminals, _, rules, *_ = fields
    return tuple(
        Rule(names[head],
             tuple(tuple(terminals[index] if child == _nltk.TERMINAL else (child, index)
                         for child, index in tokens) for tokens in components),
             tuple(names[child] for child in children), weight)
        for (head, components, children, _), weight in zip(rules, weights_of(model)))
