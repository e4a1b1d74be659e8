"""Storages and strategies that are Python functions."""

import json
import pickle
import re
import threading
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from . import _native
from ._arguments import checked
from ._errors import ArgumentError, InputError

Predicate: TypeAlias = Callable[[Any], object]
Instruction: TypeAlias = Callable[[Any], Iterable[Hashable]]


class _OfFunctions:
    """Pickles lambdas and closures too, where cloudpickle is installed."""

    def __getstate__(self) -> bytes:
        try:
            import cloudpickle
        except ImportError:
            try:
                return pickle.dumps(vars(self))
            except (pickle.PicklingError, AttributeError) as error:
                error.add_note("With cloudpickle installed, any function can be pickled.")
                raise
        return bytes(cloudpickle.dumps(vars(self)))

    def __setstate__(self, state: bytes) -> None:
        vars(self).update(pickle.loads(state))


def _require_function(name: object, function: object, reserved: Sequence[str]) -> None:
    if not isinstance(name, str) or not re.fullmatch(r"[^\x00-\x1f]+", name) or name in reserved:
        raise InputError(f"{name!r} is no name to use: a name is a line of text, and none of "
                         + ", ".join(reserved))
    if not callable(function):
        raise ArgumentError(f"'{name}' is {function!r}, which is no function")


class Storage(_OfFunctions):
    """A data storage (Def. 1), whose configurations are the hashable values that can be reached.

    A predicate says whether it holds of a configuration. An instruction gives a list or set of the
    next ones, which is empty where it is undefined. `any` and `stay` come for free. The functions
    must depend on their argument alone.
    """

    @checked
    def __init__(self, initial: object, predicates: Mapping[str, Predicate] | None = None,
                 instructions: Mapping[str, Instruction] | None = None) -> None:
        self.initial = initial
        self.predicates = dict(predicates or {})
        self.instructions = dict(instructions or {})
        for name, function in [*self.predicates.items(), *self.instructions.items()]:
            _require_function(name, function, ["any", "stay"])
        Names().of(initial, "the initial configuration")

    @checked
    def restricted(self, keep: Predicate) -> "Storage":
        """The same with only the configurations that pass. If they are few, nothing is partial."""
        def within(instruction: Instruction) -> Instruction:
            return lambda c: [following for following in instruction(c) if keep(following)]
        return Storage(self.initial, self.predicates,
                       {name: within(one) for name, one in self.instructions.items()})

    def __repr__(self) -> str:
        return (f"<Storage from {self.initial!r}, with the predicates {list(self.predicates)} "
                f"and the instructions {list(self.instructions)}>")


class Strategy(_OfFunctions):
    """An approximation strategy (Def. 13): a function on configurations, None where undefined.

    On a storage of the catalogue it gets a counter as an int, a pushdown as a tuple with the top
    first, a declared storage as the tuple of its variables, and any other configuration as its
    text. `preimages` gives, for an image, enough configurations with that image to show all that
    the predicates and instructions can do there. The approximation is then exact.
    """

    # For strategies that were pickled without it.
    preimages: Callable[[Any], Iterable[Hashable]] | None = None

    @checked
    def __init__(self, name: str, function: Callable[[Any], object],
                 preimages: Callable[[Any], Iterable[Hashable]] | None = None) -> None:
        _require_function(name, function, ["regular", "embed"])
        self.name = name
        self.function = function
        self.preimages = preimages

    def __call__(self, configuration: Any) -> object:
        return self.function(configuration)

    def __repr__(self) -> str:
        return f"<Strategy {self.name}>"


def _shown(value: object) -> str:
    """As repr, but the same in every process: sets are sorted, and addresses left out."""
    if isinstance(value, frozenset):
        return "{" + ", ".join(sorted(map(_shown, value))) + "}"
    if type(value) is tuple:
        return "(" + ", ".join(map(_shown, value)) + ("," if len(value) == 1 else "") + ")"
    return re.sub(r" at 0x[0-9a-f]+|[\x00-\x1f]", "", repr(value))


