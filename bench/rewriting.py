"""Changes to a context-free grammar that keep its language."""

import itertools
import random
from collections.abc import Callable

from mutants import Cfg, is_terminal


def distinct(cfg: Cfg) -> Cfg:
    return Cfg(cfg.start, list(dict.fromkeys(cfg.rules)))


def unfolded(cfg: Cfg, dice: random.Random) -> Cfg:
    """In about a third of the rules, one nonterminal gives way to each of its bodies."""
    rules = []
    for head, body in cfg.rules:
        places = [at for at, symbol in enumerate(body) if not is_terminal(symbol)]
        if places and dice.random() < 1 / 3:
            at = dice.choice(places)
            rules += [(head, (*body[:at], *below, *body[at + 1:]))
                      for symbol, below in cfg.rules if symbol == body[at]]
        else:
            rules.append((head, body))
    return distinct(Cfg(cfg.start, rules))


def factored(cfg: Cfg, dice: random.Random) -> Cfg:
    """Bodies that begin alike, and some others, go on in a new nonterminal."""
    rules = []
    for number, (head, first) in enumerate(dict.fromkeys((h, b[:1]) for h, b in cfg.rules)):
        rests = [body[1:] for symbol, body in cfg.rules if (symbol, body[:1]) == (head, first)]
        if len(rests) > 1 or (len(rests[0]) > 1 and dice.random() < 1 / 2):
            rules.append((head, (*first, f"rest~{number}")))
            rules += [(f"rest~{number}", rest) for rest in rests]
        else:
            rules.append((head, first + rests[0]))
    return distinct(Cfg(cfg.start, rules))


def without_empty_and_unit_rules(cfg: Cfg, _: random.Random) -> Cfg:
    nullable: set[str] = set()
    while new := {head for head, body in cfg.rules if nullable.issuperset(body)} - nullable:
        nullable |= new
    rules = [(head, body) for head, whole in [("start~", (cfg.start,)), *cfg.rules]
             for parts in itertools.product(*([(x,), ()] if x in nullable else [(x,)]
                                              for x in whole))
             if (body := tuple(itertools.chain(*parts)))]
    result = [("start~", ())] if cfg.start in nullable else []
    proper: list[tuple[str, tuple[str, ...]]] = []
    for head in dict.fromkeys(head for head, _ in rules):
        below = [head]
        for symbol in below:
            for body in (body for own, body in rules if own == symbol):
                if len(body) > 1 or is_terminal(body[0]):
                    proper.append((head, body))
                elif body[0] not in below:
                    below.append(body[0])
    return distinct(Cfg("start~", [*result, *proper]))


REWRITINGS: dict[str, Callable[[Cfg, random.Random], Cfg]] = {
    "unfolded": unfolded,
    "factored": factored,
    "free of empty and unit rules": without_empty_and_unit_rules,
}
