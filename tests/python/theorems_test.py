import pickle

import pytest
import stomata


def test_top_does_not_keep_a_single_run_single():
    def single(m, w):
        stomata.assume(m.weight(w) == 1)
        return m.approximate("top").weight(w) == 1
    for seed in range(3):
        report = stomata.check(single, storage="pushdown", semiring="counting", unweighted=True,
                               seed=seed)
        found = report.counterexample
        assert report.verdict == "refuted" and len(found.model.transitions) <= 3
        assert not single(**found.arguments) and not single(found.model, found.word)
    assert pickle.loads(pickle.dumps(report)) == report


@pytest.mark.parametrize("storage", [None, "examples/storages/queue.wsa", "cfg"])
def test_approximation_commutes_with_the_sum(storage):
    def commutes(m, n, a, w):
        assert (m | n).approximate(a).weight(w) == (m.approximate(a) | n.approximate(a)).weight(w)
    assert stomata.check(commutes, storage=storage, semiring="counting", cases=30, seed=1,
                         strategies=["regular"] if storage == "cfg" else ())


def test_both_models_and_both_words_are_shrunk():
    def exclusive(m, n, w, v):
        return not (len(w) == 1 and m.weight(w) and len(v) == 2 and n.weight(v))
    found = stomata.check(exclusive, semiring="boolean", seed=1).counterexample.arguments
    assert not exclusive(**found)
    assert len(found["m"].transitions) == 1 and len(found["n"].transitions) <= 2


def test_what_was_hardly_tested_is_unknown():
    def gives_up(m):
        raise stomata.Partial("no idea")
    calls = iter(range(10**6))
    for theorem in (lambda m: stomata.assume(next(calls) % 20 == 0), gives_up):
        assert stomata.check(theorem, cases=60, seed=1).verdict == "unknown"

    def rare(m):
        stomata.assume(len(m.transitions) == 1)
    shards = [stomata.check(rare, cases=60, seed=1, shard=(i, 2)) for i in (1, 2)]
    assert stomata.merge(shards).verdict == stomata.check(rare, cases=60, seed=1).verdict


def test_an_error_of_the_function_is_no_verdict():
    with pytest.raises(ZeroDivisionError):
        stomata.check(lambda m: 1 / 0)
    with pytest.raises(TypeError, match="parameter word"):
        stomata.check(lambda m, word: True)


def test_a_theorem_on_a_storage_of_functions(pair, mod3):
    def keeps(m, a, w):
        return m.approximate(a).weight(w) or not m.weight(w)
    exact = stomata.Strategy("mod3", mod3.function, lambda d: [(d, 0)])
    options = dict(storage=pair, strategies=[exact], semiring="boolean", cases=8, seed=1)
    assert stomata.check(keeps, **options)


def test_named_preimages_make_an_image_exact(balanced, pair, mod3):
    anbn = stomata.load("examples/anbn.wsa")
    parity = stomata.Strategy("parity", lambda c: c % 2, preimages=lambda d: [d, d + 2])
    compared = stomata.compare(anbn.approximate(parity), anbn.approximate("parity"))
    assert compared.scope == "unbounded"
    assert anbn.approximate(parity).limited(engine="both").weight("a a b") is False
    exact = stomata.Strategy("mod3", mod3.function, lambda d: [(d, 0)])
    assert balanced.approximate(exact).convert().startswith("storage   finite")
    mod2 = stomata.Strategy("mod2", lambda c: (c[0] - c[1]) % 2, lambda d: [(d, 0)])
    assert stomata.check(storage=pair, left=mod2, right=exact, seed=1).verdict == "refuted"
    palindromes = stomata.load("examples/palindromes.wsa")
    top = stomata.Strategy("t", lambda c: c[:1],
                           lambda d: [d, *((*d, below) for below in "ab" if d)])
    assert stomata.compare(palindromes.approximate(top), palindromes.approximate("top"))


@pytest.mark.parametrize("preimages, message", [
    (lambda d: [d], "do not suffice"), (lambda d: [0], "but its image is"),
    (lambda d: [], "no preimage"), (lambda d: [d - 2], "no configuration")])
def test_a_lapse_in_the_preimages_is_an_error(preimages, message):
    with pytest.raises(stomata.InputError, match=message):
        stomata.load("examples/anbn.wsa").approximate(
            stomata.Strategy("p", lambda c: c % 2, preimages))


@pytest.mark.parametrize("path", [
    "examples/anbncn.wsa", "examples/lift.wsa", "examples/coarse-to-fine.wsa",
    "examples/storages/counter-and-stack.wsa", "examples/tolls.att"])
def test_an_automaton_is_built_again_from_its_parts(path):
    m = stomata.load(path)
    again = stomata.automaton(m.storage, m.transitions, initial=m.initial, final=m.final,
                              semiring=m.semiring)
    assert (again.storage, again.transitions, again.states) == (m.storage, m.transitions, m.states)


def test_the_parts_of_other_models(attachment, balanced, pair):
    assert attachment.rules[0].body == ("NP", "VP") and attachment.start == ("S",)
    assert not hasattr(attachment, "transitions") and not hasattr(balanced, "rules")
    assert balanced.storage is pair and balanced.transitions[2][:4] == ("1", None, "level", "stay")
    assert (balanced | balanced).weight("a b") is True


def test_a_sum_counts_both_empty_runs_and_joins_alphabets():
    def pushing(symbol):
        return stomata.automaton(f"pushdown {symbol}", [(1, "x", "any", f"push({symbol})", 1)],
                                 initial=1, final=1, semiring="counting")
    both = pushing("a") | pushing("b")
    assert (both.storage, both.weight(""), both.weight("x x")) == ("pushdown a b", 2, 2)
    with pytest.raises(stomata.InputError, match="one semiring"):
        both | stomata.load("examples/anbn.wsa")


@pytest.mark.parametrize("name, call", [
    ("word", lambda g: g.weight(3)), ("n", lambda g: g.parse("she", "2")),
    ("source", lambda g: stomata.load(3)), ("strategies", lambda g: g.approximate(3)),
    ("claim", lambda g: stomata.check(3)), ("right", lambda g: stomata.compare(g, "x")),
    ("storage", lambda g: stomata.automaton(3, [], initial=1, final=1)),
    ("semiring", lambda g: stomata.loads("S -> 'a'", semiring=3)),
    ("preimages", lambda g: stomata.Strategy("s", abs, 3))])
def test_a_wrong_argument_is_named(attachment, name, call):
    with pytest.raises(TypeError, match=f"^{name} is"):
        call(attachment)
