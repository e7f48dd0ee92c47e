import itertools
import multiprocessing
import os
import pickle
import random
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
import pytest

import hamdec
from hamdec import _session

pytestmark = pytest.mark.usefixtures("program")

X, Y = [1, 2, 3, 4, 5, 6], [1, 4, 6, 2, 3, 5]
NINE = list(range(1, 10)), [1, 2, 4, 9, 5, 7, 8, 3, 6]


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
        (lambda: hamdec.decompose(nx.petersen_graph()), "vertex 0 has degree 3"),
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


def test_pictures():
    for r, title in (hamdec.solve("<bcdef", "<dfbce"), "w"), (hamdec.adjacent(*NINE), "t3"), (hamdec.count(X, Y), "y"):
        assert title in ElementTree.fromstring(r._repr_svg_()).itertext()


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
assert not {"grpc", "numpy", "networkx"} & set(sys.modules)
print(hamdec.solve("abcdef", "adfbce").status, flush=True)
try:
    hamdec.count(range(300), random.sample(range(300), 300))
except KeyboardInterrupt:
    print(hamdec.solve("abcdef", "adfbce").status)
"""
    with subprocess.Popen(
        [sys.executable, "-c", script], stdout=subprocess.PIPE, env=os.environ | {"MARK": str(tmp_path)}
    ) as python:
        assert python.stdout.readline() == b"found\n"
        time.sleep(0.3)
        assert len(marked(f"MARK={tmp_path}")) == 3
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
