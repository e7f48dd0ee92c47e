"""solve_model.py SOLVER MODEL SOLUTION [MODEL SOLUTION]...

Has a solver's library read each model file and write its own solution file.
Prints "feasible" or "infeasible" for each, and fails on any other outcome.
"""

import sys


def gurobi(model, solution):
    import gurobipy

    m = gurobipy.read(model, gurobipy.Env(params={"OutputFlag": 0, "Threads": 1}))
    m.optimize()
    if m.SolCount:
        m.write(solution)
    return {2: "feasible", 3: "infeasible"}[m.Status]


def scip(model, solution):
    import pyscipopt

    m = pyscipopt.Model()
    m.hideOutput()
    m.readProblem(model)
    m.optimize()
    if m.getNSols():
        m.writeBestSol(solution)
    return {"optimal": "feasible", "infeasible": "infeasible"}[m.getStatus()]


def cplex(model, solution):
    import cplex

    m = cplex.Cplex()
    m.set_log_stream(None)
    m.set_results_stream(None)
    m.set_warning_stream(None)
    m.parameters.threads.set(1)
    m.read(model)
    m.solve()
    if m.solution.is_primal_feasible():
        m.solution.write(solution)
    return {101: "feasible", 103: "infeasible"}[m.solution.get_status()]


solve = {"gurobi": gurobi, "scip": scip, "cplex": cplex}[sys.argv[1]]
for model, solution in zip(sys.argv[2::2], sys.argv[3::2], strict=True):
    print(solve(model, solution), flush=True)
