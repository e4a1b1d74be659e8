"""Disjointness, ambiguity and equality of context-free grammars, each with its certificate."""

import json
import random
import re
import shutil
import subprocess
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from measure import Command, Failure, run
from mutants import Cfg, is_terminal
from rewriting import REWRITINGS
from rows import Row, Target, duration
from setting import Setting

PATIENCE = 20
PLANTED = 50
REAL = ("comparison/c-1.cfg", "comparison/c-2.cfg", "comparison/pascal-1.cfg",
        "comparison/pascal-2.cfg", "c/c99.cfg")


def ask(setting: Setting, command: Sequence[str], files: Sequence[Path]) -> tuple[Any, float]:
    """The last line of the answer, which `verify` has checked, and the seconds on the clock."""
    certificate = setting.scratch / "decision.jsonl"
    certificate.unlink(missing_ok=True)
    usage, output = run(Command([setting.program, *command, *files, "--json", "--timeout",
                                 str(PATIENCE), "--certificate", certificate],
                                exit_codes=(0, 1, 3)))
    answer = json.loads(output.splitlines()[-1])
    if answer["verdict"] in ("proved", "refuted") or answer.get("scope") == "unbounded":
        run(Command([setting.program, "verify", certificate, *files]))
    return answer, usage.wall


def share(work: str, answers: Sequence[tuple[bool, float]], least: float, against: str = "") -> Row:
    times = [seconds for settled, seconds in answers if settled]
    return Target(least, "{}%", upper=False).row(
        work, f"at most {duration(max(times, default=0))}", against,
        100 * len(times) / len(answers))


def exercises(setting: Setting) -> list[Path]:
    return sorted(setting.data("comparison/exercises/01.cfg").parent.glob("*.cfg"))


def disjoint(setting: Setting) -> Iterator[Row]:
    answers = []
    for folder in sorted(setting.data("disjoint/LICENSE").parent.glob("*/*/")):
        answer, seconds = ask(setting, ["decide", "disjoint"], sorted(folder.glob("*.cfg")))
        if answer["verdict"] == ("refuted" if folder.parent.name == "yes" else "proved"):
            raise Failure(f"{folder} is wrongly {answer['verdict']}")
        answers.append((answer["verdict"] != "unknown", seconds))
    yield share(f"{len(answers)} problems of COVENANT decided", answers, 100)


def mended_pascal(setting: Setting) -> Cfg:
    """Every `if` has an `else`."""
    cfg = Cfg.read(setting.data("comparison/pascal-2.cfg").read_text(encoding="utf-8"))
    cfg.rules.remove(("statement", ("'IF'", "expression", "'THEN'", "statement")))
    return cfg


def with_ambiguity(cfg: Cfg, dice: random.Random) -> Cfg:
    """A new rule abridges several steps of a derivation, so its words have two trees."""
    head, body = dice.choice([rule for rule in cfg.rules if not all(map(is_terminal, rule[1]))])
    for _ in range(dice.randint(1, 8)):
        places = [at for at, symbol in enumerate(body) if not is_terminal(symbol)]
        if places:
            at = dice.choice(places)
            below = dice.choice([rule[1] for rule in cfg.rules if rule[0] == body[at]])
            body = (*body[:at], *below, *body[at + 1:])
    return with_ambiguity(cfg, dice) if (head, body) in cfg.rules else Cfg(
        cfg.start, [*cfg.rules, (head, body)])


def bison_finds_ambiguity(setting: Setting, cfg: Cfg) -> tuple[bool, float]:
    terminals = sorted({x for _, body in cfg.rules for x in body if is_terminal(x)})
    name = {x: f"T{i}" for i, x in enumerate(terminals)}
    source = setting.write("planted.y", [
        f"%token {' '.join(name.values())}", f"%start {cfg.start}", "%%",
        *(f"{head}: {' '.join(name.get(x, x) for x in body)};" for head, body in cfg.rules)])
    start = time.perf_counter()
    with subprocess.Popen(["timeout", str(PATIENCE), "bison", "-Wcounterexamples", "-fsyntax-only",
                           source], stderr=subprocess.PIPE, text=True) as bison:
        # Only a counterexample that is one sentence is headed "Example".
        found = any(re.match(r"\s*Example:", line) for line in bison.stderr or ())
        bison.terminate()
    return found, time.perf_counter() - start


def ambiguity(setting: Setting) -> Iterator[Row]:
    def verdict(path: Path) -> tuple[str, float]:
        answer, seconds = ask(setting, ["decide", "unambiguous"], [path])
        return answer["verdict"], seconds

    for work, paths, least in (("C and Pascal", list(map(setting.data, REAL)), 100),
                               ("Exercises", exercises(setting), 90)):
        yield share(f"{work} with a verdict on ambiguity",
                    [(one != "unknown", seconds) for one, seconds in map(verdict, paths)], least)
    dice = random.Random(1)
    pascal = mended_pascal(setting)
    if verdict(setting.write("pascal.cfg", pascal.disguised(dice)))[0] != "proved":
        raise Failure("the mended Pascal is not proved unambiguous")
    planted = [with_ambiguity(pascal, dice) for _ in range(PLANTED)]
    ours = [verdict(setting.write("planted.cfg", cfg.disguised(dice))) for cfg in planted]
    if any(one == "proved" for one, _ in ours):
        raise Failure("an ambiguous grammar is proved unambiguous")
    against = ""
    if shutil.which("bison"):
        theirs = [bison_finds_ambiguity(setting, cfg) for cfg in planted]
        against = (f"Bison finds {sum(found for found, _ in theirs)} in "
                   f"{duration(sum(seconds for _, seconds in theirs))}")
    yield share(f"{PLANTED} ambiguities planted in Pascal, found in "
                f"{duration(sum(seconds for _, seconds in ours))}",
                [(one == "refuted", seconds) for one, seconds in ours], 100, against)


def equality(setting: Setting) -> Iterator[Row]:
    dice = random.Random(1)
    for work, paths, least in (("Exercises", exercises(setting), 95),
                               ("C and Pascal", list(map(setting.data, REAL)), 100)):
        for name, rewrite in REWRITINGS.items():
            answers = []
            for path in paths:
                copy = rewrite(Cfg.read(path.read_text(encoding="utf-8")), dice)
                answer, seconds = ask(setting, ["compare"],
                                      [path, setting.write("copy.cfg", copy.disguised(dice))])
                if answer["verdict"] == "different":
                    raise Failure(f"{path} differs from a copy that is {name}")
                answers.append((answer["scope"] == "unbounded", seconds))
            yield share(f"{work} proved equal to a copy that is {name}", answers, least)
