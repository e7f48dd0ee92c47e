import dataclasses
import datetime
import itertools
import multiprocessing
import os
import pickle
import random
import shutil
import signal
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import hamdec
from hamdec import _session

pytestmark = pytest.mark.usefixtures("program")

X, Y = [1, 2, 3, 4, 5, 6], [1, 4, 6, 2, 3, 5]
NINE = list(range(1, 10)), [1, 2, 4, 9, 5, 7, 8, 3, 6]
K5 = nx.complete_graph(5)


def edges(*tours):
    return Counter(frozenset(e) for t in tours for e in zip(t, [*t[1:], t[0]], strict=True))


def random_pairs(n, count):
    rng = random.Random(n)
    return [(rng.sample(range(n), n), rng.sample(range(n), n)) for _ in range(count)]


@pytest.mark.parametrize("label", [int, str, lambda v: (v, "town"), lambda v: frozenset([v]), lambda v: v / 2 - 9])
def test_results_use_the_labels(label):
    x, y = list(map(label, X)), tuple(map(label, Y))
    r = hamdec.solve([*x, x[0]], y, directed=False, pipeline="auto", time_limit=10)
    assert r and r.status == "found" and edges(r.z, r.w) == edges(x, y) and edges(r.z) not in (edges(x), edges(y))
    assert pickle.loads(pickle.dumps(r)) == r


def test_arrays_are_tours():
    r = hamdec.solve(np.array(X), np.array(Y, dtype=np.uint8), seed=np.int64(3))
    assert repr(r).startswith("SolveResult(status='found', z=[1, ")
    assert [r.status for r in hamdec.solve_many(np.array([[X, Y]] * 2), directed=True)] == ["none", "none"]


def shuffled(tour, kind):
    """A cycle whose vertices and edges come in another order than the tour's."""
    g = kind()
    g.add_nodes_from(sorted(tour))
    g.add_edges_from(sorted(zip(tour, [*tour[1:], tour[0]], strict=True)))
    return g


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph, nx.DiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("view", [lambda g: g, lambda g: g.edges, lambda g: g.edges(data=True), lambda g: g.adj])
def test_graphs_and_their_views_are_read_by_their_edges(kind, view):
    directed = kind().is_directed()
    for x, y in random_pairs(7, 15):
        want = hamdec.count(x, y, directed).count
        assert hamdec.count(view(shuffled(x, kind)), view(shuffled(y, kind))).count == want
        assert hamdec.solve(x, view(shuffled(y, kind))).status == hamdec.solve(x, y, directed).status
        if kind().is_multigraph():
            union = shuffled(x, kind)
            union.add_edges_from(shuffled(y, kind).edges())
            assert hamdec.count(view(union)).count == want
    assert hamdec.skeleton(view(shuffled(t, kind)) for t in (X, Y)).edges == [(0, 1)] * directed


def test_other_shapes_of_graphs():
    for g in nx.to_dict_of_lists(K5), nx.to_dict_of_dicts(K5), nx.to_pandas_edgelist(K5).assign(km=0.5), set(K5.edges):
        assert hamdec.count(g).count == 6
    assert hamdec.decompose({v: [(v + 1) % 5, (v + 2) % 5] for v in range(5)}).z in ([0, 1, 2, 3, 4], [0, 2, 4, 1, 3])
    assert hamdec.solve(dict.fromkeys(X).keys(), nx.path_graph(Y), time_limit=datetime.timedelta(minutes=1))


def test_directed_takes_only_yes_or_no():
    for value in True, np.True_, 1, np.int64(1), False, np.False_, 0, None:
        assert hamdec.solve(X, Y, value).status == ("none" if value else "found")
    calls = [(f, X, Y) for f in (hamdec.solve, hamdec.adjacent, hamdec.count, hamdec.export)]
    calls += [(hamdec.solve_many, [(X, Y)]), (hamdec.skeleton, [X, Y]), (hamdec.decompose, K5)]
    for (call, *args), value in itertools.product(calls, ["no", "", X, [], 2, 0.5, np.array(X), np.array([True])]):
        with pytest.raises(ValueError, match="directed must be True or False"):
            call(*args, directed=value)


