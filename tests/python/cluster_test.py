import pickle

import distributed
import pytest
import stomata


def again(thing):
    return pickle.loads(pickle.dumps(thing))


def test_all_can_be_pickled(attachment, balanced, mod3):
    for model, word in [(attachment, "she saw she"), (attachment.approximate("top"), "she saw she"),
                        (stomata.load("examples/copy.mcfg"), "a a"),
                        (stomata.load("examples/mirror.jff"), "a a"),
                        (balanced, "a b"), (balanced.approximate(mod3), "a a a")]:
        assert again(model).weight(word) == model.weight(word) != 0
        assert again(model.parse(word)) == again(model).parse(word)
    for report in [stomata.check("thm-21", without="total", seed=6), stomata.prove("lem-20"),
                   stomata.compare(attachment, attachment, up_to=3), attachment.explain("she"),
                   stomata.oracle(lambda text, word: 0, seed=1)]:
        assert again(report) == report
    assert again(stomata.Partial("why", 3)).lower_bound == 3
    assert again(stomata.InputError("f:2:3: no")).line == 2
    assert again(stomata.Text("a", {".lex": "b"})).companions == {".lex": "b"}


def test_a_cluster_gives_the_answers_of_one_process(pair, mod3, attachment):
    corpus = attachment.sample(30, seed=1)
    campaigns = [dict(claim="thm-34-i"), dict(claim="thm-26", without="injective")]
    shared = dict(storage=pair, strategies=[mod3], cases=40, seed=3, explore=20)
    cluster = distributed.LocalCluster(n_workers=2, threads_per_worker=1, dashboard_address=None,
                                       host="127.0.0.1")
    with cluster, distributed.Client(cluster) as client:
        parses = client.map(attachment.parse, [" ".join(word) for word in corpus], n=2)
        assert client.gather(parses) == [attachment.parse(word, 2) for word in corpus]
        for campaign in campaigns:
            shards = client.gather([client.submit(stomata.check, **campaign, **shared, shard=(i, 3))
                                    for i in (1, 2, 3)])
            assert stomata.merge(shards) == stomata.check(**campaign, **shared)
    with pytest.raises(stomata.InputError, match="not all the shards"):
        stomata.merge(shards[1:])
