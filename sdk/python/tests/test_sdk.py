import json
import math
import random
import subprocess
import sys
from pathlib import Path

import pytest

import hamdec
from hamdec import Instance, Row, Sense, _wire

X, Y = [0, 1, 2, 3, 4, 5], [0, 3, 5, 1, 2, 4]


def test_released_names_are_still_exported():
    released = """Answer Backend Call Formulation Heuristic Improvement Instance MissingError Model Option
        Outcome Plugin Row Sense Session Solver Status serve
        Adjacency AdjacencyResult Census Combination CountResult CountingSolver Query Skeleton SolveResult Verdict
        WeightedTour __version__ adjacent count decompose export skeleton solve solve_many
        Regular RegularCounter RegularFormulation RegularSolver VerifyResult decode verify
        Packing PackingCounter PackingFormulation PackingSolver"""
    assert set(released.split()) <= set(hamdec.__all__) <= set(dir(hamdec))


def test_pair_numbers_its_edges_along_x_and_then_y():
    g = Instance.pair(X, Y)
    assert (g.edges[0], g.edges[5], g.edges[6], g.edges[11]) == ((0, 1), (5, 0), (0, 3), (4, 0))
    assert [(e, twin) for e, twin in enumerate(g.twins) if twin is not None] == [(1, 9), (9, 1)]


def test_opposite_arcs_are_not_twins():
    assert set(Instance.pair(X, X[::-1], directed=True).twins) == {None}


def test_the_given_tours_are_no_answer_however_they_are_written():
    g = Instance.pair(X, Y)
    assert g.is_answer([0, 3, 4, 2, 1, 5], [0, 1, 2, 3, 5, 4])
    assert not g.is_answer(Y[::-1], X[2:] + X[:2])
    assert not g.is_answer(X, X)
    assert Instance(6, g.edges).is_answer(X, Y)


@pytest.mark.parametrize("directed", [False, True])
def test_random_splits_are_two_factors(directed):
    rng = random.Random(1)
    for _ in range(300):
        n = rng.randrange(3, 12)
        heads = rng.sample(2 * list(range(n)), 2 * n)  # loops and parallel edges come up
        g = Instance(n, [(e // 2, head) for e, head in enumerate(heads)], directed)
        for cycles in g.cycles(g.random_split(rng)):
            assert sorted(v for cycle in cycles for v in cycle) == list(range(n))


def test_cycles_refuses_wrong_degrees():
    with pytest.raises(ValueError, match="vertex 0"):
        Instance.pair(X, Y).cycles([True] * 12)


def test_models_survive_the_wire():
    model = hamdec.Model([(0, 1), (-2, 5)], [Row({}, Sense.AT_MOST, -1), Row({1: -3, 0: 2}, Sense.EQUAL, 4)])
    assert _wire.unpack_model(_wire.pack_model(model)) == model


@pytest.mark.parametrize(
    ("sense", "expected"),
    [(Sense.AT_MOST, [True, True, False]), (Sense.AT_LEAST, [False, True, True]), (Sense.EQUAL, [False, True, False])],
)
def test_row_holds(sense, expected):
    assert [Row({0: 2}, sense, 2).holds([value]) for value in range(3)] == expected


def test_cancelling_interrupts_only_within_the_context():
    call, seen = hamdec.Call({}), []
    assert call.remaining() == math.inf
    with call.interrupting(lambda: seen.append("stopped")):
        call.cancel()
    call.cancel()
    assert seen == ["stopped"]
    assert call.expired()


def test_run_by_hand_says_what_it_is():
    source = (
        "import hamdec\n"
        "class P(hamdec.Solver):\n"
        "    name, version, summary = 'mine', '1', 'does little'\n"
        "    def solve(self, g, call): ...\n"
        "hamdec.serve(P())"
    )
    run = subprocess.run([sys.executable, "-c", source], capture_output=True, text=True, check=False)
    assert run.returncode == 1
    assert "mine 1, a solver plugin for hamdec" in run.stderr


@pytest.mark.parametrize(
    ("role", "stage", "command", "field", "expected"),
    [
        ("solver", "solver = 'mine'", "count", "count", 1),
        ("packer", "solver = 'mine'", "solve --cycles=2", "cycles", 2),
        ("formulation", "formulation = 'mine', backend = 'sat'", "solve", "cycles", 3),
    ],
)
def test_plugins_for_any_degree(program, tmp_path, role, stage, command, field, expected):
    def run(*args, stdin=None):
        return subprocess.run([program, *args], input=stdin, capture_output=True, text=True, check=True).stdout

    plugin = [sys.executable, str(Path(__file__).with_name("regular_plugins.py")), role]
    assert "FAIL" not in run("plugins", "check", "--", *plugin)
    config = tmp_path / "config.toml"
    config.write_text(f"pipelines.auto.stages = [{{ {stage} }}]\nplugins.mine.command = {json.dumps(plugin)}")
    graph = run("generate", "--family", "circulant", "-n", "7", "--jumps", "1,2,3", "--directed")
    result = json.loads(run(*command.split(), "-c", config, "-f", "json", stdin=graph))
    assert result["decided_by"] == "mine"
    assert (result["count"] if field == "count" else len(result["cycles"])) == expected


def test_a_solver_for_any_degree_does_not_pass_off_the_given_tours():
    class Fixed(hamdec.RegularSolver):
        def __init__(self, *cycles):
            self.cycles = cycles

        def solve_regular(self, g, call):
            return hamdec.Answer(hamdec.Status.FOUND, cycles=self.cycles)

    pair, call = Instance.pair(X, Y), hamdec.Call({})
    z, w = [0, 3, 4, 2, 1, 5], [0, 1, 2, 3, 5, 4]
    assert Fixed(z, w).solve(pair, call) == hamdec.Answer(hamdec.Status.FOUND, z, w)
    assert Fixed(Y, X).solve(pair, call).status == hamdec.Status.UNKNOWN
    assert Fixed(Y, X).solve(Instance(6, pair.edges), call).status == hamdec.Status.FOUND
