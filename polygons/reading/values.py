"""From a typed value to a number in SI, through the problem's parameters and units."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from polygons.model.loads import Varying
from polygons.model.plane import Real, heading
from polygons.model.problem import Law
from polygons.model.units import Unit, Units
from polygons.reading import jet
from polygons.reading.arithmetic import PLAIN, Amount, evaluate
from polygons.reading.expression import Call, Expression, Phrase, names_in, parse, parts_of
from polygons.reading.jet import Jet
from polygons.reading.mistakes import AlreadyReported, Mistake, Mistakes, nearest, quoted
from polygons.reading.unit_table import (
    ANGLE,
    KINDS,
    LENGTH,
    NUMBER,
    TURNING,
    VELOCITY,
    Dimension,
    Kind,
    bare_size,
    with_article,
)

LARGEST, SMALLEST = 1e15, 1e-15  # in SI; their squares and products stay well within floating point
MAX_CHAIN = 20


def _phrase(typed: object) -> Phrase:
    if isinstance(typed, str):
        return parse(typed)
    if isinstance(typed, bool) or not isinstance(typed, int | float):
        raise Mistake(f"{quoted(typed)} is not a value", 'Write a number, or text such as "150 mm".')
    return Phrase(math.inf if abs(typed) > 1e300 else float(typed))


def _adds_pi(expression: Expression, angles: set[str]) -> bool:
    sums = (part.arguments for part in parts_of(expression) if isinstance(part, Call) and part.name in "+-")
    return any(names_in(a) == {"pi"} and names_in(b) & angles for pair in sums for a, b in (pair, pair[::-1]))


def vector_parts(typed: Any, kind: Kind) -> tuple[object, object, bool]:
    """The two values of `[x, y]` or `{ distance, angle }`, and whether they are the latter."""
    if isinstance(typed, list | tuple) and len(typed) == 2:
        return typed[0], typed[1], False
    sizes = ("distance",) if kind is LENGTH else ("distance", "magnitude")
    for size in sizes:
        if isinstance(typed, Mapping) and set(typed) == {size, "angle"}:
            return typed[size], typed["angle"], True
    what = "place" if kind is LENGTH else kind.name
    raise Mistake(f"{quoted(typed)} is not a {what}", f"Write [x, y] or {{ {sizes[-1]} = ..., angle = ... }}.")


class Values:
    def __init__(self, parameters: Mapping[str, object], units: Units, mistakes: Mistakes) -> None:
        self.units = units
        self._typed = parameters
        self._mistakes = mistakes
        self._amounts: dict[str, Amount | None] = {}
        self._open: list[str] = []
        for name in parameters:
            with mistakes.at("parameters", name):
                self._parameter(name)

    def _parameter(self, name: str) -> Amount:
        if name == "t" and name not in self._typed:
            raise Mistake(
                "t can be used only in a load, or in a given angle or position", "Give that as a law: its rates follow."
            )
        if name not in self._typed:
            mend = nearest(name, self._typed) if self._typed else f"Define it under [parameters]: {name} = ..."
            raise Mistake(f"{quoted(name)} is not a number or a parameter", mend)
        if name in self._open:
            raise Mistake(f"{name} is defined by itself ({' → '.join([*self._open, name])})", "Give one a number.")
        if len(self._open) > MAX_CHAIN:
            raise Mistake(f"parameters refer on over {MAX_CHAIN} deep", "Define each before it is used.")
        if name not in self._amounts:
            self._open.append(name)
            found = None
            with self._mistakes.at("parameters", name):
                found = self._amount(self._typed[name], None)
            self._amounts[self._open.pop()] = found
        if (amount := self._amounts[name]) is None:
            raise AlreadyReported
        return amount

    def _amount(
        self, typed: object, kind: Kind | None, time: Real = None, variables: Mapping[str, Amount] | None = None
    ) -> Amount:
        """The value with its unit and sense applied. With no kind, any unit will do."""
        phrase = _phrase(typed)

        def look_up(name: str) -> Amount:
            if variables and name in variables:
                return variables[name]
            return Amount(Jet(time, 1.0), timed=True) if name == "t" and time is not None else self._parameter(name)

        try:
            with np.errstate(all="ignore"):
                amount = evaluate(phrase.expression, look_up, self.units)
        except RecursionError:
            raise Mistake("the expression is too involved", "Split it into parameters.") from None
        if variables and kind is not ANGLE:  # a load's coefficients are per radian
            amount = replace(amount, dimension=amount.dimension._replace(angle=0))
        if phrase.unit:
            kind, unit = self._unit(phrase.unit, kind)
            if amount.dimension != PLAIN and (amount.dimension, unit.size) != (ANGLE.dimension, 1):
                raise Mistake(f"{quoted(typed)} uses a parameter that has a unit already", f"Leave out {phrase.unit}.")
            amount = replace(
                amount, jet=jet.scaled(amount.jet, unit.size), dimension=kind.dimension, metric=kind is LENGTH
            )
        if phrase.sense:
            if kind is not None and kind not in TURNING:
                raise Mistake(f"{with_article(kind)} has no sense of rotation", "Use a sign instead.")
            if not (amount.timed or variables) and amount.jet.value < 0:
                raise Mistake(f"{quoted(typed)} has both a minus sign and a sense", "Keep one of the two.")
            amount = replace(amount, jet=jet.scaled(amount.jet, phrase.sense))
        if not variables and not all(np.all(abs(part) < LARGEST) for part in amount.jet):
            raise Mistake(
                f"{quoted(typed)} is not a finite number below {LARGEST:g}" + (", or its rates are not" * amount.timed),
                "Look for a division by zero, a huge power or the root of a negative number.",
            )
        return amount

    def _unit(self, text: str, kind: Kind | None) -> tuple[Kind, Unit]:
        for candidate in (kind, *KINDS) if kind else KINDS:
            if unit := candidate.find(text):
                if kind in (None, candidate):
                    return candidate, unit
                assert kind
                mend = nearest("", list(kind.units)[:4]) if kind.units else "Leave the unit out."
                raise Mistake(f"{quoted(text)} is a unit of {candidate.name}, but this is {with_article(kind)}", mend)
        if any(sign in text for sign in "+(") or text in (*self._typed, "pi", "t"):
            mend = "To multiply, write *. One unit, at the end, covers the whole expression."
        else:
            mend = nearest(text, kind.units if kind else (name for k in KINDS for name in k.units))
        raise Mistake(f"{quoted(text)} is not a unit", "Leave it out." if kind is NUMBER else mend)

    def _in_si(self, amount: Amount, kind: Kind, typed: object) -> Jet:
        if amount.dimension == PLAIN:
            return (
                amount.jet
                if amount.metric and kind is ANGLE
                else jet.scaled(amount.jet, bare_size(kind.dimension, self.units))
            )
        radians_implied = kind.dimension._replace(angle=0)  # v/r is an angular velocity
        if amount.dimension in (kind.dimension, *kind.factors) or (
            amount.metric and amount.dimension == radians_implied
        ):
            return amount.jet
        found = next((with_article(k) for k in KINDS if k.dimension == amount.dimension), "of another kind")
        raise Mistake(f"{quoted(typed)} is {found}, but this is {with_article(kind)}", "Check the parameters' units.")

    def number(self, typed: object, kind: Kind) -> float:
        return float(self._in_si(self._amount(typed, kind), kind, typed).value)

    def positive(self, typed: object, kind: Kind, *, or_zero: bool = False) -> float:
        value = self.number(typed, kind)
        if value < (0 if or_zero else SMALLEST):
            least = "zero or more" if or_zero else "more than zero"
            raise Mistake(f"{quoted(typed)} is too small for {with_article(kind)}", f"Make it {least}.")
        return value

    def typed_unit(self, typed: object, kind: Kind) -> Unit | None:
        return kind.find(_phrase(typed).unit)

    def law(self, typed: object, kind: Kind, time: float) -> Law | None:
        """The value as a function of time, if it holds t."""
        if not self._amount(typed, kind, time).timed:
            return None
        return lambda t: self._in_si(self._amount(typed, kind, t), kind, typed)

    def vector(self, typed: Any, kind: Kind = LENGTH) -> complex:
        """A place or a force: `[x, y]` or `{ distance, angle }`."""
        first, second, polar = vector_parts(typed, kind)
        if polar:
            return complex(self.number(first, kind) * heading(self.number(second, ANGLE)))
        return complex(self.number(first, kind), self.number(second, kind))

    def is_parameter(self, name: str) -> bool:
        return name in self._typed

    def dimension_of(self, typed: object) -> Dimension:
        return self._amount(typed, None).dimension

    def kind_of_unit(self, text: str) -> tuple[Kind, float]:
        kind, unit = self._unit(text, None)
        return kind, unit.size

    def varying(self, typed: object, kind: Kind, variables: Mapping[str, Kind | None]) -> Varying | None:
        """The value as a function of the variables, if it names any. A variable with no kind is a faulty one."""
        names = sorted(names_in(expression := _phrase(typed).expression))
        if unknown := [name for name in names if name not in (*variables, *self._typed, "pi")]:
            mend = nearest(unknown[0], [*self._typed, *variables])
            raise Mistake(f"{quoted(unknown[0])} is not a parameter, a table, a position or a speed", mend)
        used = {name: own for name in names if (own := variables.get(name))}
        if any(name in variables and name not in used for name in names):
            raise AlreadyReported
        if not used:
            return None

        if self.units.angle.size != 1 and _adds_pi(expression, {name for name in used if used[name] is ANGLE}):
            raise Mistake(
                f"{quoted(typed)} adds pi to an angle, where a bare number is in {self.units.angle.name}",
                'Write the number so, or use a parameter such as phase = "pi/2 rad".',
            )

        def law_with(plain: set[str]) -> Varying:
            def law(state: Mapping[str, Real]) -> Real:
                amounts = {
                    name: Amount(
                        Jet(state[name]),
                        PLAIN if name in plain else own.dimension,
                        metric=own is LENGTH and name not in plain,
                    )
                    for name, own in used.items()
                }
                amount = self._amount(typed, kind, variables=amounts)
                if amount.dimension not in (PLAIN, kind.dimension):
                    raise Mistake(
                        f"{quoted(typed)} is not {with_article(kind)} by its units",
                        'Make each coefficient a parameter with its unit, such as k = "2 N/mm" or bore = "80 mm".',
                    )
                return self._in_si(amount, kind, typed).value

            law(dict.fromkeys(used, np.empty(0)))  # finds any mistake now
            return law

        try:
            return law_with(set())
        except Mistake:
            # Plain coefficients will do where a bare number is in SI anyway.
            scaled = (ANGLE,) if self.units.length.size == 1 else (ANGLE, LENGTH, VELOCITY)
            return law_with({name for name, own in used.items() if own not in scaled and (name == "t" or "." in name)})
