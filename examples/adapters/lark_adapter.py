#!/usr/bin/python3
"""Tests Lark's Earley parser in the same process: scripts/python examples/adapters/lark_adapter.py

Lark is asked for every tree of a word, which the oracle counts.
"""

import math

import lark
import nltk
import stomata


def parser_for(text: str) -> lark.Lark:
    """From NLTK's notation. Lark wants its rules in lower case, and keeps tokens after a `!`."""
    grammar = nltk.CFG.fromstring(text)
    sides: dict[str, list[str]] = {}
    for rule in grammar.productions():
        sides.setdefault(str(rule.lhs()).lower(), []).append(" ".join(
            f'"{symbol}"' if isinstance(symbol, str) else str(symbol).lower()
            for symbol in rule.rhs()))
    rules = [f"!{head}: {' | '.join(alternatives)}" for head, alternatives in sides.items()]
    return lark.Lark("\n".join(rules), start=str(grammar.start()).lower(), ambiguity="explicit")


def trees_in(node: object) -> int:
    """A node `_ambig` stands for any one of its children."""
    if not isinstance(node, lark.Tree):
        return 1
    counts = [trees_in(child) for child in node.children]
    return sum(counts) if node.data == "_ambig" else math.prod(counts)


def count(text: str, word: list[str]) -> int:
    """The number of trees."""
    try:
        return trees_in(parser_for(text).parse("".join(word)))
    except lark.UnexpectedInput:
        return 0


if __name__ == "__main__":
    print(f"Lark {lark.__version__}")
    print(stomata.oracle(count, semiring="counting", cycles=False, seed=1))
