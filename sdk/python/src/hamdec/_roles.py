"""The roles, and what they are given and return."""

from __future__ import annotations

import abc
import contextlib
import enum
import math
import threading
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar

from hamdec._graph import Combination, Instance, Packing, Regular
from hamdec._milp import Model, Row

Value = bool | int | float | str | Mapping[str, str]


class Status(enum.Enum):
    """What has been established. Giving up and running out of time are UNKNOWN."""

    UNKNOWN = 0
    FOUND = 1
    NONE = 2
    ADJACENT = 3
    NON_ADJACENT = 4


@dataclass(frozen=True)
class Option:
    """A setting of a plugin. The default also gives its type; a mapping is a table of free keys."""

    name: str
    default: Value
    help: str
    _: KW_ONLY
    min: float = 0
    """With max, the bounds of a number, unless both are zero."""
    max: float = 0
    choices: Sequence[str] = ()
    """If any, the values that a string may have."""


class Call:
    """The settings of one call, and the means to tell when it must end."""

    def __init__(self, options: Mapping[str, Any], seed: int = 0, time_limit: float = math.inf) -> None:
        self.options = options
        """A checked value for every option of the plugin."""
        self.seed = seed
        """The source of all randomness: short of a time limit, equal calls must give equal answers."""
        self._deadline = time.monotonic() + time_limit
        self._cancelled = False
        self._lock = threading.Lock()
        self._interrupts: list[Callable[[], object]] = []

    def remaining(self) -> float:
        """Return the seconds that are left, which may be zero or math.inf."""
        return 0.0 if self._cancelled else max(0.0, self._deadline - time.monotonic())

    def expired(self) -> bool:
        """Say whether to stop. A plugin that goes on for long after that is killed."""
        return self.remaining() == 0

    @contextlib.contextmanager
    def interrupting(self, interrupt: Callable[[], object]) -> Iterator[None]:
        """Within this context, call interrupt, perhaps from another thread, if the call is cancelled."""
        with self._lock:
            self._interrupts.append(interrupt)
            if self._cancelled:
                interrupt()
        try:
            yield
        finally:
            with self._lock:
                self._interrupts.remove(interrupt)

    def cancel(self) -> None:
        """End the call now, as the host does when the user interrupts or a batch takes long."""
        with self._lock:
            self._cancelled = True
            for interrupt in self._interrupts:
                interrupt()


class MissingError(Exception):
    """Says what is missing, such as software or a licence, and how to get it. Users see no traceback."""


class Plugin:
    """What all roles have in common. The host makes one call at a time.

    An exception from any method gives the instance the status "error".
    """

    name: ClassVar[str]
    version: ClassVar[str]
    summary: ClassVar[str]
    options: ClassVar[Sequence[Option]] = ()
    skips: ClassVar[Sequence[str]] = ()
    """The instances not to be given: any of "pair", "general", "directed" and "undirected"."""

    def defaults(self) -> dict[str, Any]:
        """Return the default value of every option."""
        return {option.name: option.default for option in self.options}

    def probe(self, call: Call) -> str:
        """Name the software that the plugin has found, if it needs any, or raise MissingError."""
        return ""


@dataclass(frozen=True)
class Answer:
    """A solver's verdict. With FOUND, z and w list the vertices of the two cycles, or cycles those of all k."""

    status: Status
    z: Sequence[int] = ()
    w: Sequence[int] = ()
    _: KW_ONLY
    cycles: Sequence[Sequence[int]] = ()
    reason: str = ""
    iterations: int = 1


class Solver(Plugin, abc.ABC):
    """Decides instances on its own."""

    exact: ClassVar[bool] = False
    """Whether it may answer NONE."""

    @abc.abstractmethod
    def solve(self, g: Instance, call: Call) -> Answer: ...


def _as_regular(g: Instance) -> Regular:
    return Regular(g.n, g.edges, g.directed)


def _as_packing(g: Regular) -> Packing:
    return Packing(g.n, g.edges, g.directed, g.k)


def _are_given_tours(g: Instance, cycles: Sequence[Sequence[int]]) -> bool:
    return g.is_pair and Instance(g.n, g.edges, g.directed).is_answer(*cycles) and not g.is_answer(*cycles)


