"""The faults that someone chose, and those that a seed does."""

import random
import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from probing.tree import Unusable, engine_sources


@dataclass(frozen=True)
class Fault:
    name: str
    file: str
    old: str
    new: str
    first: list[str]

    def planted(self, tree: Path) -> str:
        """The text of the file with the fault in it."""
        text = (tree / self.file).read_text(encoding="utf-8")
        if (count := text.count(self.old)) != 1:
            raise Unusable(f"its text occurs {count} times in {self.file}, not once")
        if self.old == self.new:
            raise Unusable("it changes nothing")
        return text.replace(self.old, self.new)


def read_faults(path: Path, names: list[str]) -> list[Fault]:
    try:
        with path.open("rb") as file:
            faults = {name: Fault(name, **fields) for name, fields in tomllib.load(file).items()}
    except (tomllib.TOMLDecodeError, TypeError) as error:
        raise Unusable(f"{path}: {error}") from error
    for name in names:
        if name not in faults:
            raise Unusable(f"{path} has no fault '{name}'")
    return [faults[name] for name in names or faults]


@dataclass(frozen=True)
class Mutant:
    file: str
    line: int
    before: str
    after: str

    def planted(self, tree: Path) -> str:
        lines = (tree / self.file).read_text(encoding="utf-8").split("\n")
        lines[self.line - 1] = self.after
        return "\n".join(lines)

    def __str__(self) -> str:
        return f"{self.file}:{self.line}\n    - {self.before.strip()}\n    + {self.after.strip()}"


# The formatter puts blanks around operators, and none around the brackets of a template.
OPERATORS = {"==": "!=", "!=": "==", "<": "<=", "<=": "<", ">": ">=", ">=": ">", "&&": "||",
             "||": "&&", "+": "-", "-": "+", "*": "+", "+=": "=", "-=": "+="}
WORDS = {"true": "false", "false": "true", "min": "max", "max": "min", "any_of": "all_of",
         "all_of": "any_of", "none_of": "any_of", "continue": "break", "0": "1", "1": "0"}
MUTATIONS = [
    *((rf"(?<= ){re.escape(old)}(?= |$)", new) for old, new in OPERATORS.items()),
    *((rf"(?<![\w.']){old}(?![\w.'])", new) for old, new in WORDS.items()),
    (r"(?<=[ (])!(?=[\w(])", ""),
    # A statement that is one call or one assignment goes.
    (r"(?<=  )[a-z_][\w.\[\]>:-]*(\(.*\)| = .*);$", ";"),
]
# Text for people, and the accounts of a budget, say nothing about an answer.
SILENT = re.compile(r'"(\\.|[^"\\])*"|//.*|^#.*|static_assert.*|budget_?(\.|->)(spend|reserve)\(.*')


def mutants_of(file: str, text: str) -> Iterator[Mutant]:
    for number, line in enumerate(text.split("\n"), 1):
        code = SILENT.sub(lambda silent: " " * len(silent[0]), line).rstrip()
        for pattern, new in MUTATIONS:
            for found in re.finditer(pattern, code):
                if new != ";" or not code[:found.start()].strip():
                    after = line[:found.start()] + new + line[found.end():]
                    yield Mutant(file, number, line, after)


def blind_mutants(tree: Path, seed: int) -> list[Mutant]:
    """Every mutation of every place in the optimized engine, in the order that the seed gives."""
    mutants = [mutant for path in engine_sources(tree) for mutant in
               mutants_of(str(path.relative_to(tree)), path.read_text(encoding="utf-8"))]
    random.Random(seed).shuffle(mutants)
    return mutants
