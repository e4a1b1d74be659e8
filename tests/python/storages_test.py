import os
import runpy
import signal
import threading

import pytest
import stomata


def counter(**more):
    return stomata.Storage(0, {"zero": lambda c: c == 0}, {
        "inc": lambda c: [c + 1], "dec": lambda c: [c - 1] if c else [], **more})


def test_the_queue_takes_fifteen_lines_and_every_claim_of_the_paper(capsys):
    with open("examples/queue/fifo.py", encoding="utf-8") as file:
        assert len(file.readlines()) <= 15
    runpy.run_path("examples/queue/fifo.py")
    assert capsys.readouterr().out.count(": held.") == 17


def test_a_counterexample_holds_on_the_real_storage(pair, mod3):
    report = stomata.check("thm-26", storage=pair, strategies=[mod3], without="injective", seed=1)
    found = report.counterexample
    assert report.verdict == "refuted" and not report and not report.explored.complete
    transitions = found.text[found.text.index("% from"):]
    states = [line for line in found.text.splitlines() if line.startswith(("initial", "final"))]
    real = stomata.loads("\n".join([*states, transitions]), storage=pair)
    assert not real.weight(found.word) and real.approximate(mod3).weight(found.word)


def test_a_report_says_if_the_strategy_was_not_used(pair, mod3):
    report = stomata.check("thm-26", storage=pair, strategies=[mod3], cases=20, seed=1)
    assert report and any("mod3 is not injective" in note for note in report.notes)


def test_words_lead_further_than_any_horizon(balanced, mod3):
    assert balanced.weight("a " * 700 + "b " * 700) is True
    assert balanced.weight("a " * 700 + "b " * 699) is False
    assert balanced.parse("b a")[0].transitions == (2, 1, 3)
    assert balanced.words(3) == [(), ("a", "b"), ("b", "a")]
    steps = balanced.explain("a b").data["runs"][0]["fine"]["steps"]
    assert steps[-1]["storage"]["text"] == "(1, 1)"
    rejected = balanced.explain("a").data
    assert "prefix" not in rejected and rejected["notes"] == []
    witness = stomata.compare(balanced, balanced.approximate(mod3), up_to=3).witness
    assert (witness.word, witness.difference) == (("a", "a", "a"), "gained")


def test_an_endless_search_is_exact_only_if_its_bounds_meet():
    def pumping(last, semiring):
        return stomata.automaton(counter(), [(1, None, "any", "inc", 1), (1, "a", last, "dec", 2)],
                                 initial=1, final=2, semiring=semiring).limited(effort=0.01)
    assert pumping("any", "boolean").weight("a") is True
    assert pumping("zero", "boolean").weight("a a") is False
    with pytest.raises(stomata.Partial, match="go on beyond"):
        pumping("zero", "boolean").weight("a")
    with pytest.raises(stomata.Partial) as caught:
        pumping("any", "counting").weight("a")
    assert caught.value.lower_bound > 100


def test_a_preimage_that_is_not_found_makes_nothing_exact_and_refutes_nothing():
    # Only as the image of a million can 0 be decremented.
    far = stomata.Strategy("far", lambda c: 0 if c == 10**6 else c)
    climb = stomata.automaton(counter(), [(1, "a", "any", "dec", 2)], initial=1, final=2)
    with pytest.raises(stomata.Partial, match="preimage") as caught:
        climb.approximate(far).weight("a")
    assert caught.value.lower_bound is False
    for claim in ("thm-21", "thm-26", "thm-34-i", "lem-20"):
        assert stomata.check(claim, storage=counter(), strategies=[far], cases=30, seed=1)
    gap = stomata.Strategy("gap", lambda c: None if 0 < c < 10**6 else 0)
    report = stomata.check(storage=stomata.Storage(0, {}, {"inc": lambda c: [c + 1]}), right=gap)
    assert report.verdict == "unknown" and report.candidate and not report.counterexample


