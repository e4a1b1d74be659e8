#!/usr/bin/python3
"""Answers `stomata oracle --format nltk` with NLTK's parsers.

The grammar's file is the argument. Each line of standard input is a word, and gets one line.

    stomata oracle --program 'examples/adapters/nltk_adapter.py {}' \\
        --format nltk --semiring viterbi
"""

import argparse
import math
import sys
from collections.abc import Callable
from pathlib import Path

import nltk

Word = list[str]


def viterbi(text: str, word: Word) -> float:
    """The probability of the best parse."""
    parser = nltk.ViterbiParser(nltk.PCFG.fromstring(text))
    return max((float(tree.prob()) for tree in parser.parse(word)), default=0.0)


def parses(text: str, word: Word) -> list[float]:
    """The probability of each parse in the chart, best first."""
    grammar = nltk.PCFG.fromstring(text)
    shares = {(rule.lhs(), rule.rhs()): float(rule.prob()) for rule in grammar.productions()}
    trees = nltk.ChartParser(grammar).parse(word)
    return sorted(
        (math.prod(shares[rule.lhs(), rule.rhs()] for rule in tree.productions())
         for tree in trees),
        reverse=True,
    )


def inside(text: str, word: Word) -> float:
    """The probability of the word."""
    return math.fsum(parses(text, word))


def count(text: str, word: Word) -> int:
    """The number of parses."""
    return sum(1 for _ in nltk.ChartParser(nltk.CFG.fromstring(text)).parse(word))


def accepts(text: str, word: Word) -> bool:
    """Whether the chart spans the word. This builds no trees, so cycles do no harm."""
    grammar = nltk.CFG.fromstring(text)
    chart = nltk.ChartParser(grammar).chart_parse(word)
    edges = chart.select(start=0, end=len(word), lhs=grammar.start(), is_complete=True)
    return next(edges, None) is not None


WEIGHERS: dict[str, Callable[[str, Word], float]] = {
    "viterbi": viterbi,
    "probability": inside,
    "counting": count,
    "boolean": accepts,
}


def main() -> None:
    flags = argparse.ArgumentParser(description=__doc__,
                                    formatter_class=argparse.RawDescriptionHelpFormatter)
    flags.add_argument("grammar", type=Path)
    flags.add_argument("--semiring", choices=WEIGHERS, default="viterbi",
                       help="as given to the oracle (default: viterbi)")
    flags.add_argument("-n", type=int, help="print the probabilities of the N best parses")
    arguments = flags.parse_args()
    if arguments.n and arguments.semiring not in ("viterbi", "probability"):
        flags.error("-n ranks parses by probability, so it needs viterbi or probability")

    text = arguments.grammar.read_text(encoding="utf-8")
    for line in sys.stdin:
        if arguments.n:
            print(*parses(text, line.split())[:arguments.n])
        else:
            print(WEIGHERS[arguments.semiring](text, line.split()))


if __name__ == "__main__":
    main()
