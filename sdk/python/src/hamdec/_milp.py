"""Integer linear feasibility models."""

from __future__ import annotations

import enum
from collections.abc import Mapping, Sequence
from dataclasses import dataclass


class Sense(enum.Enum):
    """The relation between the two sides of a row."""

    AT_MOST = 1
    AT_LEAST = 2
    EQUAL = 3


@dataclass(frozen=True)
class Row:
    """A constraint. Its terms map columns to whole coefficients, and may be empty."""

    terms: Mapping[int, int]
    sense: Sense
    rhs: int

    def holds(self, point: Sequence[int]) -> bool:
        excess = sum(coef * point[column] for column, coef in self.terms.items()) - self.rhs
        return excess == 0 or self.sense == (Sense.AT_MOST if excess < 0 else Sense.AT_LEAST)


@dataclass(frozen=True)
class Model:
    """Asks for whole values within the bounds that satisfy the rows. It has no objective."""

    bounds: Sequence[tuple[int, int]]
    """The lowest and the highest value of each column."""
    rows: Sequence[Row]
