"""Conversions between the SDK's types and the messages of the protocol."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from typing import Any

from hamdec import _plugin_pb2 as pb
from hamdec._graph import Instance, Packing, Regular
from hamdec._milp import Model, Row, Sense
from hamdec._roles import (
    Adjacency,
    Answer,
    Backend,
    Census,
    CountingSolver,
    Formulation,
    Heuristic,
    PackingFormulation,
    PackingSolver,
    Plugin,
    Query,
    RegularFormulation,
    RegularSolver,
    Solver,
    Status,
    Value,
    Verdict,
)

_ROLES = {
    "solver": Solver,
    "formulation": Formulation,
    "backend": Backend,
    "heuristic": Heuristic,
    "adjacency": Adjacency,
}


def role_of(plugin: Plugin) -> str:
    for role, kind in _ROLES.items():
        if isinstance(plugin, kind):
            return role
    raise TypeError("a plugin must be an object of a subclass of Solver, Formulation, Backend, Heuristic or Adjacency")


def describe(plugin: Plugin) -> pb.DescribeResponse:
    return pb.DescribeResponse(
        name=plugin.name,
        role=role_of(plugin),
        version=plugin.version,
        summary=plugin.summary,
        options=[
            pb.Option(
                name=o.name, help=o.help, default_value=_value(o.default), min=o.min, max=o.max, choices=o.choices
            )
            for o in plugin.options
        ],
        exact=isinstance(plugin, Solver) and plugin.exact,
        counts=isinstance(plugin, CountingSolver),
        any_degree=isinstance(plugin, RegularSolver | RegularFormulation),
        any_graph=isinstance(plugin, PackingSolver | PackingFormulation),
        integers=isinstance(plugin, Formulation | Backend) and plugin.integers,
        differences=isinstance(plugin, Backend) and plugin.differences,
        lazy=isinstance(plugin, Formulation) and plugin.lazy,
        skips=_skips(plugin),
    )


def _skips(plugin: Plugin) -> Sequence[str]:
    cannot_forbid_tours = isinstance(plugin, RegularFormulation) and not plugin._models_degree_four()
    if cannot_forbid_tours and "pair" not in plugin.skips:
        return [*plugin.skips, "pair"]
    return plugin.skips


def _value(value: Value) -> pb.Value:
    match value:
        case bool():
            return pb.Value(bool_value=value)
        case int():
            return pb.Value(int_value=value)
        case float():
            return pb.Value(float_value=value)
        case str():
            return pb.Value(string_value=value)
    return pb.Value(table_value=pb.Table(entries=value))


def options(params: pb.Params) -> dict[str, Any]:
    return {
        name: dict(value.table_value.entries) if kind == "table_value" else getattr(value, kind)
        for name, value in params.options.items()
        if (kind := value.WhichOneof("kind"))
    }


def instance(m: pb.Instance) -> Instance:
    if m.x:
        return Instance.pair(m.x, m.y, m.directed)
    return Instance(m.n, zip(m.ends[::2], m.ends[1::2], strict=True), m.directed)


def regular(m: pb.Instance) -> Regular:
    return Regular(m.n, list(zip(m.ends[::2], m.ends[1::2], strict=True)), m.directed)


def packing(m: pb.Instance) -> Packing:
    return Packing(m.n, regular(m).edges, m.directed, m.k)


def pack_answer(a: Answer) -> pb.Answer:
    if len({len(cycle) for cycle in a.cycles}) > 1:
        raise ValueError("the cycles differ in length")
    cycles = [v for cycle in a.cycles for v in cycle]
    return pb.Answer(status=status(a.status), z=a.z, w=a.w, cycles=cycles, reason=a.reason, iterations=a.iterations)


def status(s: Status) -> str:
    return "STATUS_UNSPECIFIED" if s == Status.UNKNOWN else f"STATUS_{s.name}"


def pack_verdict(v: Verdict) -> pb.Answer:
    costs = pb.Costs(ends=[end for *ends, _ in v.costs for end in ends], values=[cost for _, _, cost in v.costs])
    answer = pb.Answer(status=status(v.status), costs=costs, reason=v.reason, iterations=v.iterations)
    if c := v.combination:
        tours = [pb.WeightedTour(weight=term.weight, tour=term.tour) for term in c.tours]
        answer.combination.CopyFrom(pb.Combination(x=c.x, y=c.y, tours=tours))
    return answer


def query(m: pb.Query) -> Query:
    return Query([list(path.vertices) for path in m.through], m.list, m.stop_at)


def pack_census(c: Census, cut_short: bool) -> pb.Answer:
    return pb.Answer(
        status=pb.STATUS_COUNTED if c.complete and not cut_short else pb.STATUS_UNSPECIFIED,
        count=c.count.to_bytes((c.count.bit_length() + 7) // 8, "big"),
        listed=[v for cycles in c.decompositions for cycle in cycles for v in cycle],
        iterations=c.iterations,
    )


def pack_rows(rows: Sequence[Row]) -> pb.Rows:
    return pb.Rows(
        lengths=[len(row.terms) for row in rows],
        senses=[f"SENSE_{row.sense.name}" for row in rows],
        rhs=[row.rhs for row in rows],
        columns=[column for row in rows for column in row.terms],
        coefs=[coef for row in rows for coef in row.terms.values()],
    )


def unpack_rows(m: pb.Rows) -> list[Row]:
    terms = zip(m.columns, m.coefs, strict=True)
    return [
        Row(dict(itertools.islice(terms, length)), Sense(sense), rhs)
        for length, sense, rhs in zip(m.lengths, m.senses, m.rhs, strict=True)
    ]


def pack_model(model: Model) -> pb.Model:
    lower, upper = [low for low, _ in model.bounds], [high for _, high in model.bounds]
    return pb.Model(lower=lower, upper=upper, rows=pack_rows(model.rows))


def unpack_model(m: pb.Model) -> Model:
    return Model(list(zip(m.lower, m.upper, strict=True)), unpack_rows(m.rows))
