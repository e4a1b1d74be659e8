"""Grammars of other tools and of text, covers and forms."""

import pickle

import pytest

import stomata

WORDS = 'root ::= word (" " word)*\nword ::= [^ ]+'


def test_a_word_of_a_grammar_of_text_is_the_text():
    model = pickle.loads(pickle.dumps(stomata.loads(WORDS, from_="gbnf")))
    assert model.weight("añ 日") and not model.weight("a  b")
    assert model.parse("añ")[0].tree == "(root (word a ñ))"
    assert model.approximate("regular").weight("ü")
    assert stomata.verify(model.certificate("añ", 1), model)


def test_models_of_text_meet_over_their_joint_classes():
    letters, most = (stomata.loads(text, from_="regex") for text in ("[a-z]", "[a-pr-z]"))
    comparison = stomata.compare(letters, most, certificate=True)
    assert comparison.witness.word == ("q",)
    assert stomata.verify(comparison.certificate, letters, most)
    assert (letters & most).weight("z") and not (letters & most).weight("q")
    assert (most | stomata.loads("[0-9q]", from_="regex")).weight("7")
    assert stomata.decide("disjoint", most, stomata.loads("q", from_="regex"))


def test_chars_splits_literals():
    assert stomata.loads('s ::= "ab" "c"', chars=True).weight("abc")


def test_a_cover_has_its_share():
    model = stomata.loads("S -> aSb | c")
    cover = model.cover(2)
    assert cover.share == 1 and all(map(model.weight, cover))
    misses = model.cover(near_misses=True)
    assert misses and not any(map(model.weight, misses))


def test_a_form_is_required():
    model = stomata.loads("S -> aSb | ab")
    assert stomata.compare(model, model, require="cnf").verdict == "wrong-form"
    assert stomata.compare(model, stomata.loads(model.convert(apply="cnf")), require="cnf")
    with pytest.raises(stomata.InputError, match="dfa"):
        stomata.compare(model, model, require="dfaa")
