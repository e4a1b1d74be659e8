"""NLTK's grammars."""

from typing import Any

from . import _native
from ._errors import InputError
from ._values import weight_of

TERMINAL = 2**32 - 1


def fields_of(grammar: Any, semiring: str | None) -> "_native.GrammarFields":
    """A float stands for its shortest decimal. A production without one counts once."""
    import nltk
    if isinstance(grammar, nltk.grammar.FeatureGrammar):
        raise InputError("feature grammars are not supported")
    nonterminals = {grammar.start(): 0}
    terminals: dict[str, int] = {}
    weighted = isinstance(grammar, nltk.PCFG)
    rules = []
    for rule in grammar.productions() if weighted else dict.fromkeys(grammar.productions()):
        tokens, children = [], []
        for symbol in rule.rhs():
            if isinstance(symbol, nltk.Nonterminal):
                children.append(nonterminals.setdefault(symbol, len(nonterminals)))
                tokens.append((len(children) - 1, 0))
            else:
                tokens.append((TERMINAL, terminals.setdefault(str(symbol), len(terminals))))
        head = nonterminals.setdefault(rule.lhs(), len(nonterminals))
        rules.append((head, [tokens], children, str(rule.prob()) if weighted else ""))
    return ([str(one) for one in nonterminals], list(terminals), [0], rules,
            semiring or ("probability" if weighted else "boolean"), 0)


def grammar_of(fields: "_native.GrammarFields") -> Any:
    """A PCFG if it has weights, and else a CFG."""
    import nltk
    names, terminals, start, rules, semiring, _ = fields
    weighted = any(weight not in ("", "true") for *_, weight in rules)
    if len(start) != 1 or weighted and semiring not in ("probability", "viterbi"):
        raise InputError("NLTK's grammars have one start symbol, and probabilities or no weights")
    symbols = [nltk.Nonterminal(name) for name in names]
    productions = []
    for head, (tokens,), children, weight in rules:
        sides = symbols[head], [terminals[index] if child == TERMINAL else symbols[children[child]]
                                for child, index in tokens]
        productions.append(
            nltk.ProbabilisticProduction(*sides, prob=float(weight_of((weight or "1", True))))
            if weighted else nltk.Production(*sides))
    try:
        return (nltk.PCFG if weighted else nltk.CFG)(symbols[start[0]], productions)
    except ValueError as error:
        raise InputError(f"NLTK refuses the grammar: {error}") from error
