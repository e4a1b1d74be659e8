import dataclasses
import json
import os
import subprocess
from decimal import Decimal
from fractions import Fraction

import nltk
import pytest
import stomata

SENTENCE = "she saw the owl with the telescope"


def command(*arguments):
    done = subprocess.run([os.environ["STOMATA_PROGRAM"], *arguments, "--json"],
                          capture_output=True, text=True)
    return json.loads(done.stdout.splitlines()[-1])


def test_runs_are_those_of_the_command(attachment):
    printed = command("parse", "examples/attachment.pcfg", SENTENCE, "-n", "5")["runs"]
    runs = attachment.parse(SENTENCE, n=5)
    assert [(str(run.weight), run.tree) for run in runs] == [tuple(r.values()) for r in printed]
    assert attachment.weight(SENTENCE.split()) == sum(run.weight for run in runs)
    (run,) = stomata.load("examples/anbn.wsa").parse("a b")
    assert (run.weight, run.tree, run.transitions) == (True, None, (1, 2, 4))


@pytest.mark.parametrize("text, options, word, weight", [
    ("S -> 'a'", {}, "", False),
    ("S -> S S | 'a'", {"semiring": "counting"}, "a " * 40, 680425371729975800390),
    ("S -> S | 'a'", {"semiring": "counting"}, "a", Decimal("inf")),
    ("S -> 'a' S [1/3] | [2/3]", {}, "a " * 50, Fraction(2, 3**51)),
    ("S -> 'a' S [1e100] | [1]", {"semiring": "counting"}, "a " * 50, 10**5000),
    ("0 1 a -0.75\n1", {}, "a", Fraction(-3, 4)),
    ("S -> S S [1/4] | [1/4]", {}, "", Decimal("0.267949192431123")),
], ids=range(7))
def test_weights_are_exact_numbers(text, options, word, weight):
    found = stomata.loads(text, **options).weight(word, full=True)
    assert type(found) is type(weight) and found == weight


def test_a_long_run_keeps_its_fraction():
    (run,) = stomata.loads("S -> 'a' S [1/3] | [2/3]").parse("a " * 200)
    assert run.weight == Fraction(2, 3**201)


def test_giving_up_is_an_exception():
    slow = stomata.load("examples/catalan.cfg", semiring="counting").limited(timeout=0.01)
    with pytest.raises(stomata.Partial, match="time limit") as caught:
        slow.weight("a " * 2000)
    assert caught.value.lower_bound == 0
    with pytest.raises(stomata.Partial, match="improves"):
        stomata.loads("S -> S [2] | 'a' [1]").parse("a")
    with pytest.raises(stomata.Partial, match="neither side"):
        stomata.compare(slow, slow, words=[""])


def test_bad_input_names_its_place(attachment):
    with pytest.raises(stomata.InputError, match="did you mean 'inc'") as caught:
        stomata.loads("storage count\ninitial 1\n1 a any icn 1")
    assert (caught.value.line, caught.value.column) == (3, 9)
    with pytest.raises(stomata.InputError, match="no-such-file"):
        stomata.load("no-such-file")
    with pytest.raises(stomata.InputError, match="parity"):
        attachment.approximate("parity")
    with pytest.raises(stomata.InputError, match="n is 0"):
        attachment.parse("she", 0)
    with pytest.warns(stomata.InputWarning, match="no symbol 'shesaw'") as warned:
        assert attachment.weight("shesaw") == 0
    assert warned[0].filename == __file__


@pytest.mark.filterwarnings("ignore::stomata.InputWarning")
def test_words_and_conversions():
    anbn = stomata.load("examples/anbn.wsa")
    assert anbn.words(2) == [("a", "b"), ("a", "a", "b", "b")] == anbn.words(up_to=5)
    assert anbn.sample(1, length=6) == [tuple("aaabbb")]
    again = stomata.loads(anbn.approximate("bound:2").convert("att", apply="minimal"))
    assert again.words() == anbn.words(2)
    assert ".parens" in anbn.convert("att").companions


def test_comparing(attachment):
    comparison = stomata.compare(attachment, attachment.approximate("regular"), up_to=4)
    printed = command("compare", "examples/attachment.pcfg", "--approx", "regular", "--up-to", "4")
    assert comparison.verdict == "held"
    assert comparison.data["witness"] == printed["witness"]
    assert comparison.witness.left == attachment.weight(comparison.witness.word)
    other = stomata.compare(stomata.loads("S -> aSb | ε"), stomata.loads("S -> aSb | ab"), up_to=4)
    assert (other.verdict, other.witness) == ("different", stomata.Difference((), "lost", 1, 0))


def test_explaining_and_proving(attachment):
    assert attachment.explain("she saw the").data["prefix"]["next"] == ["barn", "owl", "telescope"]
    assert stomata.prove(storage="pushdown", left="top:2", right="top").scope == "unbounded"
    proof = stomata.prove("thm-21", without="total")
    found = proof.counterexample
    assert not proof and found.model.weight(found.word)
    assert not found.model.approximate(*found.approx).weight(found.word)


def test_what_was_not_looked_at_does_not_pass(attachment):
    with pytest.raises(stomata.InputError, match="must be a stomata.Storage"):
        stomata.check("thm-21", storage=attachment)
    with pytest.raises(stomata.InputError, match="takes no `without`"):
        stomata.prove(left="top:2", right="top", without="total")
    proof = stomata.prove("thm-21")
    gave_up = dataclasses.replace(proof.weaker, verdict="unknown")
    assert proof and not dataclasses.replace(proof, weaker=gave_up)


def test_grammars_and_trees_of_nltk(attachment):
    grammar = attachment.to_nltk()
    (best,) = nltk.ViterbiParser(grammar).parse(SENTENCE.split())
    (run,) = stomata.load(grammar).parse(SENTENCE)
    assert run.tree.to_nltk() == nltk.Tree.convert(best)
    assert attachment.derivations(best)[0].weight == run.weight == pytest.approx(best.prob())
    odd = nltk.Nonterminal("S|<(>")
    (run,) = stomata.load(nltk.CFG(odd, [nltk.Production(odd, ["'\")"])])).parse(["'\")"])
    assert run.tree.to_nltk() == nltk.Tree("S|<(>", ["'\")"])
    with pytest.raises(stomata.InputError, match="no rule S → NP"):
        attachment.derivations("(S (NP she))")


def test_everything_draws_itself_and_names_stay_text():
    grammar = stomata.loads("S -> '<script>' S | ")
    automaton = stomata.loads("0 1 <script>\n1")
    for thing in [grammar, automaton, grammar.approximate("regular"), *grammar.parse("<script>"),
                  *automaton.parse("<script>"), stomata.compare(grammar, automaton, up_to=2),
                  grammar.explain("<script>")]:
        assert "&lt;script&gt;" in thing._repr_html_() and "<script>" not in thing._repr_html_()
    assert "<svg" in stomata.check("thm-21", without="total", seed=6)._repr_html_()
