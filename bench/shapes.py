"""Right recursion beside Marpa, programs beside YAEP, and dense grammars beside a bare CKY."""

import subprocess
from collections.abc import Iterator
from pathlib import Path
from random import Random

from answers import lines_are, logarithms_are, scores_are, scores_of
from measure import Command, Failure, best_of, peak_megabytes, run
from rows import Baseline, Row, Target, costlier, faster, in_units
from setting import HERE, Setting, Skip

SHORT, LONG = 20_000, 200_000
LIST = ["S -> 'a' S | 'a'"]
EXPRESSIONS = ["E -> T '+' E | T", "T -> F '*' T | F", "F -> '(' E ')' | 'x'"]
YAEP_UNITS = 0.14
AMBIGUOUS_LENGTH = 400
# Enough lines that starting the process does not decide.
AMBIGUOUS_LINES = 20


def letters(length: int) -> list[str]:
    return ["a"] * length


def expression(length: int) -> list[str]:
    random = Random(7)
    word = ["x"]
    while len(word) < length:
        word += random.choice(["+ x", "* x", "+ x", "* ( x + x )"]).split()
    return word


def right_recursion(setting: Setting) -> Iterator[Row]:
    if subprocess.run(["perl", "-MMarpa::R2", "-e", ""], capture_output=True).returncode != 0:
        raise Skip("Marpa is not installed; Debian has it as libmarpa-r2-perl")
    for name, rules, word_of in (("list", LIST, letters),
                                 ("expression", EXPRESSIONS, expression)):
        grammar = setting.write(f"{name}.cfg", rules)
        short, long = (
            setting.stomata("weight", grammar, "--semiring", "counting", check=lines_are(["1"]),
                            words=setting.write(f"{length}.txt", [" ".join(word_of(length))]))
            for length in (SHORT, LONG))
        marpa = Command(["perl", HERE / "marpa_recognise.pl", grammar], long.stdin,
                        lines_are(["true"]))
        tenth, ours, theirs = best_of(setting.runs, short, long, marpa)
        work = f"Right-recursive {name}, {LONG:,} symbols"
        yield faster(work, ours.cpu, Baseline("Marpa", theirs.cpu), 1)
        yield costlier(work, ours.cpu, Baseline(f"{SHORT:,} symbols", tenth.cpu), 12)
        yield Target(500, "{} MB", upper=True).row(f"{work}, peak memory", "", "",
                                                   peak_megabytes(long))


def ambiguous_recursion(setting: Setting) -> Iterator[Row]:
    """Every S may end before any a, so no lookahead tells where."""
    grammar = setting.write("tails.cfg",
                            ["T -> S 'a' [1]", "S -> 'a' S [0.5] | 'a' 'a' S [0.5] | [1]"])
    for task, flags in (("recognition", ["weight", "--unweighted", "--semiring", "boolean"]),
                        ("sum", ["weight"]), ("one tree", ["parse", "--unweighted"])):
        tenth, ours = best_of(setting.runs, *(
            Command([setting.program, *flags, grammar],
                    setting.write(f"{length}.txt", [" ".join(letters(length))]))
            for length in (SHORT, LONG)))
        yield costlier(f"S → a S | a a S | ε, {LONG:,} symbols, {task}", ours.cpu,
                       Baseline(f"{SHORT:,} symbols", tenth.cpu), 12)


def diverging(setting: Setting) -> Iterator[Row]:
    """Read as costs, the probabilities of unary cycles weigh more than one."""
    def mostly_infinite(output: bytes) -> None:
        if output.split().count(b"-inf") < 100:
            raise Failure("the sums do not diverge")

    weigh: list[str | Path] = [setting.program, "weight", setting.data("alpino/split.rules")]
    words = setting.data("alpino/test.txt")
    ours, converging = best_of(setting.runs,
                               Command([*weigh, "--semiring", "log"], words, mostly_infinite),
                               Command(weigh, words))
    yield costlier("Alpino test, split PCFG, sums that diverge", ours.cpu,
                   Baseline("sums that converge", converging.cpu), 2)


def programs(setting: Setting) -> Iterator[Row]:
    grammar = setting.data("c/c99.cfg")
    tokens = setting.data("c/tokens.txt").read_text(encoding="utf-8").strip()
    word = setting.write("program.txt", [" ".join([tokens] * 10)])
    recognise = setting.stomata("weight", grammar, words=word, check=lines_are(["true"]))
    ours = best_of(setting.runs, recognise,
                   Command([setting.program, "parse", grammar], word),
                   Command([setting.program, "parse", grammar, "--json"], word))
    yaep = in_units("YAEP", YAEP_UNITS, setting.unit)
    if setting.yaep:
        theirs = Command([setting.yaep, grammar], word, lines_are(["true"]))
        yaep = Baseline("YAEP", best_of(setting.runs, theirs)[0].cpu)
    work = f"{10 * len(tokens.split()):,} tokens of C"
    for task, usage, times in zip(("recognition", "one tree", "one tree in JSON"), ours, (2, 3, 3)):
        yield costlier(f"{work}, {task}", usage.cpu, yaep, times)
    yield Target(200, "{} MB", upper=True).row(f"{work}, recognition, peak memory", "", "",
                                               peak_megabytes(recognise))


def beside_bare_cky(setting: Setting, work: str, rules: Path, words: Path,
                    times: float) -> Iterator[Row]:
    program = setting.scratch / "bare_cky"
    if not program.exists():
        run(Command(["g++", "-std=c++20", "-O3", "-march=native", "-ffast-math", "-o", program,
                     HERE / "bare_cky.cpp"]))
    for task, name in (("sum", "sum"), ("best", "best parse")):
        bare = Command([program, task, rules, rules.with_suffix(".lex")], words)
        known = scores_of(run(bare)[1])
        command = (setting.stomata("weight", rules, words=words, check=logarithms_are(known))
                   if task == "sum" else
                   setting.stomata("parse", rules, "--json", words=words,
                                   check=scores_are(known, 1)))
        ours, theirs = best_of(setting.runs, command, bare)
        yield costlier(f"{work}, {name}", ours.cpu, Baseline("bare CKY", theirs.cpu), times)


def dense(setting: Setting) -> Iterator[Row]:
    yield from beside_bare_cky(setting, "Alpino dev, split PCFG",
                               setting.data("alpino/split.rules"),
                               setting.data("alpino/dev.txt"), 2)


def ambiguous(setting: Setting) -> Iterator[Row]:
    setting.write("ambiguous.lex", ["a\tROOT 1"])
    rules = setting.write("ambiguous.rules", ["1\tROOT\tROOT\tROOT"])
    for lines in (1, AMBIGUOUS_LINES):
        words = setting.write("ambiguous.txt", [" ".join(letters(AMBIGUOUS_LENGTH))] * lines)
        yield from beside_bare_cky(setting, f"S → S S | a, {lines} × {AMBIGUOUS_LENGTH} symbols",
                                   rules, words, 5)