class RegularSolver(Solver):
    """A solver for every even degree. It needs only solve_regular()."""

    def solve(self, g: Instance, call: Call) -> Answer:
        """Solve as for any other degree, unless this is overridden. Of a pair, only the union is passed on."""
        answer = self.solve_regular(_as_regular(g), call)
        if answer.status == Status.NONE and g.is_pair and not call.expired():
            raise ValueError("it answered none for the union of two tours, which are a decomposition of it")
        if answer.status != Status.FOUND or len(answer.cycles) != 2:
            return answer
        if _are_given_tours(g, answer.cycles):
            return self._solve_by_listing(g, call)
        return Answer(Status.FOUND, *answer.cycles, iterations=answer.iterations)

    def _solve_by_listing(self, pair: Instance, call: Call) -> Answer:
        """Look for a second decomposition in a list of two, of which one is not the given one."""
        if isinstance(self, CountingSolver):
            census = self.count(pair, Query(list=2), call)
            for cycles in census.decompositions:
                if not _are_given_tours(pair, cycles):
                    return Answer(Status.FOUND, *cycles, iterations=census.iterations)
            if census.complete and census.count == 1:
                return Answer(Status.NONE, iterations=census.iterations)
        return Answer(Status.UNKNOWN, reason="it found only the given tours")

    @abc.abstractmethod
    def solve_regular(self, g: Regular, call: Call) -> Answer:
        """Split g into g.k Hamiltonian cycles. With FOUND, the answer has them in cycles."""


class PackingSolver(RegularSolver):
    """A solver for every graph, with any number of cycles. It needs only solve_packing()."""

    def solve_regular(self, g: Regular, call: Call) -> Answer:
        """Solve as for any other graph, unless this is overridden."""
        return self.solve_packing(_as_packing(g), call)

    @abc.abstractmethod
    def solve_packing(self, g: Packing, call: Call) -> Answer:
        """Look for g.k Hamiltonian cycles that share no edge. With FOUND, the answer has them in cycles."""


@dataclass(frozen=True)
class Query:
    """What to count, and what to list."""

    through: Sequence[Sequence[int]] = ()
    """Keeps the decompositions in which, for each of these paths, one cycle runs along it."""
    list: int = 0
    """How many to list, if there are so many."""
    stop_at: int = 0
    """If not zero, the solver may stop once it knows of so many, having listed one unless list is zero."""


@dataclass(frozen=True)
class Census:
    """A count, which is a lower bound unless it is complete, and the listed decompositions, each as its cycles."""

    count: int
    complete: bool
    decompositions: Sequence[Sequence[Sequence[int]]] = ()
    _: KW_ONLY
    iterations: int = 1


class CountingSolver(Solver):
    """An exact solver that can also count."""

    exact = True

    @abc.abstractmethod
    def count(self, g: Instance, query: Query, call: Call) -> Census:
        """Count unordered pairs of cycles, x and y among them. When the call expires, return what there is."""


class RegularCounter(RegularSolver, CountingSolver):
    """A counting solver that also takes the other even degrees."""

    def count(self, g: Instance, query: Query, call: Call) -> Census:
        """Count as for any other degree, unless this is overridden."""
        return self.count_regular(_as_regular(g), query, call)

    @abc.abstractmethod
    def count_regular(self, g: Regular, query: Query, call: Call) -> Census:
        """Count multisets of k cycles."""


class PackingCounter(PackingSolver, RegularCounter):
    """A counting solver for every graph, with any number of cycles."""

    def count_regular(self, g: Regular, query: Query, call: Call) -> Census:
        """Count as for any other graph, unless this is overridden."""
        return self.count_packing(_as_packing(g), query, call)

    @abc.abstractmethod
    def count_packing(self, g: Packing, query: Query, call: Call) -> Census:
        """Count the multisets of k Hamiltonian cycles that together use no edge more often than g has it."""


class Formulation(Plugin, abc.ABC):
    """Turns instances into integer models. It keeps no state between calls."""

    integers: ClassVar[bool] = False
    """Whether its models have columns with values other than 0 and 1."""
    lazy: ClassVar[bool] = False
    """Whether its models allow subtours until cuts() forbids them."""

    @abc.abstractmethod
    def model(self, g: Instance, call: Call) -> Model:
        """Return a model that has a point if g has an answer, and forbids the tours of a pair."""

    @abc.abstractmethod
    def split(self, g: Instance, point: Sequence[int], call: Call) -> Sequence[bool]:
        """Return the two 2-factors that a point of the model stands for."""

    def cuts(self, g: Instance, subtours: Sequence[Sequence[int]], call: Call) -> Sequence[Row]:
        """Return rows that forbid the subtours in both z and w, and that every decomposition satisfies."""
        return ()

    def point(self, g: Instance, split: Sequence[bool], call: Call) -> Sequence[int] | None:
        """Return the inverse of split(), if there is one. That lets the host supply start points."""
        return None


