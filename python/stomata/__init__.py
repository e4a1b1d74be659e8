"""Weighted automata with storage, their approximations, and n-best parsing.

    g = stomata.load("examples/attachment.pcfg")
    g.weight("she saw the owl with the telescope")
    stomata.compare(g, g.approximate("regular")).witness

An answer is exact, or it is the exception `Partial`. docs/python.md is the manual.
"""

from . import _native
from ._certificates import LineVerdict, Verification, verify
from ._checks import Claim, Counterexample, Explored, Proof, Report, check, claims, merge, prove
from ._comparison import Comparison, Difference, compare
from ._decisions import Decision, Witness, decide
from ._errors import ArgumentError, InputError, InputWarning, Partial
from ._loading import automaton, load, loads
from ._models import Explanation, Model
from ._oracle import OracleReport, oracle
from ._parts import Rule, Traits, Transition
from ._storages import Storage, Strategy
from ._theorems import assume
from ._values import Next, Run, Suite, Text, Tree, Weight

__version__ = _native.version

__all__ = [
    "ArgumentError", "Claim", "Comparison", "Counterexample", "Decision", "Difference",
    "Explanation", "Explored", "InputError", "InputWarning", "LineVerdict", "Model", "Next",
    "OracleReport", "Partial", "Proof", "Report", "Rule", "Run", "Storage", "Strategy", "Suite",
    "Text", "Traits", "Transition", "Tree", "Verification", "Weight", "Witness", "assume",
    "automaton", "check", "claims", "compare", "decide", "load", "loads", "merge", "oracle",
    "prove", "verify",
]
