"""Context-free grammars with one rule lost in one context, and words that go through it."""

import random
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

Body = tuple[str, ...]
Rule = tuple[str, Body]
#: A rule, and a place in its body.
Step = tuple[Rule, int]

TOKEN = re.compile(r"""'[^']*'|"[^"]*"|[^\s|]+|\|""")


def is_terminal(symbol: str) -> bool:
    return symbol[0] in "'\""


@dataclass
class Cfg:
    """In NLTK's notation, without weights. Terminals keep their quotes."""

    start: str
    rules: list[Rule]

    @staticmethod
    def read(text: str) -> "Cfg":
        rules: list[Rule] = []
        start = None
        for line in filter(str.strip, text.splitlines()):
            head, second, *tokens = TOKEN.findall(line)
            if head == "%start":
                start = second
                continue
            rules.append((head, ()))
            for token in tokens:
                if token == "|":
                    rules.append((head, ()))
                else:
                    rules[-1] = (head, (*rules[-1][1], token))
        return Cfg(start or rules[0][0], rules)

    def disguised(self, dice: random.Random) -> Iterator[str]:
        """Its lines, with the nonterminals renamed and the rules shuffled."""
        symbols = sorted({self.start} | {x for head, body in self.rules for x in (head, *body)})
        numbers = dice.sample(range(len(symbols)), len(symbols))
        name = {x: x if is_terminal(x) else f"N{n}" for x, n in zip(symbols, numbers)}
        yield f"%start {name[self.start]}"
        for head, body in dice.sample(self.rules, len(self.rules)):
            yield f"{name[head]} -> {' '.join(name[x] for x in body)}"

    @cached_property
    def heights(self) -> dict[Rule, int]:
        """Of the lowest derivation that begins with each rule."""
        lowest: dict[str, int] = {}
        heights: dict[Rule, int] = {}
        for height in range(len(self.rules)):
            ready = [rule for rule in self.rules if rule not in heights
                     and all(is_terminal(x) or x in lowest for x in rule[1])]
            for rule in ready:
                heights[rule] = height
                lowest.setdefault(rule[0], height)
        return heights

    def uses(self, symbol: str) -> list[Step]:
        return [(rule, at) for rule in self.rules for at, x in enumerate(rule[1]) if x == symbol]

    def derive(self, body: Body, freedom: int, dice: random.Random) -> list[str]:
        """A word, whose rules are random for so many levels and then the lowest."""
        word = []
        for symbol in body:
            if is_terminal(symbol):
                word.append(symbol[1:-1])
                continue
            own = [rule for rule in self.heights if rule[0] == symbol]
            lowest = [rule for rule in own if self.heights[rule] == self.heights[own[0]]]
            word += self.derive(dice.choice(own if freedom > 0 else lowest)[1], freedom - 1, dice)
        return word

    def path_to_start(self, symbol: str, dice: random.Random) -> list[Step]:
        paths: dict[str, list[Step]] = {symbol: []}
        queue = [symbol]
        for below in queue:
            uses = self.uses(below)
            for step in dice.sample(uses, len(uses)):
                if step[0][0] not in paths:
                    paths[step[0][0]] = [*paths[below], step]
                    queue.append(step[0][0])
        return paths[self.start]

    def word_through(self, lost: Rule, context: list[Step], dice: random.Random) -> list[str]:
        freedom = dice.randrange(3)
        word = self.derive(lost[1], freedom, dice)
        top = context[-1][0][0] if context else lost[0]
        for (_, body), at in context + self.path_to_start(top, dice):
            word = (self.derive(body[:at], freedom, dice) + word
                    + self.derive(body[at + 1:], freedom, dice))
        return word

    def without(self, lost: Rule, context: list[Step]) -> "Cfg":
        """The rule is lost only below that parent, or parent and grandparent, if any."""
        rules = list(self.rules)
        old = lost
        new: list[Body] = []
        for level, (parent, at) in enumerate(context):
            copy = f"{old[0]}~{level}"
            bodies = [body for head, body in self.rules if head == old[0] and body != old[1]]
            rules += [(copy, body) for body in bodies + new]
            old, new = parent, [(*parent[1][:at], copy, *parent[1][at + 1:])]
        rules.remove(old)
        return Cfg(self.start, rules + [(old[0], body) for body in new])

    def error(self, depth: int, dice: random.Random) -> tuple[Rule, list[Step]] | None:
        lost = dice.choice(self.rules)
        context: list[Step] = []
        for _ in range(depth):
            uses = self.uses(context[-1][0][0] if context else lost[0])
            if not uses:
                return None
            context.append(dice.choice(uses))
        return lost, context

    def words_up_to(self, length: int) -> set[Body]:
        """By brute force, and so without anything of stomata's."""
        found: dict[tuple[str, int], set[Body]] = {}

        def words(body: Body, size: int) -> set[Body]:
            if not body:
                return {()} if size == 0 else set()
            if is_terminal(body[0]):
                return {(body[0], *rest) for rest in words(body[1:], size - 1)} if size else set()
            return {first + rest for part in range(size + 1) if found.get((body[0], part))
                    for rest in words(body[1:], size - part) for first in found[body[0], part]}

        for size in range(length + 1):
            known = -1
            while known < (known := sum(map(len, found.values()))):
                for head, body in self.rules:
                    found.setdefault((head, size), set()).update(words(body, size))
        return {word for size in range(length + 1) for word in found.get((self.start, size), ())}