class RegularFormulation(Formulation):
    """A formulation for every even degree. Unless it overrides model(), it gets no pairs."""

    def _models_degree_four(self) -> bool:
        return type(self).model is not RegularFormulation.model

    def model(self, g: Instance, call: Call) -> Model:
        """Model a graph of degree 4 as any other, unless this is overridden together with split() and cuts()."""
        return self.model_regular(_as_regular(g), call)

    def split(self, g: Instance, point: Sequence[int], call: Call) -> Sequence[bool]:
        return [factor == 0 for factor in self.split_regular(_as_regular(g), point, call)]

    def cuts(self, g: Instance, subtours: Sequence[Sequence[int]], call: Call) -> Sequence[Row]:
        return () if self._models_degree_four() else self.cuts_regular(_as_regular(g), subtours, call)

    @abc.abstractmethod
    def model_regular(self, g: Regular, call: Call) -> Model:
        """Return a model that has a point if g has a decomposition."""

    @abc.abstractmethod
    def split_regular(self, g: Regular, point: Sequence[int], call: Call) -> Sequence[int]:
        """Return for each edge the number, from 0 to k-1, of the 2-factor that the point puts it in."""

    def cuts_regular(self, g: Regular, subtours: Sequence[Sequence[int]], call: Call) -> Sequence[Row]:
        """Return rows that forbid the subtours in every factor, and that every decomposition satisfies."""
        return ()


class PackingFormulation(RegularFormulation):
    """A formulation for every graph, with any number of cycles. It needs only the methods for packings."""

    def model_regular(self, g: Regular, call: Call) -> Model:
        """Model a regular graph as any other, unless this is overridden together with its two companions."""
        return self.model_packing(_as_packing(g), call)

    def split_regular(self, g: Regular, point: Sequence[int], call: Call) -> Sequence[int]:
        return self.split_packing(_as_packing(g), point, call)

    def cuts_regular(self, g: Regular, subtours: Sequence[Sequence[int]], call: Call) -> Sequence[Row]:
        has_own_model = type(self).model_regular is not PackingFormulation.model_regular
        return () if has_own_model else self.cuts_packing(_as_packing(g), subtours, call)

    @abc.abstractmethod
    def model_packing(self, g: Packing, call: Call) -> Model:
        """Return a model that has a point if g has k Hamiltonian cycles that share no edge."""

    @abc.abstractmethod
    def split_packing(self, g: Packing, point: Sequence[int], call: Call) -> Sequence[int]:
        """Return for each edge the number, from 0 to k-1, of the 2-factor that the point puts it in, or else -1."""

    def cuts_packing(self, g: Packing, subtours: Sequence[Sequence[int]], call: Call) -> Sequence[Row]:
        """Return rows that forbid the subtours in every factor, and that every answer satisfies."""
        return ()


@dataclass(frozen=True)
class Outcome:
    """A backend's verdict: FOUND with a point, NONE for infeasible, or UNKNOWN with a reason."""

    status: Status
    point: Sequence[int] = ()
    _: KW_ONLY
    reason: str = ""


class Session(abc.ABC):
    """One model in a backend. After anything but FOUND, only close() is called."""

    @abc.abstractmethod
    def solve(self, rows: Sequence[Row], start: Sequence[int] | None, call: Call) -> Outcome:
        """Add the rows for good and look for a point. The start is a hint, and may be infeasible."""

    def close(self) -> None:  # noqa: B027 - most sessions hold nothing to free
        """Free what the session holds."""


class Backend(Plugin, abc.ABC):
    """Finds points of integer models."""

    integers: ClassVar[bool] = False
    """Whether it takes columns with values other than 0 and 1."""
    differences: ClassVar[bool] = False
    """Whether it takes them at least in rows a - b + c*z <= d with a 0/1 column z, and raises on other models."""

    @abc.abstractmethod
    def open(self, model: Model, call: Call) -> Session: ...


@dataclass(frozen=True)
class Improvement:
    """The best split that a heuristic met, or None, and the subtours that it met on the way."""

    split: Sequence[bool] | None = None
    subtours: Sequence[Sequence[int]] = ()


class Heuristic(Plugin, abc.ABC):
    """Improves splits."""

    @abc.abstractmethod
    def improve(self, g: Instance, split: Sequence[bool], call: Call) -> Improvement:
        """Look for a split with fewer cycles. The given tours of a pair are no improvement."""


@dataclass(frozen=True)
class Verdict:
    """ADJACENT with costs, NON_ADJACENT with a combination, or UNKNOWN with a reason."""

    status: Status
    _: KW_ONLY
    combination: Combination[int] | None = None
    costs: Sequence[tuple[int, int, int]] = ()
    """Under these (u, v, cost), x and y tie, and every other tour within their union costs more. The rest cost 0."""
    reason: str = ""
    iterations: int = 1


class Adjacency(Plugin, abc.ABC):
    """Decides whether two tours are adjacent on the TSP polytope."""

    @abc.abstractmethod
    def decide(self, g: Instance, call: Call) -> Verdict:
        """Judge a pair of different tours. Costs must rest on a complete search in integer arithmetic."""
