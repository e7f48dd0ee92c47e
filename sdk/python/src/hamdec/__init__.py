"""Hamiltonian decompositions, and adjacency on the TSP polytope.

To ask, call solve, adjacent, decompose, count, solve_many, skeleton, verify, draw, export or decode. To
write a plugin, subclass one of Solver, Formulation, Backend, Heuristic and Adjacency, and pass an object of
it to serve(). Once this package is imported in a plugin process, all that is printed goes to standard error.
"""

from hamdec._commands import decode, export, verify
from hamdec._graph import Combination, Instance, Packing, Regular, WeightedTour
from hamdec._library import adjacent, count, decompose, skeleton, solve, solve_many
from hamdec._milp import Model, Row, Sense
from hamdec._pictures import draw
from hamdec._results import AdjacencyResult, CountResult, Skeleton, SolveResult, VerifyResult
from hamdec._roles import (
    Adjacency,
    Answer,
    Backend,
    Call,
    Census,
    CountingSolver,
    Formulation,
    Heuristic,
    Improvement,
    MissingError,
    Option,
    Outcome,
    PackingCounter,
    PackingFormulation,
    PackingSolver,
    Plugin,
    Query,
    RegularCounter,
    RegularFormulation,
    RegularSolver,
    Session,
    Solver,
    Status,
    Verdict,
)
from hamdec._serve import serve
from hamdec._session import VERSION as __version__

__all__ = [
    "Adjacency",
    "AdjacencyResult",
    "Answer",
    "Backend",
    "Call",
    "Census",
    "Combination",
    "CountResult",
    "CountingSolver",
    "Formulation",
    "Heuristic",
    "Improvement",
    "Instance",
    "MissingError",
    "Model",
    "Option",
    "Outcome",
    "Packing",
    "PackingCounter",
    "PackingFormulation",
    "PackingSolver",
    "Plugin",
    "Query",
    "Regular",
    "RegularCounter",
    "RegularFormulation",
    "RegularSolver",
    "Row",
    "Sense",
    "Session",
    "Skeleton",
    "SolveResult",
    "Solver",
    "Status",
    "Verdict",
    "VerifyResult",
    "WeightedTour",
    "__version__",
    "adjacent",
    "count",
    "decode",
    "decompose",
    "draw",
    "export",
    "serve",
    "skeleton",
    "solve",
    "solve_many",
    "verify",
]
