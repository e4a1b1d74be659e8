"""Grammars and automata, and the questions that they answer."""

import json
import random
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from . import _drawing, _native, _nltk
from ._arguments import checked
from ._errors import ArgumentError, InputError, Partial, count, warn
from ._parts import Rule, Traits, Transition, rules_of, weights_of
from ._storages import Bridge, Storage, Strategy
from ._values import Next, Run, Suite, Text, Tree, Weight, Word, limits_of, weight_of

_MOST_SOLVERS = 4


def listed(names: str | Sequence[str]) -> list[str]:
    """One name, or several."""
    several = list(names) if isinstance(names, Iterable) and not isinstance(names, str) else [names]
    if not all(isinstance(name, str) for name in several):
        raise ArgumentError(f"expected a name or a list of names, but got {names!r}")
    return list(map(str, several))


@dataclass(frozen=True)
class Explanation:
    """What `stomata explain` says: its JSON as `data`, and its `page` of HTML."""

    data: dict[str, Any]
    page: str = field(repr=False)

    def __str__(self) -> str:
        return "\n".join(finding["text"] for finding in self.data["findings"])

    def _repr_html_(self) -> str:
        return _drawing.frame(self.page)


@dataclass(frozen=True)
class _Limits:
    timeout: float = 60
    max_memory: int = 4096
    effort: float = 1
    engine: str = "optimized"


