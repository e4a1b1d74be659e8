"""Storages and strategies that are Python functions."""

import json
import pickle
import re
import threading
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from . import _native
from ._errors import InputError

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
        raise InputError(f"'{name}' is {function!r}, which is no function")


class Storage(_OfFunctions):
    """A data storage (Def. 1), whose configurations are the hashable values that can be reached.

    A predicate says whether it holds of a configuration. An instruction gives a list or set of the
    next ones, which is empty where it is undefined. `any` and `stay` come for free. The functions
    must depend on their argument alone.
    """

    def __init__(self, initial: Hashable, predicates: Mapping[str, Predicate] | None = None,
                 instructions: Mapping[str, Instruction] | None = None) -> None:
        self.initial = initial
        self.predicates = dict(predicates or {})
        self.instructions = dict(instructions or {})
        for name, function in [*self.predicates.items(), *self.instructions.items()]:
            _require_function(name, function, ["any", "stay"])
        Names().of(initial, "the initial configuration")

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
    first, and any other configuration as its text.
    """

    def __init__(self, name: str, function: Callable[[Any], object]) -> None:
        _require_function(name, function, ["regular", "embed"])
        self.name = name
        self.function = function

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
            raise InputError(f"{source} is {value!r}, which is not hashable") from error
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


def _value_in_catalogue(name: str) -> object:
    value: Any = json.loads(name)
    return tuple(value) if isinstance(value, list) else value


class Bridge:
    """A storage, or else one of the catalogue, and strategies on it, as the library takes them."""

    def __init__(self, storage: Storage | None) -> None:
        names = Names()
        self._levels: dict[tuple[str, ...], tuple[Strategy, Names]] = {}
        self._value = names.value if storage else _value_in_catalogue

        def holds(predicate: Predicate) -> Callable[[str], bool]:
            return lambda name: bool(predicate(names.value(name)))

        def step(title: str, instruction: Instruction) -> Callable[[str], list[str]]:
            def successors(name: str) -> list[str]:
                found = instruction(names.value(name))
                # A tuple or a string is far more likely one configuration than several.
                if isinstance(found, (tuple, str)) and found or not isinstance(found, Iterable):
                    raise InputError(f"the instruction '{title}' gives {found!r} for {name}, but "
                                     "must give a list or set of configurations")
                return sorted({names.of(one, f"a result of '{title}' for {name}") for one in found})
            return successors

        self.storage = None if storage is None else _native.Storage(
            names.of(storage.initial, "the initial configuration"),
            {title: holds(one) for title, one in storage.predicates.items()},
            {title: step(title, one) for title, one in storage.instructions.items()})

    def chain(self, strategies: Sequence[Strategy]) -> list[_native.Strategy]:
        """Each applies to the image of the one before."""
        def mapping(strategy: Strategy, value: Callable[[str], Any],
                    images: Names) -> Callable[[str], str | None]:
            def image_of(name: str) -> str | None:
                image = strategy(value(name))
                source = f"the image of {name} under {strategy.name}"
                return None if image is None else images.of(image, source)
            return image_of

        chain = []
        value = self._value
        path: tuple[str, ...] = ()
        for strategy in strategies:
            path += (strategy.name,)
            first, images = self._levels.setdefault(path, (strategy, Names(";".join(path) + ": ")))
            if first.function is not strategy.function:
                raise InputError(f"two strategies are called '{strategy.name}'")
            chain.append(_native.Strategy(strategy.name, mapping(strategy, value, images)))
            value = images.value
        return chain
