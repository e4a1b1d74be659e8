"""Sums over many words: totals, the prefixes of sentences, and lattices."""

import itertools
import json
import math
import random
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

from measure import Command, Failure, best_of, run
from rows import Baseline, Row, Target, costlier, duration, faster
from setting import Setting

GRAMMARS = ("alpino/grammar.rules", "alpino/split.rules")
CHOICES = 10


def ten_sentences(setting: Setting) -> list[list[str]]:
    """From the shortest to nearly the longest."""
    lines = setting.data("alpino/dev.txt").read_text(encoding="utf-8").splitlines()
    return [line.split() for line in lines[7::len(lines) // 10]][:10]


def totals(setting: Setting) -> Iterator[Row]:
    for name in GRAMMARS:
        usage, output = run(Command([setting.program, "weight", setting.data(name), "--total"]))
        yield Target(1e-9, "{} from 1", upper=True).row(
            f"The total of {name}", duration(usage.cpu), "", abs(float(output) - 1))


def prefixes(setting: Setting) -> Iterator[Row]:
    grammar, sentences = setting.data(GRAMMARS[1]), ten_sentences(setting)
    asked = setting.write("prefixes", (" ".join(words[:n]) for words in sentences
                                       for n in range(len(words) + 1)))
    weights = run(Command([setting.program, "weight", grammar, "--prefix"], asked))[1].split()

    def adds_up(output: bytes) -> None:
        for line, weight in zip(output.splitlines(), weights, strict=True):
            answer = json.loads(line)
            parts = sum(map(Fraction, [answer["end"], *answer["next"].values()]))
            if not math.isclose(parts, Fraction(weight.decode()), rel_tol=1e-9):
                raise Failure(f"what may follow {answer['word']} does not add up to {weight!r}")

    whole = setting.write("sentences", map(" ".join, sentences))
    following, sums = best_of(
        setting.runs, Command([setting.program, "next", grammar, "--json"], asked, adds_up),
        Command([setting.program, "weight", grammar], whole))
    yield costlier(f"`next` on all {len(weights)} prefixes of ten Alpino lines", following.cpu,
                   Baseline("their sums", sums.cpu), 10)


def lattices(setting: Setting) -> Iterator[Row]:
    """A sentence in which ten tags have a rival."""
    dice = random.Random(1)
    sentences = ten_sentences(setting)
    words = next(one for one in sentences if len(one) >= 2 * CHOICES)
    tags = sorted({tag for one in sentences for tag in one})
    slots = [[tag] for tag in words]
    for slot in dice.sample(slots, CHOICES):
        slot.append(dice.choice([tag for tag in tags if tag != slot[0]]))
    lattice = setting.write("lattice.att", [*(f"{i} {i + 1} {tag}" for i, slot in enumerate(slots)
                                              for tag in slot), str(len(slots))])
    paths = setting.write("paths", map(" ".join, itertools.product(*slots)))

    def best(output: bytes) -> Fraction:
        return max(Fraction(one["weight"]) for line in output.splitlines()
                   for one in json.loads(line)["runs"])

    for name in GRAMMARS:
        parse: list[str | Path] = [setting.program, "parse", setting.data(name), "--json"]
        each, output = run(Command(parse, paths))
        together = Command([*parse, "--all-words", "--within", lattice])
        if best(run(together)[1]) != best(output):
            raise Failure(f"the best parse of the lattice under {name} is not that of its paths")
        yield faster(f"The best parse of a lattice of {2 ** CHOICES} paths, {name}",
                     best_of(setting.runs, together)[0].cpu, Baseline("each path", each.cpu), 20)