def test_both_certificates():
    r = hamdec.adjacent(*NINE)
    c = r.combination
    assert not r and edges(*(t.tour for t in c.tours for _ in range(t.weight))) == edges(
        *[NINE[0]] * c.x, *[NINE[1]] * c.y
    )
    r = hamdec.adjacent("abcd", "acbd")
    cost = {frozenset((u, v)): c for u, v, c in r.costs}
    x, y, other = (sum(cost.get(e, 0) for e in edges(t)) for t in ("abcd", "acbd", "abdc"))
    assert r and x == y < other
    assert hamdec.adjacent(X, X[::-1]).status == "same"
    with pytest.raises(ValueError, match="unknown"):
        bool(hamdec.adjacent(*NINE, time_limit=1e-9))


def test_graphs():
    k5 = nx.relabel_nodes(nx.complete_graph(5), str)
    r = hamdec.decompose(k5)
    assert edges(r.z, r.w) == Counter(map(frozenset, k5.edges))
    assert hamdec.decompose(nx.line_graph(nx.petersen_graph())).status == "none"
    triangle = [(0, 1), (1, 2), (2, 0)]
    assert hamdec.decompose(nx.MultiGraph(2 * triangle)) and hamdec.decompose(np.array(2 * triangle), directed=True)
    assert hamdec.decompose(nx.complete_graph(3, nx.DiGraph))
    assert hamdec.count(k5).count == 6
    r = hamdec.count(k5, list=True, through=["012"], missed_paths=2)
    assert len(r.decompositions) == r.count == 2 and ["0", "1", "3"] in r.missed_paths
    assert hamdec.count(*NINE).count == 1


def test_any_even_degree():
    k7, both_ways = nx.relabel_nodes(nx.complete_graph(7), lambda v: (v,)), list(K5.to_directed().edges)
    for g, k in (nx.cycle_graph(5), 1), (K5, 2), (k7, 3), (nx.hypercube_graph(6), 3), (nx.MultiGraph(both_ways), 4):
        r = hamdec.decompose(g)
        assert len(r.cycles) == k and edges(*r.cycles) == Counter(map(frozenset, g.edges()))
        assert [r.z, r.w] == (r.cycles if k == 2 else [None, None])
        assert hamdec.verify(g, r) and not hamdec.verify(g, r.cycles[1:] + r.cycles[-1:] * 2)
        assert ("z" if k == 2 else f"cycle {k}") in ElementTree.fromstring(r._repr_svg_()).itertext()
    assert [len(hamdec.decompose(both_ways, directed).cycles) for directed in (True, False)] == [4, 4]
    k4 = nx.complete_graph(4, nx.DiGraph)
    assert hamdec.verify(k4, hamdec.decompose(k4), strict=True)
    counted = hamdec.count(k7, limit=5, through=[[(0,), (1,), (2,)]])
    assert hamdec.count(k7).count == 960 and [len(d) for d in counted.decompositions] == [3] * 5
    assert hamdec.verify(k7, hamdec.count(k7, through=[[(0,), (1,), (2,)]]), strict=True)


