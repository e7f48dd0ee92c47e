"""An exact hamdec solver on OR-Tools CP-SAT, with one circuit constraint for z and one for w.

Each edge has one literal that says whether it is in z. In a digraph that literal, and its negation,
are the arcs of the two circuits. An undirected edge has an arc in each direction for each circuit,
and the degrees are also stated on the edges, where they propagate before any direction is known.
The copies of a doubled edge, the names of z and w, and the direction of each circuit are fixed.
"""

from __future__ import annotations

from collections.abc import Sequence
from importlib import metadata

from google.protobuf import text_format
from ortools.sat import sat_parameters_pb2
from ortools.sat.python import cp_model

import hamdec
from hamdec import Status

Arc = tuple[int, int, cp_model.LiteralT]


def _edge_literals(model: cp_model.CpModel, g: hamdec.Instance) -> list[cp_model.IntVar]:
    in_z = [model.new_bool_var("") for _ in g.edges]
    for e, twin in enumerate(g.twins):
        if twin is not None:
            model.add(in_z[e] == int(e < twin))
    single = [e for e, twin in enumerate(g.twins) if twin is None]
    if single:
        model.add(in_z[single[0]] == 1)
    if g.is_pair:  # The edge just fixed is in x, so z is not y.
        model.add_bool_or([~in_z[e] for e in single if e < g.n])
    return in_z


def _undirected_circuits(model: cp_model.CpModel, g: hamdec.Instance, in_z: Sequence[cp_model.IntVar]) -> None:
    for edges in g.incidence:
        model.add(sum(in_z[e] for e in edges) == 2)
    for is_z in (True, False):
        arcs: list[Arc] = []
        leaving: list[cp_model.LiteralT] = []  # the arcs out of vertex 0, and into it by the same edges
        entering: list[cp_model.LiteralT] = []
        for e, (u, v) in enumerate(g.edges):
            twin = g.twins[e]
            if twin is not None and (e < twin) != is_z:
                continue
            forward, backward = model.new_bool_var(""), model.new_bool_var("")
            model.add_exactly_one(forward, backward, ~in_z[e] if is_z else in_z[e])
            arcs += [(u, v, forward), (v, u, backward)]
            if 0 in (u, v):
                leaving.append(forward if u == 0 else backward)
                entering.append(backward if u == 0 else forward)
        for i, out in enumerate(leaving):  # the circuit leaves by the earlier of its two edges
            for back in entering[:i]:
                model.add_bool_or(~out, ~back)
        model.add_circuit(arcs)


def _build(g: hamdec.Instance, hint: bool) -> tuple[cp_model.CpModel, list[cp_model.IntVar]]:
    model = cp_model.CpModel()
    in_z = _edge_literals(model, g)
    if g.directed:
        model.add_circuit([(u, v, in_z[e]) for e, (u, v) in enumerate(g.edges)])
        model.add_circuit([(u, v, ~in_z[e]) for e, (u, v) in enumerate(g.edges)])
    else:
        _undirected_circuits(model, g, in_z)
    if hint and g.is_pair:
        for e, literal in enumerate(in_z):
            model.add_hint(literal, e < g.n)
    return model, in_z


def _configure(solver: cp_model.CpSolver, call: hamdec.Call) -> None:
    parameters = sat_parameters_pb2.SatParameters(
        num_workers=call.options["workers"],
        random_seed=call.seed % 2**31,
        linearization_level=0,
        symmetry_level=0,
        cp_model_probing_level=0,
        hint_conflict_limit=1_000_000,  # by default it drops the hint after 10 conflicts
        cp_model_presolve=False,
        use_sat_inprocessing=False,
        catch_sigint_signal=False,
    )
    for name, value in call.options["native"].items():
        text_format.Merge(f"{name}: {value}", parameters)
    parameters.max_time_in_seconds = min(parameters.max_time_in_seconds, call.remaining())
    solver.parameters.merge_text_format(text_format.MessageToString(parameters))


class CpSat(hamdec.Solver):
    name = "cpsat"
    version = hamdec.__version__
    summary = "OR-Tools CP-SAT with two circuit constraints"
    exact = True
    options = (
        hamdec.Option("workers", 1, "threads; with more than one, answers do not repeat for a seed", min=1, max=1024),
        hamdec.Option("hint", True, "start the search at the given tours"),
        hamdec.Option("native", {}, "CP-SAT's own parameters"),
    )

    def probe(self, call: hamdec.Call) -> str:
        try:
            _configure(cp_model.CpSolver(), call)
        except text_format.ParseError as error:
            raise hamdec.MissingError(f"cpsat.native: {error}") from None
        return f"OR-Tools {metadata.version('ortools')}"

    def solve(self, g: hamdec.Instance, call: hamdec.Call) -> hamdec.Answer:
        if any(u == v for u, v in g.edges):  # a circuit would take a loop to mean that the vertex is left out
            return hamdec.Answer(Status.NONE, reason="the graph has a loop")
        model, in_z = _build(g, call.options["hint"])
        solver = cp_model.CpSolver()
        _configure(solver, call)
        with call.interrupting(solver.stop_search):
            status = solver.solve(model)
        if status == cp_model.INFEASIBLE:
            return hamdec.Answer(Status.NONE)
        if status == cp_model.UNKNOWN:
            return hamdec.Answer(Status.UNKNOWN, reason="CP-SAT reached a time limit or another limit")
        if status == cp_model.MODEL_INVALID:
            raise ValueError(f"CP-SAT refuses the model or its parameters: {solver.solution_info()}")
        z, w = g.cycles([solver.boolean_value(literal) for literal in in_z])
        return hamdec.Answer(Status.FOUND, z[0], w[0])


def main() -> None:
    hamdec.serve(CpSat())


if __name__ == "__main__":
    main()
