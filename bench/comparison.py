"""`compare` on real grammars, on planted errors, and beside OpenFst."""

import json
import random
import re
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from answers import compare
from measure import Command, Failure, best_of, run
from mutants import Cfg
from rows import Baseline, Row, Target, costlier, duration, faster
from setting import Setting, Skip

SEED = 2015
ERRORS = 100
PATIENCE = 10
LONGEST_WITNESS = 14
STATES = 10_000
IMAGES = ("--approx regular", "--approx regular:1", "--approx embed:1",
          "--automaton rtn --approx top", "--automaton left-corner --approx bound:3")


def summary(output: bytes) -> Any:
    return json.loads(output.splitlines()[-1])


def accepted(setting: Setting, grammar: Path, words: list[list[str]]) -> list[bytes]:
    lines = setting.write("asked.txt", map(" ".join, words))
    return run(Command([setting.program, "weight", grammar], lines))[1].split()


def planted_errors(setting: Setting, grammars: list[Path]) -> Iterator[tuple[Cfg, Cfg, list[Path]]]:
    """A grammar, one with an error, and their files. `weight` has shown that they differ."""
    dice = random.Random(SEED)
    originals = [Cfg.read(path.read_text(encoding="utf-8")) for path in grammars]
    kept = 0
    while kept < ERRORS:
        original = dice.choice(originals)
        if not (error := original.error(kept % 3, dice)):
            continue
        mutant = original.without(*error)
        if all(head != mutant.start for head, _ in mutant.rules):
            continue
        files = [setting.write("original.cfg", original.disguised(dice)),
                 setting.write("mutant.cfg", mutant.disguised(dice))]
        words = [original.word_through(*error, dice) for _ in range(10)]
        if accepted(setting, files[0], words) != accepted(setting, files[1], words):
            kept += 1
            yield original, mutant, dice.sample(files, 2)


def witness_of(setting: Setting, files: list[Path]) -> tuple[list[str] | None, float]:
    usage, output = run(Command([setting.program, "compare", *files, "--json"], exit_codes=(0, 1)))
    word = summary(output).get("witness", {}).get("word")
    if word is not None and len({accepted(setting, file, [word])[0] for file in files}) == 1:
        raise Failure(f"the witness {word} tells nothing apart")
    return word, usage.wall


def errors(setting: Setting) -> Iterator[Row]:
    names = ["c-1", "c-2", "pascal-1", "pascal-2"]
    grammars = [setting.data(f"comparison/{name}.cfg") for name in names]
    results = [witness_of(setting, files) for _, _, files in planted_errors(setting, grammars)]
    times = [seconds for word, seconds in results if word is not None and seconds <= PATIENCE]
    yield Target(95, "{}% exposed", upper=False).row(
        f"{ERRORS} errors in C and Pascal", f"at most {duration(max(times))}", "",
        100 * len(times) / ERRORS)


def covers(setting: Setting) -> Iterator[Row]:
    """An error is exposed if the changed grammar rejects a word of the original's cover."""
    for name in ("comparison/c-1.cfg", "comparison/c-2.cfg", "c/c99.cfg"):
        grammar = setting.data(name)
        usage, output = run(Command([setting.program, "words", grammar, "--cover", "2"]))
        words = [line.split() for line in output.decode().splitlines()]
        exposed = sum(any(b"false" in accepted(setting, file, words) for file in files)
                      for _, _, files in planted_errors(setting, [grammar]))
        yield Target(90, "{}% exposed", upper=False).row(
            f"{ERRORS} errors in {grammar.stem}, by the {len(words)} words of `--cover 2`",
            duration(usage.cpu), "", 100 * exposed / ERRORS)


def exercises(setting: Setting) -> Iterator[Row]:
    grammars = sorted(setting.data("comparison/exercises/01.cfg").parent.glob("*.cfg"))
    shortest, times = 0, []
    for original, mutant, files in planted_errors(setting, grammars):
        word, seconds = witness_of(setting, files)
        times.append(seconds)
        if word is not None:
            below = min(len(word) - 1, LONGEST_WITNESS)
            shortest += original.words_up_to(below) == mutant.words_up_to(below)
    yield Target(100, "{}% by a shortest word", upper=False).row(
        f"{ERRORS} errors in exercises", f"at most {duration(max(times))}", "brute force",
        100 * shortest / ERRORS)


