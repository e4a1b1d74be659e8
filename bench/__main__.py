"""Checks stomata's answers, times it beside its peers, and holds the figures to their targets."""

import argparse
import os
import resource
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import comparison
import decisions
import growth
import many_words
import openfst
import regular
import shapes
import treebanks
from certificates import certificates
from commandtalk import commandtalk, loading
from measure import Failure
from rows import Row, Verdict
from setting import ROOT, Setting, Skip
from table import as_markdown, as_text

BENCHMARKS: dict[str, Callable[[Setting], Iterator[Row]]] = {
    "scores": treebanks.scores,
    "alpino-short": treebanks.alpino_short,
    "alpino": treebanks.alpino,
    "module": treebanks.module,
    "alpino-sums": treebanks.sums,
    "right-recursion": shapes.right_recursion,
    "ambiguous-recursion": shapes.ambiguous_recursion,
    "diverging": shapes.diverging,
    "programs": shapes.programs,
    "dense": shapes.dense,
    "ambiguous": shapes.ambiguous,
    "commandtalk": commandtalk,
    "loading": loading,
    "finite": openfst.finite,
    "pushdown": openfst.pushdown,
    "linear": growth.linear,
    "cubic": growth.cubic,
    "jobs": treebanks.jobs,
    "totals": many_words.totals,
    "prefixes": many_words.prefixes,
    "lattices": many_words.lattices,
    "approximations": comparison.approximations,
    "regular": regular.regular,
    "recognition": regular.recognition,
    "images": comparison.images,
    "equivalence": comparison.equivalence,
    "certificates": certificates,
    "disjoint": decisions.disjoint,
    "ambiguity": decisions.ambiguity,
    "equality": decisions.equality,
    "errors": comparison.errors,
    "covers": comparison.covers,
    "exercises": comparison.exercises,
}
USUAL_STACK = 8 << 20


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/bench", description=__doc__,
        epilog="STOMATA_DATA is the folder of the data (default: ../shared/data). The exit code is "
        "1 if a program fails or an answer is wrong.")
    parser.add_argument("names", nargs="*", metavar="NAME",
                        help=f"run only these of: {', '.join(BENCHMARKS)}")
    parser.add_argument("--runs", type=int, default=3, metavar="N",
                        help="take the best of N runs (default: 3)")
    parser.add_argument("--markdown", action="store_true", help="print the table as Markdown")
    parser.add_argument("--units", action="store_true",
                        help="use NLTK's recorded time, even if it is installed")
    parser.add_argument("--strict", action="store_true",
                        help="exit with 1 also if a target is missed or a benchmark is skipped")
    parser.add_argument("--program", type=Path, default=ROOT / "build" / "stomata", metavar="FILE",
                        help="the stomata to measure (default: build/stomata)")
    parser.add_argument("--earlier", type=Path, metavar="FILE",
                        help="the stomata of the earlier build, to run beside this one on Alpino")
    parser.add_argument("--discodop", type=Path, metavar="PYTHON",
                        help="a Python that can import disco-dop, to run that beside stomata")
    parser.add_argument("--yaep", type=Path, metavar="FILE",
                        help="a program that parses its input with YAEP, to run beside stomata")
    options = parser.parse_args()
    for name in options.names:
        if name not in BENCHMARKS:
            parser.error(f"there is no benchmark '{name}'; choose from {', '.join(BENCHMARKS)}")
    if options.runs < 1:
        parser.error("--runs must be at least 1")
    if not options.program.is_file():
        parser.error(f"there is no {options.program}; scripts/bench builds build/stomata")
    return options


def limit_stack() -> None:
    """A shell's generous limit, which the programs inherit, would hide a deep recursion."""
    soft, hard = resource.getrlimit(resource.RLIMIT_STACK)
    if soft == resource.RLIM_INFINITY or soft > USUAL_STACK:
        resource.setrlimit(resource.RLIMIT_STACK, (USUAL_STACK, hard))


def rows_of(name: str, setting: Setting) -> Iterator[Row]:
    print(f"bench: running {name}", file=sys.stderr)
    try:
        yield from BENCHMARKS[name](setting)
    except (Skip, Failure) as reason:
        verdict = Verdict.SKIPPED if isinstance(reason, Skip) else Verdict.FAILED
        print(f"bench: {name} {verdict.value}: {reason}", file=sys.stderr)
        yield Row("", verdict)


def main() -> int:
    options = read_options()
    limit_stack()
    data = Path(os.environ.get("STOMATA_DATA") or ROOT.parent / "shared" / "data")
    with tempfile.TemporaryDirectory(prefix="stomata-bench-") as scratch:
        setting = Setting(options.program.absolute(), data, Path(scratch), options.runs,
                          options.units, options.earlier, options.discodop, options.yaep)
        rows = [(name, row) for name in options.names or BENCHMARKS
                for row in rows_of(name, setting)]
    print((as_markdown if options.markdown else as_text)(rows))
    verdicts = {row.verdict for _, row in rows}
    return int(Verdict.FAILED in verdicts or (options.strict and verdicts != {Verdict.MET}))


if __name__ == "__main__":
    sys.exit(main())
