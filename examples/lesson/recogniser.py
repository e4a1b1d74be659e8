#!/usr/bin/env python3
"""recogniser.py GRAMMAR [--mended] says of each line of its input whether the grammar derives it.

It reads the grammars of `stomata oracle --format textbook`. Without --mended it has a bug.
"""

import sys


def read_rules(path: str) -> list[tuple[str, list[str]]]:
    rules = []
    with open(path, encoding="utf-8") as lines:
        for line in lines:
            head, bodies = line.split(" -> ")
            rules += [(head, body.replace("ε", "").split()) for body in bodies.split("|")]
    return rules


def derives(rules: list[tuple[str, list[str]]], word: list[str], mended: bool) -> bool:
    # (X, i, j) says that X derives the symbols from i to j.
    spans = {(symbol, i, i + 1) for i, symbol in enumerate(word)}
    for length in range(len(word) + 1):
        for start in range(len(word) - length + 1):
            known = -1
            while known < len(spans):
                known = len(spans)
                for head, body in rules:
                    ends = {start}
                    for symbol in body:
                        ends = {j for i in ends for j in range(i, start + length + 1)
                                if (symbol, i, j) in spans}
                    if start + length in ends:
                        spans.add((head, start, start + length))
                if not mended:
                    break  # One pass misses a rule that needs a later rule on the same symbols.
    return (rules[0][0], 0, len(word)) in spans


if __name__ == "__main__":
    grammar = read_rules(sys.argv[1])
    for text in sys.stdin:
        print(derives(grammar, text.split(), "--mended" in sys.argv))
