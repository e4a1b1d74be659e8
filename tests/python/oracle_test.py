import functools
import runpy

import nltk
import pytest
import stomata

load = functools.lru_cache(stomata.loads)


def best(text, word, n=1):
    return load(text).parse(word, n)


def test_a_right_parser_passes_on_large_instances():
    report = stomata.oracle(lambda text, word: best(text, word, 3), n=3, seed=1, cases=60)
    assert report and report.data["reached"]["length"] == 40
    assert report.data["reached"]["rules"] > 50 and report.data["trees"] > 500


def test_a_parser_that_fails_on_long_words_is_refuted():
    report = stomata.oracle(lambda text, word: load(text).weight(word) if len(word) < 13 else 0,
                            seed=1)
    assert not report and len(report.counterexample["word"]) == 13
    assert report.counterexample["file"].count("->") <= 3


@pytest.mark.parametrize("spoil, why", [
    (lambda runs: [(run.weight, f"(S {run.tree})") for run in runs], "no rule S → S"),
    (lambda runs: [(run.weight, run.tree.replace(" a", " b")) for run in runs], "leaves"),
    (lambda runs: [(run.weight, runs[0].tree) for run in runs], "weighs|more often"),
    (lambda runs: [(run.weight, run.tree[:-1]) for run in runs], "not closed")])
def test_wrong_trees_are_refuted(spoil, why):
    report = stomata.oracle(lambda text, word: spoil(best(text, word, 2)), n=2, seed=1)
    with pytest.raises(AssertionError, match=f"wrong tree: .*({why})"):
        assert report, report.text


def test_tied_trees_may_come_in_any_order_but_each_once():
    def trees(text, word):
        return [run.tree for run in reversed(best(text, word, 6))]
    catalan = stomata.loads("S -> S S | 'a'")
    flags = dict(file=catalan, n=3, cases=8, max_length=8, seed=1)
    assert stomata.oracle(trees, **flags)
    report = stomata.oracle(lambda text, word: [best(text, word)[0].tree for _ in
                                                trees(text, word)], **flags)
    assert "more often" in report.counterexample["why"]
    assert len(report.counterexample["word"]) == 3


def test_a_failure_shrinks_the_users_grammar():
    def forgets_with(text, word):
        return 0 if "with" in word else load(text).weight(word)
    report = stomata.oracle(forgets_with, file="examples/attachment.pcfg", seed=1)
    assert report.counterexample["word"] == ["with"]
    assert report.counterexample["file"].count("->") == 1


def test_an_exception_comes_whole_with_the_smallest_instance():
    with pytest.raises(ZeroDivisionError) as caught:
        stomata.oracle(lambda text, word: 0 // (len(word) - 2) or load(text).weight(word), seed=1)
    assert "word      a a\n" in caught.value.__notes__[0]


def test_the_parsers_of_nltk():
    def viterbi(text, word):
        return nltk.ViterbiParser(nltk.PCFG.fromstring(text)).parse(word)
    report = stomata.oracle(viterbi, semiring="viterbi", empty_rules=False, cases=12, seed=1)
    assert report and report.data["trees"] > 20
    assert not stomata.oracle(viterbi, semiring="viterbi", seed=1)
    assert stomata.oracle(lambda text, w: nltk.ChartParser(nltk.CFG.fromstring(text)).parse(w),
                          semiring="counting", cycles=False, cases=12, seed=1)


def test_giving_up_does_not_pass():
    def timid(text, word):
        if len(word) > 1:
            raise stomata.Partial("too long")
        return load(text).weight(word)
    report = stomata.oracle(timid, cases=5, seed=1)
    assert report.verdict == "held" and not report


def test_the_fault_in_lark_is_the_one_that_the_manual_shows(capsys):
    runpy.run_path("examples/adapters/lark_adapter.py", run_name="__main__")
    printed = capsys.readouterr().out.strip()
    with open("docs/oracle.md", encoding="utf-8") as manual:
        assert "refuted" in printed and printed in manual.read()
