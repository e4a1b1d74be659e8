"""The queue of queue.cpp, with the paper's claims checked on it."""
import stomata

queue = stomata.Storage(
    initial=(),
    predicates={"empty": lambda c: not c, "front_a": lambda c: c[:1] == ("a",),
                "front_b": lambda c: c[:1] == ("b",)},
    instructions={"enqueue_a": lambda c: [c + ("a",)], "enqueue_b": lambda c: [c + ("b",)],
                  "dequeue": lambda c: [c[1:]] if c else []})
front = stomata.Strategy("front", lambda c: c[:1])

for claim in stomata.claims():
    if claim.of_the_paper:
        print(stomata.check(claim.name, storage=queue, strategies=[front], cases=50, seed=1))
