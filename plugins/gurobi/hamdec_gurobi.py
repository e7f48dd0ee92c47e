"""A hamdec backend on Gurobi. It keeps one model, and adds each round's rows to it."""

from __future__ import annotations

from collections.abc import Sequence

import gurobipy as gp
from gurobipy import GRB

import hamdec
from hamdec import Sense, Status

_SENSES = {Sense.AT_MOST: GRB.LESS_EQUAL, Sense.AT_LEAST: GRB.GREATER_EQUAL, Sense.EQUAL: GRB.EQUAL}


class Session(hamdec.Session):
    def __init__(self, env: gp.Env, model: hamdec.Model, call: hamdec.Call) -> None:
        self._model = gp.Model(env=env)
        self._model.setParam("Threads", 1)
        self._model.setParam("Seed", call.seed % 2_000_000_000)
        self._model.setParam("SolutionLimit", 1)  # any point will do
        for name, value in call.options["native"].items():
            info = self._model.getParamInfo(name)
            if info is None:
                raise ValueError(f"Gurobi has no parameter {name!r}")
            self._model.setParam(name, info[1](value))
        self._own_limit = self._model.Params.TimeLimit
        self._columns = [self._model.addVar(low, high, vtype=GRB.INTEGER) for low, high in model.bounds]
        self._binary = [i for i, bounds in enumerate(model.bounds) if bounds == (0, 1)]
        self._add(model.rows)

    def _add(self, rows: Sequence[hamdec.Row]) -> None:
        for row in rows:
            left = gp.LinExpr(list(row.terms.values()), [self._columns[c] for c in row.terms])
            self._model.addLConstr(left, _SENSES[row.sense], row.rhs)

    def solve(self, rows: Sequence[hamdec.Row], start: Sequence[int] | None, call: hamdec.Call) -> hamdec.Outcome:
        self._add(rows)
        if start is not None and call.options["follow_start"]:
            # Gurobi would drop an infeasible start, so the objective is made the distance from it.
            costs = [-1.0 if start[i] > 0 else 1.0 for i in self._binary]
            self._model.setAttr("Obj", [self._columns[i] for i in self._binary], costs)
        self._model.setParam("TimeLimit", min(call.remaining(), self._own_limit))
        try:
            with call.interrupting(self._model.terminate):
                self._model.optimize()
        except gp.GurobiError as error:
            if error.errno == GRB.Error.SIZE_LIMIT_EXCEEDED:
                raise hamdec.MissingError(f"the Gurobi licence is limited to smaller models: {error}") from None
            raise
        status = self._model.Status
        if status in (GRB.INFEASIBLE, GRB.INF_OR_UNBD):  # every column is bounded
            return hamdec.Outcome(Status.NONE)
        if self._model.SolCount > 0:
            return hamdec.Outcome(Status.FOUND, [round(value) for value in self._model.getAttr("X", self._columns)])
        reason = "time limit reached" if status == GRB.TIME_LIMIT else f"Gurobi status {status}"
        return hamdec.Outcome(Status.UNKNOWN, reason=reason)

    def close(self) -> None:
        self._model.dispose()


class Gurobi(hamdec.Backend):
    name = "gurobi"
    version = hamdec.__version__
    summary = "Gurobi, through gurobipy"
    integers = True
    options = (
        hamdec.Option("follow_start", True, "steer the search towards the start point, through the objective"),
        hamdec.Option("native", {}, "Gurobi's own parameters"),
    )

    def __init__(self) -> None:
        self._env: gp.Env | None = None

    def open(self, model: hamdec.Model, call: hamdec.Call) -> hamdec.Session:
        if self._env is None:  # it holds the licence, so there is one for the process
            self._env = gp.Env(params={"OutputFlag": 0})
        return Session(self._env, model, call)

    def probe(self, call: hamdec.Call) -> str:
        try:
            self.open(hamdec.Model([], []), call).close()
        except gp.GurobiError as error:
            raise hamdec.MissingError(f"Gurobi cannot start: {error}; check its licence (GRB_LICENSE_FILE)") from None
        except ValueError as error:
            raise hamdec.MissingError(f"gurobi.native: {error}") from None
        return "Gurobi " + ".".join(map(str, gp.gurobi.version()))


def main() -> None:
    hamdec.serve(Gurobi())


if __name__ == "__main__":
    main()
