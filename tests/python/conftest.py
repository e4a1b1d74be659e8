import pytest
import stomata


@pytest.fixture
def pair():
    return stomata.Storage(
        initial=(0, 0),
        predicates={"level": lambda c: c[0] == c[1]},
        instructions={"left": lambda c: [(c[0] + 1, c[1])], "right": lambda c: [(c[0], c[1] + 1)]})


@pytest.fixture
def mod3():
    return stomata.Strategy("mod3", lambda c: (c[0] - c[1]) % 3)


@pytest.fixture
def balanced(pair):
    """As many a as b."""
    return stomata.automaton(
        pair, [(1, "a", "any", "left", 1), (1, "b", "any", "right", 1),
               (1, None, "level", "stay", 2)], initial=1, final=2)


@pytest.fixture
def attachment():
    return stomata.load("examples/attachment.pcfg")
