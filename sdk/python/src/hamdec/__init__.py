"""Write hamdec plugins in Python.

Subclass one of Solver, Formulation, Backend and Heuristic, and pass an object of it to serve().
Once this package is imported in a plugin process, all that is printed goes to standard error.
"""

from hamdec._graph import Combination, Instance, WeightedTour
from hamdec._milp import Model, Row, Sense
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
    Plugin,
    Query,
    Session,
    Solver,
    Status,
    Verdict,
)
from hamdec._serve import serve

__all__ = [
    "Adjacency",
    "Answer",
    "Backend",
    "Call",
    "Census",
    "Combination",
    "CountingSolver",
    "Formulation",
    "Heuristic",
    "Improvement",
    "Instance",
    "MissingError",
    "Model",
    "Option",
    "Outcome",
    "Plugin",
    "Query",
    "Row",
    "Sense",
    "Session",
    "Solver",
    "Status",
    "Verdict",
    "WeightedTour",
    "serve",
]