def test_a_count_may_have_thousands_of_digits():
    assert hamdec.count(nx.grid_2d_graph(4, 60, periodic=True)).count > 2**64
    assert _session._whole("1" + 5000 * "0") == 10**5000
    assert len(repr(hamdec.CountResult("counted", 10**5000))) > 5000


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: hamdec.solve(X, Y[:5]), "x has 6 vertices and y has 5"),
        (lambda: hamdec.solve(X, [1, 4, 4, 2, 3, 5]), "y visits vertex 4 twice"),
        (lambda: hamdec.solve("abcd", "abce"), "y has vertex 'e'"),
        (lambda: hamdec.solve(set(X), Y), "visiting order"),
        (lambda: hamdec.solve(np.eye(3), np.eye(3)), "hashable"),
        (lambda: hamdec.solve(3, Y), "must be a sequence"),
        (lambda: hamdec.solve(X, Y, pipeline="nowhere"), "no pipeline"),
        (lambda: hamdec.solve(X, Y, options={"exact.method": "x"}), "not one of the choices"),
        (lambda: hamdec.solve(X, Y, time_limit=-1), "time_limit"),
        *(
            (lambda limit=limit: hamdec.solve(X, Y, time_limit=limit), "time_limit must be a number of seconds")
            for limit in ("10s", "10", [1], float("nan"), True, 1j, np.array([1, 2]))
        ),
        (lambda: hamdec.solve(X, Y, seed=1.5), "seed must be a whole number"),
        (lambda: hamdec.solve(K5), "call decompose"),
        (lambda: hamdec.solve(K5, K5), "x is a graph that branches"),
        (lambda: hamdec.solve(X, nx.Graph([(1, 2), (2, 3), (3, 1), (4, 5), (5, 6), (6, 4)])), "not one cycle"),
        (lambda: hamdec.solve(X, nx.MultiGraph([*itertools.pairwise(Y[1:]), (1, 1)])), "not one cycle"),
        (lambda: hamdec.solve(X, nx.cycle_graph(Y), directed=True), "y is an undirected graph"),
        (lambda: hamdec.solve(X, nx.cycle_graph(Y).nodes), "visiting order"),
        (lambda: hamdec.solve(pd.DataFrame(np.eye(3)), [0, 1, 2]), "not a DataFrame"),
        (lambda: hamdec.skeleton({"abcd": X, "acbd": Y}), "not a dict"),
        (lambda: hamdec.count(X, Y, list="no"), "list must be True or False"),
        (lambda: hamdec.count(K5, through=[nx.path_graph(3)]), "visiting order"),
        (lambda: hamdec.decompose([[(v + j) % 7 for j in (1, 2, 5, 6)] for v in range(7)]), "dict of neighbours"),
        (lambda: hamdec.decompose(list(K5.to_directed().edges)), "listed in both directions"),
        (lambda: hamdec.decompose(K5.edges, directed=True), "says otherwise"),
        (lambda: hamdec.decompose(nx.complete_multipartite_graph(1, 2, 2, 2)), "vertex 0 has degree 6; most have 5"),
        (lambda: hamdec.export(K5, pipeline="nowhere"), "no pipeline"),
        (lambda: hamdec.decode(K5, "nowhere.sol"), "nowhere.sol"),
        (lambda: hamdec.decompose(nx.path_graph(5)), "vertex 0 has degree 1; most have 2.*cycles="),
        *((lambda k=k: hamdec.decompose(K5, cycles=k), "cycles must be") for k in (0, -1, 1.5, True, "2", 10**30)),
        (lambda: hamdec.count(K5, cycles="max"), "needs a number"),
        (lambda: hamdec.decompose(nx.complete_graph(5), directed=True), "says otherwise"),
        (lambda: hamdec.count(X, Y, through=[[1, 7]]), "has vertex 7"),
        (lambda: hamdec.count(nx.grid_2d_graph(4, 60, periodic=True), list=True), "limit"),
        (lambda: hamdec.skeleton([X, Y, NINE[0]]), r"tours\[2\] has 9"),
        (lambda: hamdec.export(X, Y, formulation="mtz", format="cnf"), "CNF cannot hold"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
    assert hamdec.solve(X, Y)


@pytest.mark.parametrize(("n", "count"), [(8, 9000), (3000, 120), (200_000, 3)])
def test_many_pairs_come_back_in_order(n, count):
    pairs = random_pairs(n, count)
    for (x, y), r in zip(pairs, hamdec.solve_many(iter(pairs)), strict=True):
        assert r.status == "none" if n == 8 and not r else r.z[0] in x and (n > 8 or edges(r.z, r.w) == edges(x, y))


def test_solve_many_is_lazy_and_keeps_what_comes_before_an_error():
    assert len(list(itertools.islice(hamdec.solve_many(itertools.repeat((X, Y))), 5))) == 5
    results = hamdec.solve_many([(X, Y), (X, Y), (X, None)])
    assert next(results) and next(results)
    with pytest.raises(ValueError, match=r"pairs\[2\]"):
        next(results)
    assert list(hamdec.solve_many([])) == []


def test_a_skeleton_has_no_undecided_pair():
    tours = [[1, 2, 3, 4, 5], [1, 2, 3, 5, 4], [1, 3, 5, 2, 4], [2, 3, 4, 5, 1]]
    assert hamdec.skeleton(tours).edges == [(0, 1), (1, 2), (1, 3)]
    with pytest.raises(RuntimeError, match="undecided"):
        hamdec.skeleton(tours, time_limit=1e-9)


def test_export_writes_what_the_command_does(program, tmp_path):
    command = [program, "export", "--formulation=mtz", "-q", "--model-format=lp", "-o-"]
    theirs = subprocess.run(command, input="1 2 3 4 5 6\n1 4 6 2 3 5\n", capture_output=True, text=True, check=True)
    hamdec.export(X, Y, tmp_path / "pair.lp", formulation="mtz")
    assert (tmp_path / "pair.lp").read_text() == theirs.stdout
    named = nx.relabel_nodes(nx.complete_graph(5), lambda v: f'a "b", {v}')
    assert 'c subtour "a \\"b\\", 0"' in hamdec.export(named, format="cnf", subtours="all")


@pytest.mark.skipif(not shutil.which("cbc") and not os.environ.get("HAMDEC_FULL"), reason="needs cbc")
@pytest.mark.parametrize("label", [int, "{:03}".format, ' "{}",'.format, lambda v: (v,), lambda v: "0" * v + "1"])
def test_a_model_goes_to_a_solver_and_back(label, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pair = [list(map(label, tour)) for tour in random_pairs(16, 1)[0]]
    for instance in pair, *([nx.relabel_nodes(nx.circulant_graph(8, j), label)] for j in ([1, 3], [1, 2, 3])):
        solutions = []
        for i in range(40):
            assert hamdec.export(*instance, "m.lp", cuts_from=solutions, pipeline="mtz") is None
            solutions.append(f"{i}.sol")
            subprocess.run(["cbc", "m.lp", "-solve", "-solu", solutions[-1]], check=True, capture_output=True)
            if (r := hamdec.decode(*instance, solutions[-1])).status != "unknown":
                break
        assert edges(*r.cycles) == (edges(*pair) if instance is pair else Counter(map(frozenset, instance[0].edges)))


def test_a_string_after_a_graph_is_a_path(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for g in K5, iter(K5.edges), nx.relabel_nodes(K5, dict(enumerate("k5.lp"))):
        assert hamdec.export(g, "k5.lp") is None and "Subject To" in Path("k5.lp").read_text()
    assert "ROWS" in hamdec.export("abcdef", "adfbce")


def test_verify():
    x, y = ([(v,) for v in tour] for tour in (X, Y))
    found, none, costs = hamdec.solve(x, y), hamdec.solve(x, y, True), hamdec.adjacent("abcd", "acbd")
    assert hamdec.verify(x, y, found) and hamdec.verify(x, y, found.cycles) and hamdec.verify(K5, hamdec.decompose(K5))
    assert hamdec.verify("abcd", "acbd", costs) and hamdec.verify(*NINE, hamdec.adjacent(*NINE))
    assert hamdec.verify(x, y, none, strict=True) and hamdec.verify(x, y, none).status == "unchecked"
    assert hamdec.verify(x, y, hamdec.SolveResult("unknown"), strict=True).status == "unchecked"
    for wrong in [x, y], [x, x], [x], [X, Y], dataclasses.replace(found, z=x), hamdec.SolveResult("none"):
        r = hamdec.verify(x, y, wrong, strict=True)
        assert not r and r.reason
    assert not hamdec.verify("abcd", "acbd", dataclasses.replace(costs, costs=[]))
    listed = hamdec.count(K5, list=True)
    assert hamdec.verify(K5, listed, strict=True) and hamdec.verify(x, y, hamdec.count(x, y), strict=True)
    assert not hamdec.verify(K5, hamdec.CountResult("counted", 7), strict=True)
    doubled = [(0, 1), (1, 0), (1, 2), (2, 1), (2, 0), (0, 2)]
    assert hamdec.verify(doubled, hamdec.decompose(doubled))
    assert not hamdec.verify(K5, dataclasses.replace(listed, count=5))


def test_pictures():
    for r, text in [
        (hamdec.solve("<bcdef", "<dfbce"), "w"),
        (hamdec.adjacent(*NINE), "t3"),
        (hamdec.adjacent("abcd", "acbd"), "-1"),
        (hamdec.count(K5), "6 Hamiltonian decompositions."),
        (hamdec.count(X, Y, True, list=True), "1 Hamiltonian decomposition, x and y included."),
        (hamdec.skeleton([X, Y, X]), "0 of the 3 pairs of tours are adjacent."),
        (hamdec.skeleton([X]), "0"),
        (hamdec.Skeleton(6, [(0, 1), (1, 2), (3, 4)]), "5"),
    ]:
        assert text in ElementTree.fromstring(svg := r._repr_svg_()).itertext() and "NaN" not in svg


def test_the_module_runs_the_command_and_scaffolds_for_its_interpreter(tmp_path):
    def run(*words):
        return subprocess.run(
            [sys.executable, "-m", "hamdec", *words],
            cwd=tmp_path,
            env=os.environ | {"PATH": os.defpath},
            input="1 2 3 4 5 6\n1 4 6 2 3 5\n",
            capture_output=True,
            text=True,
        )

    assert run("nonsense").returncode == 2
    assert run("plugins", "new", "mine", "--role=solver", "--lang=python").returncode == 0
    assert "found, decided by mine" in run("solve", "-c", "mine/hamdec.toml", "-p", "mine").stdout


def test_calls_follow_the_environment(tmp_path, monkeypatch):
    late, config = tmp_path / "hamdec-plugin-c", tmp_path / "config.toml"
    late.write_text(f"#!/bin/sh\nexec '{sys.executable}' '{Path(__file__).with_name('counting_plugin.py')}'\n")
    late.chmod(0o755)
    config.write_text("pipelines.c.stages = [{ solver = 'c' }]")
    assert hamdec.solve(X, Y, config=config)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    assert hamdec.count(X, Y, True, config=config, pipeline="c").decided_by == "c"


def solve_one(pair):
    return hamdec.solve(*pair)


def test_threads_and_processes():
    pairs = random_pairs(30, 60)
    expected = list(map(solve_one, pairs))
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(solve_one, pairs)) == expected
    with multiprocessing.get_context("fork").Pool(2) as processes:
        assert processes.map(solve_one, pairs) == expected
    assert solve_one(pairs[0]) == expected[0]


def marked(mark):
    found = []
    for path in Path("/proc").glob("[0-9]*/environ"):
        try:
            found += [path] * (mark.encode() in path.read_bytes())
        except OSError:
            continue
    return found


@pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")
@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGKILL])
def test_no_process_outlives_python(sent, tmp_path):
    script = """
import hamdec, random, sys
assert not {"grpc", "numpy", "networkx", "igraph", "rustworkx", "scipy", "pandas"} & set(sys.modules)
first = hamdec.solve("abcdef", "adfbce").status
receive = hamdec._session._Session.receive

def tell_and_receive(session):
    hamdec._session._Session.receive = receive
    print(first, flush=True)  # The count has been sent, and takes longer than any test.
    return receive(session)

hamdec._session._Session.receive = tell_and_receive
try:
    hamdec.count(range(300), random.sample(range(300), 300))
except KeyboardInterrupt:
    print(hamdec.solve("abcdef", "adfbce").status)
"""
    with subprocess.Popen(
        [sys.executable, "-c", script], stdout=subprocess.PIPE, env=os.environ | {"MARK": str(tmp_path)}
    ) as python:
        assert python.stdout.readline() == b"found\n"
        assert len(marked(f"MARK={tmp_path}")) >= 3  # Python, the program and its plugins
        python.send_signal(sent)
        assert python.stdout.read() == (b"found\n" if sent == signal.SIGINT else b"")
    deadline = time.monotonic() + 5
    while marked(f"MARK={tmp_path}"):
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_a_plugin_in_python_can_count(program, tmp_path):
    plugin = Path(__file__).with_name("counting_plugin.py")
    config = tmp_path / "config.toml"
    config.write_text(
        f"plugins.c.command = ['{sys.executable}', '{plugin}']\npipelines.c.stages = [{{ solver = 'c' }}]"
    )
    ours, theirs = (hamdec.count(X, Y, True, missed_paths=2, config=config, pipeline=name) for name in ("auto", "c"))
    assert (theirs.decided_by, theirs.count, theirs.missed_paths) == ("c", ours.count, ours.missed_paths)
    slow = hamdec.count(*random_pairs(40, 1)[0], True, config=config, pipeline="c", time_limit=0.1)
    assert (slow.status, slow.count, slow.at_least) == ("unknown", None, 1)
    if os.environ.get("HAMDEC_SLOW"):
        check = subprocess.run(
            [program, "plugins", "check", "-c", config, "c"], capture_output=True, text=True, check=False
        )
        assert check.returncode == 0 and "ok    counts and lists" in check.stdout, check.stdout


def test_the_example(tmp_path):
    example = Path(__file__).parents[3] / "examples" / "skeleton.py"
    run = subprocess.run([sys.executable, example], cwd=tmp_path, capture_output=True, text=True, check=True)
    assert 0 < int(run.stdout.split()[0]) < 66
    assert (tmp_path / "skeleton.png").read_bytes().startswith(b"\x89PNG")
