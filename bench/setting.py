"""What every benchmark is given: the program, the data, a scratch folder and the unit of time."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from measure import Command, best_of

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent


class Skip(Exception):
    """Something that a benchmark needs is absent."""


@dataclass
class Setting:
    program: Path
    data_folder: Path
    scratch: Path
    runs: int
    use_units: bool
    earlier: Path | None
    discodop: Path | None
    yaep: Path | None

    def data(self, name: str) -> Path:
        path = self.data_folder / name
        if not path.is_file():
            raise Skip(f"there is no {path}; set STOMATA_DATA to the folder of the data")
        return path

    def write(self, name: str, lines: Iterable[str]) -> Path:
        path = self.scratch / name
        path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
        return path

    def stomata(self, *arguments: str | Path, words: Path, check: Callable[[bytes], object],
                jobs: int = 1) -> Command:
        return Command([self.program, *arguments, "--jobs", str(jobs)], words, check)

    @cached_property
    def unit(self) -> float:
        """A fixed amount of work, which carries a peer's recorded time over to this machine."""
        grammar = self.data("commandtalk/commandtalk.cfg")
        return best_of(self.runs, Command(["xz", "-9e", "-T1", "-k", "-c", grammar]))[0].cpu
