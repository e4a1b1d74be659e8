"""Questions about all words."""

import pytest

import stomata


def test_a_witness_has_two_runs():
    found = stomata.decide("unambiguous", stomata.loads("S -> S S | 'a'"))
    assert (bool(found), found.verdict, found.witness.word) == (False, "refuted", ("a", "a", "a"))
    assert found.witness.shortest and len(found.witness.runs) == 2


def test_a_proof_has_a_certificate():
    models = stomata.loads("S -> a S b | a b"), stomata.loads("S -> a S b b | a b b")
    proof = stomata.decide("disjoint", *models, certificate=True)
    assert proof and proof.method == "counting"
    assert stomata.verify(proof.certificate, *models)


def test_an_approximation_may_be_ambiguous():
    model = stomata.loads("S -> a S a | b S b | c")
    assert stomata.decide("unambiguous", model)
    assert not stomata.decide("empty", model.approximate("top"))


def test_a_wrong_number_of_models_is_refused():
    with pytest.raises(stomata.InputError, match="two models or more"):
        stomata.decide("disjoint", stomata.loads("S -> a"))
