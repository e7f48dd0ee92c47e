#!/usr/bin/env python3
"""Time whole hamdec processes beside other programs, and print the tables of the README and docs/performance.md.

hamdec must be on PATH. The peers need what "make solvers" installs: nauty, CaDiCaL's library and OR-Tools.
A peer of ours must give the same answers as hamdec, and the time of one in Python leaves out its start.
"""

from __future__ import annotations

import argparse
import dataclasses
import functools
import json
import os
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import instances
from instances import generate, output, shuffled

FAMILIES = ("random", "pyramidal", "four-peak")
SOLVE = ("hamdec", "solve", "--quiet")
SOME_UNKNOWN, TIMED_OUT = 3, 124  # exit statuses of hamdec and of timeout
PEERS = Path(__file__).resolve().with_name("peers")

Rows = Iterator[Sequence[object]]
T = TypeVar("T")


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 99.95 else f"{value:.3g}"


@dataclass(frozen=True, order=True)
class Ratio:
    value: float
    exact: bool

    def __str__(self) -> str:
        return ("" if self.exact else "over ") + figure(self.value)


@dataclass(frozen=True, order=True)
class Timing:
    seconds: float
    megabytes: float = 0
    finished: bool = True
    decided_all: bool = True

    def __str__(self) -> str:
        words = f"{figure(1000 * self.seconds)} ms" if self.seconds < 0.9995 else f"{figure(self.seconds)} s"
        return ("" if self.finished else "over ") + words

    def each(self, count: int) -> Timing:
        return dataclasses.replace(self, seconds=self.seconds / count)

    def over(self, ours: Timing) -> Ratio | str:
        return Ratio(self.seconds / ours.seconds, self.finished) if ours.decided_all else "unknown"


def median(timings: Sequence[Timing]) -> Timing:
    return dataclasses.replace(statistics.median_high(timings), megabytes=max(t.megabytes for t in timings))


def span(values: Iterable[Timing | Ratio | str]) -> str:
    ordered = list(values)
    if any(isinstance(value, str) for value in ordered):
        return "unknown"
    return " to ".join(dict.fromkeys([str(min(ordered)), str(max(ordered))]))


def read_as(directed: bool) -> str:
    return "directed" if directed else "undirected"