def test_the_rim_of_what_is_explored_refutes_nothing():
    # `inc` always applies, but not within the explored part.
    storage = stomata.Storage(0, {}, {"inc": lambda c: [c + 1]})
    report = stomata.check(storage=storage, left=stomata.Strategy("one", lambda c: 0), explore=4,
                           cases=50, seed=1)
    assert report.verdict == "unknown" and report.undecided > 0


def test_a_finite_storage_is_decided():
    mod2, mod3 = (stomata.Strategy(f"mod{k}", lambda c, k=k: c % k) for k in (2, 3))
    small = counter().restricted(lambda c: c < 12)
    report = stomata.check(storage=small, left=mod2, right=mod3, seed=1)
    assert report.verdict == "refuted" and report.explored == (12, 11, True)
    mod6 = stomata.Strategy("mod6", lambda c: c % 6)
    assert stomata.check(storage=small, left=mod6, right=[mod6, mod3], cases=20)


def test_a_finite_storage_has_a_known_language():
    few = stomata.automaton(counter().restricted(lambda c: c < 3), [(1, "a", "any", "inc", 1)],
                            initial=1, final=1)
    assert few.words() == [(), ("a",), ("a", "a")]
    assert stomata.compare(few, stomata.loads("S -> aa | a | ε")).scope == "unbounded"


@pytest.mark.parametrize("one, other, same", [
    (frozenset([1, 9]), frozenset([9, 1]), True), (2, "2", False), ((1, 2), (1, 2), True)])
def test_states_are_told_apart_by_equality(one, other, same):
    moves = [(0, "a", "any", "inc", one), (other, "ε", "any", "inc", 3)]
    assert stomata.automaton(counter(), moves, initial=0, final=(3,)).weight("a") == same
    assert stomata.automaton(counter(), moves, initial=0, final=other).weight("a") == same


def test_a_strategy_on_a_storage_of_the_catalogue():
    anbn = stomata.load("examples/anbn.wsa")
    assert anbn.approximate(stomata.Strategy("odd", lambda c: c % 2)).weight("b b")
    second = stomata.Strategy("second", lambda stack: stack[1:2])
    assert stomata.check("thm-21", storage="pushdown", strategies=[second], cases=20, seed=1,
                         explore=12)


def test_an_exception_reaches_the_caller_whole(pair, balanced):
    class Own(Exception):
        pass

    def fail(_):
        raise Own("mine", 7)
    broken = stomata.Strategy("broken", fail)
    for call in [lambda: stomata.check("thm-21", storage=pair, strategies=[broken]),
                 lambda: balanced.approximate(broken),
                 lambda: stomata.automaton(counter(inc=fail), [(1, "a", "any", "inc", 1)],
                                           initial=1, final=1).words()]:
        with pytest.raises(Own) as caught:
            call()
        assert caught.value.args == ("mine", 7) and caught.traceback[-1].name == "fail"


@pytest.mark.parametrize("instruction, message", [
    (lambda c: c + 1, "list or set"), (lambda c: (c, c), "list or set"),
    (lambda c: [[c]], "not hashable")])
def test_a_wrong_result_is_named(instruction, message):
    with pytest.raises(stomata.InputError, match=f"'inc'.*{message}"):
        stomata.check("lem-8", storage=counter(inc=instruction))


@pytest.mark.parametrize("call", [
    lambda: stomata.load("examples/catalan.cfg", semiring="counting").weight("a " * 3000),
    lambda: stomata.check("engines", cases=10**9),
    lambda: stomata.prove("thm-34-i", configurations=6, transitions=4, steps=5),
    lambda: stomata.oracle(lambda text, word: stomata.loads(text).weight(word), cases=10**9)])
def test_another_thread_runs_during_a_long_call_and_ctrl_c_ends_it(call):
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.4, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        call()
    signal.signal(signal.SIGINT, previous)
