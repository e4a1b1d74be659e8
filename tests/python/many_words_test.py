"""Totals, prefixes and products."""

import pickle
from fractions import Fraction

import pytest
import stomata

GEOMETRIC = "S -> 'a' S [0.5] | 'b' S [0.25] | 'c' [0.25]"


def test_sums_over_many_words():
    g = stomata.loads(GEOMETRIC)
    assert (g.total(), g.prefix("a b")) == (1, Fraction(1, 8))
    assert g.next("a") == (0, {"a": Fraction(1, 4), "b": Fraction(1, 8), "c": Fraction(1, 8)})
    assert [run.word for run in g.best(2)] == [("c",), ("a", "c")]
    assert g.sample(1000, by_weight=True, seed=1).count(("c",)) in range(200, 300)
    assert stomata.verify(g.certificate("a", next=True) + g.certificate(prefix=True), g)


def test_a_product_is_a_model():
    g = stomata.loads(GEOMETRIC)
    finite = stomata.loads("S -> 'a' S [2] | 'c' [3]", semiring="probability")
    product = pickle.loads(pickle.dumps(g & finite)).limited(engine="both")
    assert product.weight("a c") == Fraction(3, 4)
    assert product.parse("a c")[0].tree == "(S a (S c))"
    assert product.words(2) == [("c",), ("a", "c")]
    assert product.total() == float("inf")
    assert (product & stomata.loads("S -> 'c'")).total() == Fraction(3, 4)
    assert stomata.verify(product.certificate("c"), g, finite)


def test_a_factor_must_be_finite_state():
    with pytest.raises(stomata.InputError, match="self-embedding"):
        stomata.loads(GEOMETRIC) & stomata.loads("S -> 'a' S 'b' | 'c'")