class Bench:
    """Each public method makes a table, whose first row is the headings."""

    def __init__(self, args: argparse.Namespace, work: Path) -> None:
        self.args, self.input, self.for_peer, self.printed = args, work / "input", work / "peer", work / "printed"

    def _size(self, full: T, tiny: T) -> T:
        return tiny if self.args.tiny else full

    def _once(self, command: Sequence[str], is_peer: bool = False) -> Timing:
        """Memory is that of the largest single process, plugins included."""
        source, sink = (self.for_peer, self.printed) if is_peer else (self.input, os.devnull)
        with source.open() as stdin, open(sink, "w") as stdout:
            began = time.perf_counter()
            stderr = subprocess.DEVNULL if command[0].endswith("hamg") else None
            child = subprocess.Popen(
                ["timeout", str(self.args.patience), *command], stdin=stdin, stdout=stdout, stderr=stderr
            )
            _, status, usage = os.wait4(child.pid, 0)
            seconds = time.perf_counter() - began
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode not in (0, SOME_UNKNOWN, TIMED_OUT):
            sys.exit(f"{shlex.join(command)} exited with {child.returncode}")
        return Timing(seconds, usage.ru_maxrss / 1024, child.returncode != TIMED_OUT, child.returncode == 0)

    def _time(self, text: str, *commands: Sequence[str], peer: Sequence[str] = (), peer_text: str = "") -> list[Timing]:
        """The medians of commands that take turns on one input. One that takes over five seconds runs once.

        A peer comes last. It prints an answer and its seconds for each instance, and the first command prints JSON.
        """
        self.input.write_text(text)
        self.for_peer.write_text(peer_text or text)
        timings: list[list[Timing]] = [[] for _ in range(len(commands) + bool(peer))]
        for _ in range(self._size(self.args.runs, 1)):
            for i, runs in enumerate(timings):
                if not runs or runs[0].seconds < 5:
                    runs.append(self._once(commands[i]) if i < len(commands) else self._peer(peer))
        if peer and timings[0][0].finished:
            theirs = [line.split()[0] for line in self.printed.read_text().splitlines()]
            ours = [json.loads(line)["status"] for line in output(*commands[0], stdin=text).splitlines()]
            if theirs != (ours if timings[-1][-1].finished else ours[: len(theirs)]):
                sys.exit(f"{shlex.join(peer)} and hamdec give different answers")
        return list(map(median, timings))

    def _peer(self, peer: Sequence[str]) -> Timing:
        timing = self._once(peer, is_peer=True)
        if peer[0] != sys.executable or not timing.finished:
            return timing
        return Timing(sum(float(line.split()[-1]) for line in self.printed.read_text().splitlines()))

    @functools.cached_property
    def _cuts(self) -> str:
        if self.args.peer:
            return os.path.abspath(str(self.args.peer))
        program = str(self.input.with_name("cuts"))
        output("c++", "-O2", "-std=c++17", str(PEERS / "cuts.cpp"), "-lcadical", "-o", program)
        return program

    def _beside_cadical(self, text: str, directed: bool) -> list[Timing]:
        edges = "".join(
            f"{len(pair[0])} {directed:d} 1\n" + "".join(f"{u} {v}\n" for u, v in instances.edges_of(pair))
            for pair in instances.pairs_of(text)
        )
        return self._time(text, [*SOLVE, "-j1", "-fjson", f"--directed={directed}"], peer=[self._cuts], peer_text=edges)

    def _six_families(self) -> Iterator[tuple[str, bool, list[Timing]]]:
        for directed in (False, True):
            for family in FAMILIES:
                yield family, directed, self._beside_cadical(generate(family, self._size(4096, 16), 100), directed)

    def peer(self) -> Rows:
        """100 pairs at n = 4096, or those of the files, on one worker beside CaDiCaL"""
        yield "Pairs", "Read as", "hamdec", "Peer", "Ratio"
        directed = self.args.directed
        given = ((f.name, directed, self._beside_cadical(f.read_text(), directed)) for f in self.args.files)
        for name, arcs, (ours, theirs) in given if self.args.files else self._six_families():
            yield name, read_as(arcs), ours, theirs, theirs.over(ours)

    def _beside_columns(self, text: str, directed: bool) -> list[Timing]:
        flags = ["--directed"] * directed
        ours = ["hamdec", "adjacent", "-qfjson", "-j1", *flags]
        return self._time(text, ours, peer=[sys.executable, str(PEERS / "columns.py"), *flags])

    def adjacency(self) -> Rows:
        """adjacency on one worker beside column generation, with the pairs of the files too"""
        yield "Pairs", "Read as", "adjacent", "Peer", "Ratio"
        n, small = self._size((2048, 150), (12, 14))
        for name, directed, text in [
            *((f.name, self.args.directed, f.read_text()) for f in self.args.files),
            (f"8 random, n = {n}", True, generate("random", n, 8)),
            (f"8 nested, n = {small}", False, instances.nested(small, 8)),
        ]:
            ours, theirs = self._beside_columns(text, directed)
            yield name, read_as(directed), ours, theirs, theirs.over(ours)

    def overhead(self) -> Rows:
        """adjacent beside solve"""
        yield "Pairs", "Read as", "adjacent", "solve", "Ratio"
        n, every = self._size((4096, 11), (16, 5))
        sets = [(f"100 {f}, n = {n}", d, generate(f, n, 100)) for d in (False, True) for f in FAMILIES]
        sets.append((f"all, n = {every}", False, output("hamdec", "generate", "--family=all", f"-n{every}")))
        for name, directed, text in sets:
            flags = ["-qfjson", f"--directed={directed}"]
            adjacent, solve = self._time(text, ["hamdec", "adjacent", *flags], ["hamdec", "solve", *flags])
            yield name, read_as(directed), adjacent, solve, adjacent.over(solve)

    def _worst(self, family: str, directed: bool, n: int) -> Timing:
        """The pairs stay out of this process, whose memory a child starts with."""
        timings = []
        for seed in range(self._size(3, 1)):
            output("hamdec", "generate", f"--family={family}", f"-n{n}", f"--seed={seed}", f"-o{self.input}")
            timings.append(self._once([*SOLVE, "-j1", "-fjson", f"--directed={directed}"]))
        return _worst(timings)

    def scale(self) -> Rows:
        """single pairs: the worst time and memory of three"""
        sizes = self._size([8, 100_000, 1_000_000], [8])
        yield "Family", "Read as", *(f"n = {n:,}" for n in sizes)
        for directed in (False, True):
            for family in FAMILIES:
                worst = [self._worst(family, directed, n) for n in sizes]
                yield family, read_as(directed), *(f"{t}, {t.megabytes:.0f} MB" for t in worst)

    def _beside_twohamg(self, text: str, *variants: str) -> list[Timing]:
        ours = [*SOLVE, "--only=none", "-finput"]
        return self._time(text, ours, *([*ours, flag] for flag in variants), [instances.nauty("twohamg"), "-q"])

    def graphs(self) -> Rows:
        """4-regular graphs beside twohamg"""
        yield "Graphs", "hamdec", "inline", "twohamg", "Ratio", "Ratio, inline"
        every, n = self._size((14, 4096), (8, 16))
        for name, text in [
            (f"all connected, n = {every}", instances.all_quartic(every)),
            (f"10 random, n = {n}", instances.random_quartic(n, 10)),
            *((f"line graph of GP({m},2)", instances.petersen_line_graph(m)) for m in self._size([11, 17, 23], [5])),
        ]:
            ours, inline, theirs = self._beside_twohamg(text, "--transport=inline")
            yield name, ours, inline, theirs, theirs.over(ours), theirs.over(inline)

    def unions(self) -> Rows:
        """relabelled unions of two tours at n = 100,000, as general graphs"""
        yield "Union of", "Undirected", "Directed"
        for family in FAMILIES:
            (pair,) = instances.pairs_of(generate(family, self._size(100_000, 16), 1))
            commands = ([*SOLVE, "-fjson", f"--directed={d}"] for d in (False, True))
            yield family, *self._time(shuffled(instances.edges_of(pair)), *commands)

    def _higher_degrees(self) -> Iterator[tuple[str, Timing, Timing]]:
        """CP-SAT's time depends much on the labels, so three labellings are run unless it gives up on the first."""
        side, order, n = self._size((10, 41, 1000), (3, 7, 12))
        torus = f"torus --sides {side},{side},{side}"
        for name in torus, f"complete -n {order}", torus + " --directed", f"union -n {n} --tours 3":
            edges, flags = instances.graph(name), ["--directed"] * name.endswith("--directed")
            peer, runs = [sys.executable, str(PEERS / "circuits.py"), *flags], list[list[Timing]]()
            for seed in range(1, self._size(4, 2)):
                if not runs or runs[0][1].finished:
                    runs.append(self._time(shuffled(edges, seed), [*SOLVE, "-j1", "-fjson", *flags], peer=peer))
            yield name, median([ours for ours, _ in runs]), median([theirs for _, theirs in runs])

    def degree(self) -> Rows:
        """relabelled graphs of higher degree, on one worker beside CP-SAT"""
        yield "`generate --family`", "hamdec", "Peer", "Ratio"
        for name, ours, theirs in self._higher_degrees():
            yield f"`{name}`", ours, theirs, theirs.over(ours)

    def packings(self) -> Rows:
        """odd degree, fewer cycles and proofs of none, relabelled, on one worker beside CP-SAT"""
        yield "Graph", "hamdec", "Peer", "Ratio"
        spokes, side, length, dimension = self._size((47, 60, 60, 9), (5, 6, 8, 3))
        grid, knight = [(0, 1), (1, 0)], [(1, 2), (1, -2), (2, 1), (2, -1)]
        circulant = instances.graph(f"circulant -n {length} --jumps 1,2,3 --directed")
        for name, edges, flags in [
            (f"hypercube Q{dimension}", instances.graph(f"hypercube --dimension {dimension}"), []),
            (f"GP({spokes}, 2), none", instances.petersen(spokes, 2), []),
            (f"one cycle in the grid of side {side}", instances.board(side, grid), ["--cycles=1"]),
            (f"the same of side {side + 1}, none", instances.board(side + 1, grid), ["--cycles=1"]),
            (f"one knight's tour of side {side}", instances.board(side, knight), ["--cycles=1"]),
            (f"directed circulant (1, 2, 3), n = {length}, none", circulant, ["--directed"]),
        ]:
            peer = [sys.executable, str(PEERS / "circuits.py"), *flags]
            ours, theirs = self._time(shuffled(edges), [*SOLVE, "-j1", "-fjson", *flags], peer=peer)
            yield name, ours, theirs, theirs.over(ours)

    def turns(self) -> Rows:
        """streams of small graphs on one worker: the default pipeline beside each of its solvers alone"""
        yield "Stream", "auto", "exact", "weave", "auto ÷ best"
        config = self.input.with_name("alone.toml")
        config.write_text('pipelines.weave.stages = [{ solver = "weave" }]\n')
        order, cubic, sizes, count = self._size((11, 16, [12, 20, 40], 500), (7, 6, [8], 5))
        sextic = output(instances.nauty("genrang"), "-q", "-r6", "-S1", "100", str(2 * count))
        for name, text in [
            (f"all regular tournaments, n = {order}", instances.regular_tournaments(order)),
            (f"all connected cubic graphs, n = {cubic}, each edge both ways", instances.cubic_both_ways(cubic)),
            *((f"{count} random 3-in 3-out, n = {n}", instances.random_three_in_three_out(n, count)) for n in sizes),
            (f"{2 * count} random of degree 6, n = 100", sextic),
        ]:
            command = [*SOLVE, "-j1", "-fjson", f"-c{config}"]
            auto, exact, weave = self._time(text, *([*command, f"-p{p}"] for p in ("auto", "exact", "weave")))
            best = min(exact, weave) if weave.decided_all else exact
            yield name, auto, exact, weave if weave.decided_all else f"{weave}, not all", auto.over(best)

    def cubic(self) -> Rows:
        """all connected cubic graphs beside cubhamg"""
        yield "Graphs", "hamdec", "inline", "cubhamg", "Ratio", "Ratio, inline"
        n, command = self._size(18, 10), [*SOLVE, "--only=none", "-finput"]
        text, cubhamg = instances.all_cubic(n), [instances.nauty("cubhamg")]
        if output(*command, stdin=text) != output(*cubhamg, stdin=text):
            sys.exit("cubhamg and hamdec print different graphs")
        ours, inline, theirs = self._time(text, command, [*command, "--transport=inline"], cubhamg)
        yield f"all connected cubic, n = {n}", ours, inline, theirs, theirs.over(ours), theirs.over(inline)

    def _count(self, text: str, *flags: str) -> Timing:
        return self._time(text, ["hamdec", "count", "-qfjson", *flags])[0]

    def counts(self) -> Rows:
        """count, on relabelled graphs"""
        yield "Graphs", "count"
        every, length, n, order = self._size((14, 960, 30_000, 9), (8, 5, 12, 5))
        yield f"all connected quartic, n = {every}", self._count(instances.all_quartic(every))
        yield f"the torus C4 x C{length}", self._count(shuffled(instances.graph(f"torus --sides 4,{length}")))
        yield f"medial of a stacked triangulation, n = {n:,}", self._count(shuffled(instances.stacked_medial(n)))
        yield f"K{order}", self._count(shuffled(instances.graph(f"complete -n {order}")))

    def streams(self) -> Rows:
        """many small instances beside twohamg and the hamdec of --beside, and the six families beside CaDiCaL"""
        yield "Stream", "hamdec", "Beside", "Its time", "Ratio"
        every, count = self._size((14, 200_000), (8, 20))
        ours, theirs = self._beside_twohamg(instances.all_quartic(every))
        yield f"all connected quartic graphs, n = {every}", ours, "twohamg", theirs, theirs.over(ours)
        if other := self.args.beside:
            command = [*SOLVE, "--only=none", "-finput"]
            ours, theirs = self._time(generate("random", 12, count), command, [other, *command[1:]])
            name = " ".join(output(other, "--version").split()[:2])
            yield f"{count:,} random pairs, n = 12", ours, name, theirs, theirs.over(ours)
        for family, directed, (ours, theirs) in self._six_families():
            yield f"100 {read_as(directed)} {family} pairs", ours, "CaDiCaL", theirs, theirs.over(ours)

    def readme(self) -> Rows:
        """the README's table"""
        yield "Task", "hamdec", "Beside"
        huge, n, half, planar = self._size((1_000_000, 4096, 2048, 30_000), (8, 16, 12, 12))
        worst = _worst([self._worst(f, d, huge) for d in (False, True) for f in FAMILIES])
        six = [timings for _, _, timings in self._six_families()]
        yield (
            f"a pair on {n:,} vertices, in a run of 100",
            span(ours.each(100) for ours, _ in six),
            f"{span(theirs.over(ours) for ours, theirs in six)} times faster than CaDiCaL with cuts",
        )
        ours, theirs = self._beside_columns(generate("random", half, 8), True)
        yield (
            f"adjacency of a random directed pair on {half:,} vertices, in a run of 8",
            ours.each(8),
            f"{theirs.over(ours)} times faster than column generation on OR-Tools",
        )
        yield f"a pair on {huge:,} vertices", f"at most {worst} and {worst.megabytes:.0f} MB", ""
        ours, theirs = self._beside_twohamg(instances.random_quartic(n, 10))
        yield (
            f"a random quartic graph on {n:,} vertices, in a run of 10",
            ours.each(10),
            f"{theirs.over(ours)} times faster than nauty's `twohamg`",
        )
        four = list(self._higher_degrees())
        yield (
            "higher degree: a torus of three dimensions, directed or not, a complete graph, a union of three tours",
            span(ours for _, ours, _ in four),
            f"{span(theirs.over(ours) for _, ours, theirs in four)} times faster than CP-SAT",
        )
        counted = self._count(shuffled(instances.stacked_medial(planar)))
        yield f"counting on a planar graph with {planar:,} vertices and many small cuts", counted, ""