class Names:
    """The library knows configurations and states by name. Only equal values share one."""

    def __init__(self, prefix: str = "", plain_strings: bool = False) -> None:
        self._prefix = prefix
        self._plain_strings = plain_strings
        self._names: dict[object, str] = {}
        self._values: dict[str, object] = {}
        self._lock = threading.Lock()

    def of(self, value: object, source: str) -> str:
        try:
            hash(value)
        except TypeError as error:
            raise ArgumentError(f"{source} is {value!r}, which is not hashable") from error
        with self._lock:
            if value not in self._names:
                name = (value if self._plain_strings and isinstance(value, str)
                        else self._prefix + _shown(value))
                while name in self._values:
                    name += f" #{len(self._values)}"
                self._names[value], self._values[name] = name, value
            return self._names[value]

    def value(self, name: str) -> Any:
        return self._values[name]


class _CatalogueNames:
    """As `Names`, for a storage of the catalogue."""

    def __init__(self, storage: _native.Storage) -> None:
        self._storage = storage

    def of(self, value: object, source: str) -> str:
        def text(part: object) -> str:
            return str(int(part) if isinstance(part, bool) else part)
        parts = [list(map(text, part)) if isinstance(part, tuple) else [text(part)]
                 for part in (value if isinstance(value, tuple) else [value])]
        try:
            return self._storage.name_of(parts)
        except InputError as error:
            raise InputError(f"{source} is {value!r}, but {error}") from None

    @staticmethod
    def value(name: str) -> Any:
        def frozen(part: object) -> object:
            return tuple(map(frozen, part)) if isinstance(part, list) else part
        return frozen(json.loads(name))


def _names_of(found: object, names: Names | _CatalogueNames, function: str,
              argument: str) -> list[str]:
    # A tuple or a string is far more likely one configuration than several.
    if isinstance(found, (tuple, str)) and found or not isinstance(found, Iterable):
        raise InputError(f"{function} gives {found!r} for {argument}, but "
                         "must give a list or set of configurations")
    return sorted({names.of(one, f"a result of {function} for {argument}") for one in found})


class Bridge:
    """A storage of your own or of the catalogue, and strategies on it, for the library."""

    def __init__(self, storage: Storage | _native.Storage) -> None:
        self._levels: dict[tuple[str, ...], tuple[Strategy, Names]] = {}
        self._names: Names | _CatalogueNames
        if not isinstance(storage, Storage):
            self.storage, self._names = storage, _CatalogueNames(storage)
            return
        self._names = names = Names()

        def holds(predicate: Predicate) -> Callable[[str], bool]:
            return lambda name: bool(predicate(names.value(name)))

        def step(title: str, instruction: Instruction) -> Callable[[str], list[str]]:
            return lambda name: _names_of(instruction(names.value(name)), names,
                                          f"the instruction '{title}'", name)

        self.storage = _native.Storage(
            names.of(storage.initial, "the initial configuration"),
            {title: holds(one) for title, one in storage.predicates.items()},
            {title: step(title, one) for title, one in storage.instructions.items()})

    def chain(self, strategies: Sequence[Strategy]) -> list[_native.Strategy]:
        """Each applies to the image of the one before."""
        def between(strategy: Strategy, fine: Names | _CatalogueNames,
                    images: Names) -> _native.Strategy:
            def image_of(name: str) -> str | None:
                image = strategy(fine.value(name))
                source = f"the image of {name} under {strategy.name}"
                return None if image is None else images.of(image, source)

            if strategy.preimages is None:
                return _native.Strategy(strategy.name, image_of, None)
            named = strategy.preimages
            return _native.Strategy(strategy.name, image_of, lambda name: _names_of(
                named(images.value(name)), fine, f"`preimages` of {strategy.name}", name))

        chain = []
        fine = self._names
        path: tuple[str, ...] = ()
        for strategy in strategies:
            path += (strategy.name,)
            first, images = self._levels.setdefault(path, (strategy, Names(";".join(path) + ": ")))
            if first.function is not strategy.function:
                raise InputError(f"two strategies are called '{strategy.name}'")
            chain.append(between(strategy, fine, images))
            fine = images
        return chain
