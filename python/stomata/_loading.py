"""Where models come from."""

import os
import re
from collections.abc import Hashable, Iterable, Sequence, Sized
from typing import Any

from . import _native, _nltk
from ._arguments import checked, require
from ._errors import ArgumentError, InputError, warn
from ._models import Model
from ._storages import Names, Storage
from ._values import literal_of

_OPTIONS = ("semiring", "start", "lexicon", "symbols", "parentheses", "unweighted", "accept",
            "automaton", "as_costs", "dialect", "project", "from_", "chars")


def _read(name: str, text: str | bytes | None, options: dict[str, Any]) -> _native.Model:
    options = {"from_" if option == "from" else option: options[option] for option in options}
    for option, value in options.items():
        if option not in _OPTIONS:
            raise TypeError(f"there is no option '{option}'; the options are {', '.join(_OPTIONS)}")
        if isinstance(value, os.PathLike):
            options[option] = value = os.fspath(value)
        is_flag = option in ("unweighted", "as_costs", "chars")
        require(option, value, bool if is_flag else str | None)
    native = _native.Model.read(name, text, options | {"from": options.get("from_")})
    for warning in native.warnings:
        warn(warning)
    return native


def load(source: Any, **options: Any) -> Model:
    """Reads the file at a path, in any format that stomata knows, or takes a grammar of NLTK.

    The options are the flags of the same names: semiring, start, lexicon, symbols, parentheses,
    unweighted, accept, automaton, as_costs, dialect, project, chars, and from_ for `--from`.
    NLTK's grammars take `semiring`.
    """
    if not hasattr(source, "productions"):
        require("source", source, str | bytes | os.PathLike)
        return Model(_read(os.fsdecode(source), None, options))
    if options.keys() - {"semiring"}:
        raise TypeError("a grammar of NLTK takes only the option `semiring`")
    return Model(_native.Model.grammar(_nltk.fields_of(source, options.get("semiring"))))


def _quoted(name: object) -> str:
    return '"' + re.sub(r'["\\\x00-\x1f]', lambda c: f"\\x{ord(c[0]):02x}", str(name)) + '"'


def storage_in(storage: str | os.PathLike[str]) -> _native.Model:
    """The storage of a .wsa file, or of the lines that declare one, as an empty automaton."""
    options = {"storage_only": True}
    if isinstance(storage, str) and not os.path.isfile(storage):
        has_keyword = re.search(r"^\s*storage\s", storage, re.M | re.I)
        return _native.Model.read("<storage>", ("" if has_keyword else "storage ") + storage,
                                  options)
    native = _native.Model.read(os.fspath(storage), None, options)
    if native.fields() is not None:
        raise InputError(f"{storage} is no .wsa file")
    return native


@checked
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


def _operation(name: object, storage: Storage | None) -> str:
    """As a file has it. On a storage of your own, only a name and perhaps a guard can be meant."""
    require("an operation", name, str)
    text = str(name)
    if storage is None:
        return text if text.isprintable() and text.strip() else _quoted(text)
    plain = text in storage.predicates or text in storage.instructions
    return "?".join(map(_quoted, [text] if plain else text.split("?", 1)))


@checked
def automaton(storage: Storage | str | os.PathLike[str], transitions: Iterable[Sequence[object]], *,
              initial: object, final: object, semiring: str = "boolean") -> Model:
    """An automaton on your own storage, on that of a .wsa file, or on one such as "pushdown a b".

    A transition is (from, read, predicate, instruction, to), and perhaps a weight; None and "ε"
    read nothing. A state is any hashable value. `initial` and `final` are a state, or a collection
    of them. In a message, the line is the number of the transition.
    """
    own = storage if isinstance(storage, Storage) else None
    names = Names(plain_strings=True)
    states: set[object] = set()
    lines = []
    for number, transition in enumerate(transitions, 1):
        if isinstance(transition, str) or not isinstance(transition, Sized) or len(
                transition) not in (5, 6):
            raise ArgumentError(f"transition {number} is {transition!r}, but must be "
                                "(from, read, predicate, instruction, to), and perhaps a weight")
        source, read, predicate, instruction, target, *weight = transition
        lines.append(" ".join([
            _quoted(names.of(source, "a state")), "ε" if read in (None, "", "ε") else _quoted(read),
            _operation(predicate, own), _operation(instruction, own),
            _quoted(names.of(target, "a state")), *map(literal_of, weight)]))
        states |= {source, target}
    for keyword, given in (("initial", initial), ("final", final)):
        is_one = isinstance(given, str) or isinstance(given, Hashable) and given in states
        several = given if isinstance(given, Iterable) and not is_one else [given]
        lines.append(" ".join([keyword, *(_quoted(names.of(one, "a state")) for one in several)]))
    if not isinstance(storage, Storage):
        lines.append(storage_in(storage).parts(False)[0])
    return loads("\n".join(lines), storage=own, semiring=semiring)