def approximations(setting: Setting) -> Iterator[Row]:
    grammar = setting.data("commandtalk/commandtalk.cfg")
    text = setting.data("commandtalk/commandtalk_sentences.txt").read_text("latin-1")
    words = setting.write("commandtalk.txt", re.findall(r"^\d+ : (.*)$", text, re.MULTILINE))

    def gains(output: bytes) -> None:
        rows = [json.loads(line) for line in output.splitlines()[:-1]]
        sentences = sum(row["left"]["weight"] == "true" for row in rows)
        if sentences < 100 or summary(output)["witness"]["difference"] != "gained":
            raise Failure(f"{sentences} sentences were compared, or no word was gained")

    plain, top, search = best_of(
        setting.runs, Command([setting.program, "weight", grammar], words),
        Command([setting.program, "weight", grammar, "--approx", "top"], words),
        Command([setting.program, "compare", grammar, "--approx", "top", "--json"], check=gains))
    yield costlier("CommandTalk under top, weights", top.cpu,
                   Baseline("without it", plain.cpu), 100)
    yield Target(PATIENCE, "{} s", upper=True).row(
        "CommandTalk against top, wall time", "", "", search.wall)

    alpino: list[Path | str] = [
        setting.data("alpino/grammar.rules"), "--semiring", "viterbi", "--json"]
    corpus = setting.data("alpino/dev.txt")

    def exact(output: bytes) -> None:
        compare([summary(output)[key] for key in ("verdict", "words", "partial")], ["held", 143, 0])

    parse, both = best_of(
        setting.runs, Command([setting.program, "parse", *alpino], corpus),
        Command([setting.program, "compare", *alpino, "--approx", "cf", "--words", corpus],
                check=exact))
    yield costlier("Alpino dev against cf", both.cpu, Baseline("best parse", parse.cpu), 5)


def images(setting: Setting) -> Iterator[Row]:
    """`compare` with its defaults and 2 GB, under the strategies whose images can be quadratic."""
    for name in ("commandtalk/commandtalk.cfg", "comparison/c-1.cfg", "comparison/c-2.cfg",
                 "comparison/pascal-1.cfg", "comparison/pascal-2.cfg", "c/c99.cfg",
                 "alpino/split.rules"):
        grammar = setting.data(name)
        semiring = "viterbi" if grammar.suffix == ".rules" else "boolean"
        results = [run(Command([setting.program, "compare", grammar, "--semiring", semiring,
                                *flags.split(), "--max-memory", "2000", "--json"]))
                   for flags in IMAGES]
        reports = [summary(output) for _, output in results]
        compare([report["verdict"] for report in reports], ["held"] * len(IMAGES))
        share = min(report["coverage"]["share"] for report in reports)
        yield Target(100, "{} accepted words or more", upper=False).row(
            f"{grammar.name} against five images",
            f"at most {duration(max(usage.cpu for usage, _ in results))}, "
            f"{share:.0%} of the rules or more", "", min(report["accepted"] for report in reports))


def equal_automata(setting: Setting, symbols: int, dice: random.Random) -> list[Path]:
    """A random automaton, and the same with its states renamed and its lines shuffled."""
    arcs = [(state, (state + 1) % STATES if symbol == 1 else dice.randrange(STATES), symbol)
            for state in range(STATES) for symbol in range(1, symbols + 1)]
    finals = dice.sample(range(STATES), STATES // 2)
    texts: list[Path] = []
    for name in ("one", "other"):
        new = dice.sample(range(STATES), STATES)
        order = arcs[:1] + dice.sample(arcs[1:], len(arcs) - 1) if texts else arcs
        lines = [f"{new[source]} {new[target]} {symbol}" for source, target, symbol in order]
        texts.append(setting.write(f"{name}.att", lines + [str(new[q]) for q in finals]))
    return texts


def equivalence(setting: Setting) -> Iterator[Row]:
    if shutil.which("fstequivalent") is None:
        raise Skip("OpenFst's tools are not installed; Debian has them in libfst-tools")
    dice = random.Random(SEED)
    for symbols in (2, 26):
        texts = equal_automata(setting, symbols, dice)
        compiled = [text.with_suffix(".fst") for text in texts]
        ours, *theirs = best_of(
            setting.runs,
            Command([setting.program, "compare", *texts, "--json"],
                    check=lambda output: compare([summary(output)["scope"]], ["unbounded"])),
            *(Command(["fstcompile", "--acceptor", *pair]) for pair in zip(texts, compiled)),
            Command(["fstequivalent", *compiled]))
        yield faster(f"Two equal automata, {STATES:,} states, {symbols} symbols", ours.cpu,
                     Baseline("OpenFst", sum(usage.cpu for usage in theirs)), 1)
