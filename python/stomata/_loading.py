"""Where models come from."""

import os
import re
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from . import _native, _nltk
from ._errors import InputError, warn
from ._models import Model
from ._storages import Names, Storage
from ._values import literal_of

_OPTIONS = ("semiring", "start", "lexicon", "symbols", "parentheses", "unweighted", "accept",
            "automaton", "as_costs", "dialect", "project")


def _read(name: str, text: str | bytes | None, options: dict[str, Any]) -> _native.Model:
    for option, value in options.items():
        if option not in _OPTIONS:
            raise TypeError(f"there is no option '{option}'; the options are {', '.join(_OPTIONS)}")
        if isinstance(value, os.PathLike):
            options[option] = os.fspath(value)
    native = _native.Model.read(name, text, options)
    for warning in native.warnings:
        warn(warning)
    return native


def load(source: Any, **options: Any) -> Model:
    """Reads the file at a path, in any format that stomata knows, or takes a grammar of NLTK.

    The options are the flags of the same names: semiring, start, lexicon, symbols, parentheses,
    unweighted, accept, automaton, as_costs, dialect and project. NLTK's grammars take `semiring`.
    """
    if not hasattr(source, "productions"):
        return Model(_read(os.fsdecode(source), None, options))
    if options.keys() - {"semiring"}:
        raise TypeError("a grammar of NLTK takes only the option `semiring`")
    return Model(_native.Model.grammar(_nltk.fields_of(source, options.get("semiring"))))


def _quoted(name: object) -> str:
    return '"' + re.sub(r'["\\\x00-\x1f]', lambda c: f"\\x{ord(c[0]):02x}", str(name)) + '"'


def loads(text: str | bytes, *, storage: Storage | None = None, **options: Any) -> Model:
    """As `load`, for a file's text. On a `storage`, that is a .wsa text with no storage line."""
    if storage is None:
        return Model(_read("<text>", text, options))
    # The reader takes the storage for a finite one whose operations always apply.
    lines = [text if isinstance(text, str) else text.decode(), "storage finite c",
             *(f"predicate {_quoted(name)} c" for name in storage.predicates),
             *(f"instruction {_quoted(name)} c->c" for name in storage.instructions)]
    try:
        return Model(_read("<text>", "\n".join(lines), options), storage)
    except InputError as error:
        raise InputError(str(error).replace("the storage finite", "your storage")) from None


def automaton(storage: Storage, transitions: Iterable[Sequence[object]], *, initial: object,
              final: object, semiring: str = "boolean") -> Model:
    """An automaton on your own storage.

    A transition is (from, read, predicate, instruction, to), and perhaps a weight; None and "ε"
    read nothing. A state is any hashable value. `initial` and `final` are a state, or a collection
    of them. In a message, the line is the number of the transition.
    """
    names = Names(plain_strings=True)
    states: set[object] = set()
    lines = []
    for number, transition in enumerate(transitions, 1):
        if len(transition) not in (5, 6):
            raise InputError(f"transition {number} is {transition!r}, but must be "
                             "(from, read, predicate, instruction, to), and perhaps a weight")
        fields = [_quoted(names.of(field, "a state") if i in (0, 4) else field)
                  for i, field in enumerate(transition[:5])]
        states |= {transition[0], transition[4]}
        if transition[1] in (None, "", "ε"):
            fields[1] = "ε"
        lines.append(" ".join(fields + [literal_of(weight) for weight in transition[5:]]))
    for keyword, given in (("initial", initial), ("final", final)):
        is_one = isinstance(given, str) or isinstance(given, Hashable) and given in states
        several = given if isinstance(given, Iterable) and not is_one else [given]
        lines.append(" ".join([keyword, *(_quoted(names.of(one, "a state")) for one in several)]))
    return loads("\n".join(lines), storage=storage, semiring=semiring)