def _worst(timings: Sequence[Timing]) -> Timing:
    return dataclasses.replace(max(timings), megabytes=max(t.megabytes for t in timings))


def main() -> None:
    tables = {name: method for name, method in vars(Bench).items() if not name.startswith("_")}
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog="tables:\n" + "".join(f"  {name:10} {method.__doc__}\n" for name, method in tables.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("table", choices=tables)
    parser.add_argument("files", nargs="*", type=Path, help="pairs on 1..N")
    parser.add_argument("--directed", action="store_true", help="for the files")
    parser.add_argument("--runs", type=int, default=5, help="runs to take the median of")
    parser.add_argument("--patience", type=int, default=60, help="seconds after which a program is stopped")
    parser.add_argument("--peer", metavar="PROGRAM", help="one to take the place of peers/cuts.cpp, with its input")
    parser.add_argument("--beside", metavar="PROGRAM", help="another hamdec")
    parser.add_argument("--tiny", action="store_true", help="only try the commands, on tiny instances")
    args = parser.parse_intermixed_args()
    with tempfile.TemporaryDirectory() as folder:
        try:
            for i, row in enumerate(tables[args.table](Bench(args, Path(folder)))):
                print("| " + " | ".join(map(str, row)) + " |" + ("\n|" + " --- |" * len(row)) * (i == 0), flush=True)
        except (OSError, subprocess.CalledProcessError) as error:
            sys.exit(f'{error}\nhamdec must be on PATH, and "make solvers" installs what the peers need.')


if __name__ == "__main__":
    main()