class Model:
    """A grammar or an automaton, or an approximation of one. See `load`, `loads` and `automaton`.

    A model never changes, and several threads may ask it at once. A word is a text with blanks
    between its symbols, or a sequence of symbols. For a grammar of text it is the text itself.
    """

    _factor: "tuple[Model, Model] | None" = None  # Those of a product.

    def __init__(self, native: _native.Model, storage: Storage | None = None,
                 approx: tuple[str, ...] = (), strategies: tuple[Strategy, ...] = (),
                 limits: _Limits = _Limits()) -> None:
        self._native = native
        self._storage = storage
        self._approx = approx
        self._strategies = strategies
        self._limits = limits
        self._solvers: dict[tuple[bool, tuple[str, ...], bool], _native.Solver] = {}
        self._sums: dict[bool, _native.Totals] = {}

    @cached_property
    def _summary(self) -> tuple[str, str, int, set[str]]:
        return self._native.summary()

    @property
    def semiring(self) -> str:
        """The name of its semiring."""
        return self._summary[1]

    @property
    def alphabet(self) -> frozenset[str]:
        """The symbols that it reads."""
        return frozenset(self._summary[3])

    @property
    def storage(self) -> Storage | str:
        """An automaton's storage, as `automaton` takes it: your own, or its lines in a file."""
        return self._plain._storage or self._automaton[0].removeprefix("storage ").strip()

    @property
    def initial(self) -> frozenset[str]:
        """An automaton's initial states."""
        return frozenset(self._automaton[1])

    @property
    def final(self) -> frozenset[str]:
        """An automaton's final states."""
        return frozenset(self._automaton[2])

    @property
    def states(self) -> frozenset[str]:
        """All states that an automaton names."""
        return self.initial.union(self.final, *((t.source, t.target) for t in self.transitions))

    @cached_property
    def transitions(self) -> tuple[Transition, ...]:
        """An automaton's transitions, in the order by which runs number them."""
        return tuple(Transition(*fields, weight) for fields, weight
                     in zip(self._automaton[3], weights_of(self._plain._native)))

    @cached_property
    def rules(self) -> tuple[Rule, ...]:
        """A grammar's rules, in the order by which derivations number them."""
        return rules_of(self._plain._native, self._grammar)

    @property
    def nonterminals(self) -> tuple[str, ...]:
        """A grammar's nonterminals."""
        return tuple(self._grammar[0])

    @property
    def start(self) -> tuple[str, ...]:
        """A grammar's start symbols."""
        return tuple(self._grammar[0][place] for place in self._grammar[2])

    @checked
    def traits(self, *strategies: str) -> Traits:
        """Whether the chain of these strategies is total, and whether it is injective."""
        if self._is_open:
            raise InputError("Z3 cannot read Python's functions; `check` tests them")
        return Traits(*self._built.traits(strategies, self._budget()))

    def __or__(self, other: "Model") -> "Model":
        """The model that gives each word the sum of its two weights."""
        if not isinstance(other, Model):
            return NotImplemented
        if self._is_open and (self._storage, self._strategies) == (other._storage,
                                                                   other._strategies):
            native = self._native.sum(other._native, self._storage is not None, self._budget())
            return Model(native, self._storage, (), self._strategies, self._limits)
        first, second = self._closed, other._closed
        if first._is_open or second._is_open:
            raise InputError("a sum needs one Storage and the same strategies, or finite images")
        return Model(first._built.sum(second._built, False, self._budget()), limits=self._limits)

    def __and__(self, finite: "Model") -> "Model":
        """The model that gives each word its weight here times that in a finite-state model.

        One without weights only selects. The runs of the product are this model's own.
        """
        if not isinstance(finite, Model):
            return NotImplemented
        from ._products import Product
        return Product(*joint(self._certifiable, finite._certifiable))

    @checked
    def limited(self, *, timeout: float | None = None, max_memory: int | None = None,
                effort: float | None = None, engine: str | None = None) -> "Model":
        """The same model with other limits for each answer, or with another engine.

        These are the flags of the same names: 60 seconds, 4096 MB more than the process holds, an
        effort of 1 and `optimized`. The effort scales how far a `Storage` is explored.
        """
        given = dict(timeout=timeout, max_memory=max_memory, effort=effort, engine=engine)
        limits = replace(self._limits, **{k: v for k, v in given.items() if v is not None})
        model = self._under(limits)
        model._budget()
        if limits.engine not in ("optimized", "reference", "both"):
            raise InputError(f"engine is {engine!r}, but must be optimized, reference or both")
        return model

    @checked
    def weight(self, word: Word, *, full: bool = False) -> Weight:
        """The sum of the word's runs.

        A bool, int or Fraction is the very weight. A Decimal is infinite or rounded: by default a
        long sum of reals is, and with `full` only one that fractions do not reach.
        """
        literal, doubt = self._solver().weight(self._symbols(word), full)
        if doubt is not None:
            raise Partial(doubt, weight_of(literal))
        return weight_of(literal)

    @checked
    def parse(self, word: Word, n: int = 1, *, via: str | Sequence[str] = (),
              keep_levels: bool = False) -> list[Run]:
        """The n best runs, best first. `via` names the levels of a coarse-to-fine search.

        Slow levels give way to a search without them, with a warning, unless they are to be kept.
        """
        solver = self._solver(True, tuple(listed(via)), keep_levels)
        found, gave_way, doubt = solver.parse(self._symbols(word), count("n", n))
        if gave_way:
            warn("the levels gave way to a search without them; keep_levels=True runs them all")
        runs = [Run._of(fields) for fields in found]
        if doubt is not None:
            raise Partial(doubt, runs)
        return runs

    @checked
    def total(self, *, full: bool = False) -> Weight:
        """The sum of the weights of all words."""
        return self._sum([], True, full)

    @checked
    def prefix(self, word: Word, *, full: bool = False) -> Weight:
        """The sum of the weights of the words that begin so."""
        return self._sum(self._symbols(word), True, full)

    @checked
    def next(self, word: Word = ()) -> Next:
        """What may follow the word, with the weight of each longer prefix that is not zero."""
        end, following, doubt = self._totals().next(self._symbols(word))
        answer = Next(weight_of(end), {a: weight_of(sum) for a, sum in following.items()})
        if doubt is not None:
            raise Partial(doubt, answer)
        return answer

    @checked
    def best(self, n: int = 1) -> list[Run]:
        """The n best runs on any word, best first. Each has its `word`."""
        return self._best([], True, n)

    @checked
    def certificate(self, word: Word = (), n: int | None = None, *, prefix: bool = False,
                    next: bool = False) -> str:
        """A line that states the word's weight, or its n best runs, with evidence for `verify`.

        With `prefix` it is about the words that begin so, and with `next` about what may follow.
        """
        symbols, wanted = self._symbols(word), None if n is None else count("n", n)
        if prefix or next or self._factor is not None:
            line, obstacle = self._totals(n is not None).certify(symbols, prefix, wanted, next)
        else:
            line, obstacle = _native.certify(self._certifiable._native, self._approx,
                                             self._budget(), symbols, wanted)
        if obstacle is not None:
            raise Partial(obstacle, line)
        return line

    @checked
    def derivations(self, tree: Any, n: int = 1) -> list[Run]:
        """The n best derivations that have this tree, in brackets or from NLTK.

        Twin rules make them several. If there is none, an InputError says why.
        """
        text = Tree.of(tree)
        word = text.leaves()
        if self._summary[0] not in ("cfg", "mcfg") or self._approx:
            raise InputError("only a grammar has trees")
        places = dict(leaf.partition("=")[::2] for leaf in word)
        if all(places.values()) and places.keys() == set(map(str, range(len(word)))):
            word = [places[str(i)] for i in range(len(word))]
        return [Run._of(fields) for fields in self._solver().derive(text, word, count("n", n))]

    @checked
    def words(self, n: int | None = None, *, up_to: int | None = None) -> list[tuple[str, ...]]:
        """The first n words of non-zero weight, shortest first: 20, or all up to a length."""
        return self._words(20 if n is None and up_to is None else n, up_to, None, None)

    @checked
    def sample(self, n: int, *, length: int | None = None, seed: int | None = None,
               by_weight: bool = False) -> list[tuple[str, ...]]:
        """n random words of the language, of that length if one is given.

        With `by_weight` each is drawn with its share of the total; else the weights have no say.
        """
        if self._closed._is_open:
            raise InputError("words are drawn only on a finite Storage, or one of the catalogue")
        return self._words(n, None, length, random.getrandbits(32) if seed is None else seed,
                           by_weight)

    @checked
    def cover(self, k: int = 1, *, near_misses: bool = False, seed: int = 0) -> Suite:
        """Few words that use each rule under each chain of k − 1 ancestors.

        With `near_misses`, rejected words that are one edit away take their place.
        """
        words, used, rules = self._certifiable._solver().suite(
            count("k", k, 1, 100), near_misses, count("seed", seed, 0))
        return Suite(map(tuple, words), used / max(rules, 1))

    @checked
    def approximate(self, *strategies: str | Strategy) -> "Model":
        """A(M), for strategies such as "top:2" or your own, applied from left to right."""
        model = self
        for strategy in strategies:
            if isinstance(strategy, Strategy):
                # The library opens an automaton, so what is named before it is built now.
                native = (model._native if model._is_open
                          else model._built.as_automaton(self._budget()))
                model = Model(native, self._storage, (), (*model._strategies, strategy),
                              self._limits)
                model._open_solver
            elif model._is_open:
                raise InputError(f"{strategy!r} does not apply here; give a stomata.Strategy")
            else:
                model = Model(model._native, None, (*model._approx, strategy), (), self._limits)
                model._native.require_applicable(model._approx, self._budget())
        return model

    @checked
    def convert(self, to: str = "", *, apply: str | Sequence[str] = ()) -> Text:
        """The text of a format or a picture, after constructions such as "det" or "minimal".

        By default it is a .wsa text, but a grammar stays one under "cnf" and "normalize".
        """
        native = self._open_solver.finite_part(None) if self._is_open else self._native
        text, companions, notes = native.convert(self._approx, listed(apply), to, self._budget())
        for note in notes:
            warn(note)
        return Text(text, companions)

    @checked
    def explain(self, word: Word, n: int = 3) -> Explanation:
        """The word's n best runs step by step, or how far it gets."""
        symbols = self._symbols(word)
        native, whole = self._closed._native, not self._closed._is_open
        if not whole:
            # Unless these are exact, what was explored explains nothing.
            self.weight(symbols)
            self.parse(symbols, n)
            native = self._open_solver.finite_part(symbols)
        data, page, partial = native.explain(symbols, count("n", n, 1, 100), self._approx,
                                             self._budget(), whole)
        explanation = Explanation(json.loads(data), page)
        if partial:
            raise Partial(str(explanation), explanation)
        return explanation

    def to_nltk(self) -> Any:
        """A context-free grammar as NLTK's PCFG, or as its CFG if there are no weights."""
        fields = self._built.fields()
        if any(len(ranges) > 1 or ranges[0][0] < ranges[0][1]
               for ranges in self._built.notation()[0] or ()):
            raise InputError('NLTK has no classes of characters; convert("nltk") lists them')
        if fields is None or self._summary[0] != "cfg":
            raise InputError("NLTK has only context-free grammars")
        return _nltk.grammar_of(fields)

    @property
    def _is_open(self) -> bool:
        return self._storage is not None or bool(self._strategies)

    @property
    def _source(self) -> _native.Model:
        """What says how its words are written."""
        return self._native if self._factor is None else self._factor[0]._source

    @property
    def _certifiable(self) -> "Model":
        if self._closed._is_open:
            raise InputError("certificates, products and sums over many words cannot follow "
                             "Python's functions on an infinite storage; declare it in a file")
        return self._closed

    @cached_property
    def _closed(self) -> "Model":
        """The same on tables, if all of its storage can be explored. Its language is then known."""
        try:
            native = self._open_solver.finite_part(None) if self._is_open else None
        except Partial:
            return self
        return self if native is None else Model(native, limits=self._limits)

    @cached_property
    def _plain(self) -> "Model":
        """The same with its strategies carried out."""
        native = self._open_solver.finite_part(None) if self._strategies else self._built
        return Model(native, None if self._strategies else self._storage)

    @cached_property
    def _automaton(self) -> "_native.AutomatonFields":
        if self._plain._summary[0] in ("cfg", "mcfg"):
            raise AttributeError("a grammar has `rules`, `nonterminals` and `start`, and no states")
        return self._plain._native.parts(self._plain._storage is not None)

    @cached_property
    def _grammar(self) -> "_native.GrammarFields":
        fields = self._plain._native.fields()
        if fields is None:
            raise AttributeError("an automaton has `transitions` and `states`, and no rules")
        return fields

    @cached_property
    def _open_solver(self) -> _native.Solver:
        bridge = Bridge(self._storage or _native.Storage.of(self._native))
        return _native.Solver.open(self._native, bridge.storage, bridge.chain(self._strategies),
                                   self._budget())

    def _under(self, limits: _Limits) -> "Model":
        return Model(self._native, self._storage, self._approx, self._strategies, limits)

    def _budget(self) -> _native.Limits:
        return limits_of(self._limits.timeout, self._limits.max_memory, self._limits.effort)

    @cached_property
    def _built(self) -> _native.Model:
        if not self._approx:
            return self._native
        return self._native.approximated(self._approx, self._budget())

    def _solver(self, for_runs: bool = False, via: tuple[str, ...] = (),
                keep_levels: bool = False) -> _native.Solver:
        if self._is_open:
            named = self._strategies and all(one.preimages for one in self._strategies)
            if named and self._closed is not self:
                return self._closed._solver(for_runs, via, keep_levels)
            if via or self._limits.engine != "optimized":
                raise InputError("a Storage or Strategy of your own takes no `via` and no `engine`")
            return self._open_solver
        # An approximation is weighed without being built, but its runs are its own.
        key = (for_runs and bool(self._approx), via, keep_levels)
        solver = self._solvers.get(key)
        if solver is not None:
            return solver
        native, approx = (self._built, ()) if key[0] else (self._native, self._approx)
        solver = _native.Solver.closed(native, approx, via, self._budget(), self._limits.engine,
                                       keep_levels)
        if len(self._solvers) >= _MOST_SOLVERS:
            self._solvers.clear()
        self._solvers[key] = solver
        return solver

    def _totals(self, for_runs: bool = False) -> _native.Totals:
        if for_runs not in self._sums:
            model = self._certifiable if self._factor is None else self._factor[0]
            self._sums[for_runs] = _native.Totals(
                model._native, model._approx, self._factor and self._factor[1]._built,
                self._budget(), self._limits.engine, for_runs)
        return self._sums[for_runs]

    def _sum(self, symbols: list[str], prefix: bool, full: bool) -> Weight:
        literal, doubt = self._totals().weight(symbols, prefix, full)
        if doubt is not None:
            raise Partial(doubt, weight_of(literal))
        return weight_of(literal)

    def _best(self, symbols: list[str], prefix: bool, n: int) -> list[Run]:
        found, words, doubt = self._totals(True).parse(symbols, prefix, count("n", n))
        runs = [Run._of(fields, word if prefix else None) for fields, word in zip(found, words)]
        if doubt is not None:
            raise Partial(doubt, runs)
        return runs

    def _symbols(self, word: Word, known: set[str] | None = None) -> list[str]:
        known = known or self._summary[3]
        if self._source.is_text:
            return list(word if isinstance(word, str) else "".join(map(str, word)))
        if isinstance(word, str):
            symbols = _native.read_word(word, self._source.chars, known)
        else:
            symbols = [one if one in known else unicodedata.normalize("NFC", one)
                       for one in map(str, word)]
        for symbol in symbols:
            if symbol not in known:
                warn(f"the model has no symbol {symbol!r}; blanks separate the symbols of a word")
                break
        return symbols

    def _words(self, n: int | None, up_to: int | None, length: int | None,
               seed: int | None, by_weight: bool = False) -> list[tuple[str, ...]]:
        given = {"n": n, "up_to": up_to, "length": length, "seed": seed}
        words, gap = self._closed._solver().words(
            {name: None if value is None else count(name, value, 0)
             for name, value in given.items()} | {"by_weight": by_weight})
        if gap:
            raise Partial(gap, words)
        return words

    def __reduce__(self) -> tuple[Any, ...]:
        fields = (self._native.fields() or self._native.wsa(), self._storage, self._approx,
                  self._strategies, self._limits)
        notation = self._native.notation()
        if notation == (None, {}):
            return _restored, fields
        return _restored_with, (notation, *fields)

    def __repr__(self) -> str:
        kind, semiring, size, _ = self._summary
        storage = "your storage" if self._storage else f"the storage {kind}"
        what = (f"{kind.upper()} of {size} rules" if kind in ("cfg", "mcfg")
                else f"automaton of {size} transitions on {storage}")
        names = [*self._approx, *(strategy.name for strategy in self._strategies)]
        return f"<{what}, in {semiring}{', under ' if names else ''}{' ; '.join(names)}>"

    def _repr_html_(self) -> str:
        return _drawing.figure(repr(self)[1:-1], self._picture())

    def _picture(self) -> str:
        """A grammar's rules, or the graph of an automaton that is small and quickly built."""
        fields = None if self._approx else self._native.fields()
        if fields is not None:
            return _drawing.table([], [[rule.head, "→", rule._sides(), written[3]]
                                       for rule, written in zip(self.rules, fields[3])])
        try:
            dot = self._native.convert(self._approx, [], "dot", limits_of(2))[0]
            if dot.count("->") > _drawing.MOST_ROWS:
                return _drawing.listing('It is too large to draw; see convert("svg").')
            return self._native.convert(self._approx, [], "svg", limits_of(10))[0]
        except (Partial, InputError) as obstacle:
            return _drawing.listing(f"It is not drawn: {obstacle}")


def _restored(source: "_native.GrammarFields | str", *rest: Any) -> Model:
    native = (_native.Model.read("<pickle>", source, {}) if isinstance(source, str)
              else _native.Model.grammar(source))
    return Model(native, *rest)


def _restored_with(notation: "_native.NotationFields", source: "_native.GrammarFields | str",
                   *rest: Any) -> Model:
    return Model(_restored(source)._native.with_notation(notation), *rest)


def joint(*models: Model) -> list[Model]:
    """The same models. If some are of text, a symbol then means the same characters in all."""
    if not any(model._source.is_text for model in models):
        return list(models)
    natives = _native.Model.with_joint_classes([model._native for model in models])
    return [Model(native, model._storage, model._approx, model._strategies, model._limits)
            for native, model in zip(natives, models)]
