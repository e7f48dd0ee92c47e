"""Odd degree, and cycles=."""

import dataclasses
import os
import shutil
import subprocess
from collections import Counter

import networkx as nx
import pytest

import hamdec

pytestmark = pytest.mark.usefixtures("program")

GRID = nx.grid_2d_graph(4, 4)


def edges(cycles, matching=()):
    return Counter(map(frozenset, [*((cycle[i - 1], v) for cycle in cycles for i, v in enumerate(cycle)), *matching]))


@pytest.mark.parametrize("g", [nx.complete_graph("abcd"), nx.complete_graph(6), nx.hypercube_graph(5)])
def test_odd_degree_leaves_a_matching(g):
    r = hamdec.decompose(g)
    assert edges(r.cycles, r.matching) == Counter(map(frozenset, g.edges)) and r.k is None
    assert hamdec.verify(g, r) and hamdec.verify(g, r.cycles) and "matching" in hamdec.draw(r)
    assert not hamdec.verify(g, dataclasses.replace(r, matching=r.matching[1:]))


def test_none_and_counts_are_confirmed():
    petersen, lonely = nx.petersen_graph(), nx.complete_graph(5)
    lonely.add_node("alone")
    for g, cycles in (petersen, None), (petersen, "max"), (GRID, 2), (GRID, 10**12), (lonely, 1):
        r = hamdec.decompose(g, cycles=cycles)
        assert r.status == "none" and hamdec.verify(g, r, strict=True)
    counted = hamdec.count(GRID, cycles=1, list=True)
    assert (counted.count, counted.k) == (6, 1) and hamdec.verify(GRID, counted, strict=True)
    assert not hamdec.verify(GRID, hamdec.CountResult("counted", 7), cycles=1, strict=True)
    assert not hamdec.verify(GRID, hamdec.SolveResult("none", k=1), strict=True)


@pytest.mark.parametrize(
    "labels",
    [[1, 2, 3, 4], ["01", "02", "-3", "4.0"], ["source", "target", "-1", "inf"], ["a\\tb", 'c\\"', "(1, 2)", " # "]],
)
def test_verify_gets_the_graph_whatever_it_looks_like(labels):
    for g in nx.empty_graph(labels), nx.path_graph(labels, nx.DiGraph), nx.complete_graph(labels, nx.DiGraph):
        assert hamdec.verify(g, hamdec.decompose(g, cycles="max"), strict=True)


def test_the_most_cycles():
    g = nx.complete_graph(6, nx.DiGraph)
    r = hamdec.decompose(g, cycles="max")
    assert (r.status, r.k, r.at_most, len(r.cycles)) == ("found", 4, 4, 4)
    assert hamdec.verify(g, r, strict=True) and hamdec.verify(g, r).status == "unchecked"
    assert not hamdec.verify(g, dataclasses.replace(r, cycles=r.cycles[:3], k=3, at_most=3), strict=True)
    assert hamdec.verify(g, r.cycles[:3], cycles=3) and not hamdec.verify(g, r.cycles[:3])


def test_cycles_in_the_union_of_a_pair():
    x, y = "abcdef", "adfbce"
    r = hamdec.solve(x, y, directed=True, cycles=2)
    assert edges(r.cycles) == edges([x, y]) and hamdec.verify(x, y, r) and "cycle 2" in hamdec.draw(r)
    assert [r.k for r in hamdec.solve_many([(x, y)], cycles="max")] == [2]


@pytest.mark.skipif(not shutil.which("cbc") and not os.environ.get("HAMDEC_FULL"), reason="needs cbc")
@pytest.mark.parametrize(("g", "cycles"), [(GRID, 1), (nx.complete_graph("abcd"), None)])
def test_a_model_goes_to_a_solver_and_back(g, cycles, tmp_path):
    model, solution = tmp_path / "m.lp", tmp_path / "m.sol"
    hamdec.export(g, model, cycles=cycles, formulation="mtz")
    subprocess.run(["cbc", model, "-solve", "-solu", solution], check=True, capture_output=True)
    r = hamdec.decode(g, solution, cycles=cycles, formulation="mtz")
    assert hamdec.verify(g, r) and bool(r.matching) == (cycles is None)
