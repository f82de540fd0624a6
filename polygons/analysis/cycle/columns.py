"""A sweep as named columns of numbers, in SI: `C.velocity.x`."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from polygons.analysis.cycle.quantities import Quantity, Values
from polygons.analysis.cycle.sweeping import Sweep
from polygons.model.plane import Real

TIME = "time"
ROWS_AT_ONCE = 2000


class Column(NamedTuple):
    quantity: Quantity
    part: Literal["", "x", "y"] = ""  # of a vector; with none, its magnitude

    @property
    def name(self) -> str:
        return f"{self.quantity.name}.{self.part}".rstrip(".")

    def of(self, values: Values) -> Real:
        value = values[self.quantity]
        if not self.quantity.is_vector:
            return value
        return value.real if self.part == "x" else value.imag if self.part else abs(value)


def columns_of(quantities: Iterable[Quantity]) -> Iterator[Column]:
    for key in quantities:
        yield from (Column(key, "x"), Column(key, "y")) if key.is_vector else (Column(key),)


def table_of(sweep: Sweep) -> dict[str, Real]:
    """The driver's position and the time come first."""
    lead = sweep.course.mover.lead
    table = {lead.name: sweep.values[lead], TIME: sweep.course.time(sweep.u)}
    return table | {column.name: column.of(sweep.values) for column in columns_of(sweep.values)}


def listed_values(values: Real) -> list[float | None]:
    """With None for what is masked, and no negative zero."""
    found: list[float | None] = (values + 0.0).tolist()
    return found


def rows_of(table: dict[str, Real]) -> Iterator[list[tuple[float | None, ...]]]:
    """In batches, so that a long sweep is never held as Python numbers all at once."""
    for start in range(0, len(table[TIME]), ROWS_AT_ONCE):
        yield list(
            zip(*(listed_values(values[start : start + ROWS_AT_ONCE]) for values in table.values()), strict=True)
        )
