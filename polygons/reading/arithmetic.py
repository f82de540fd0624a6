"""Working out an expression while keeping track of what kind of quantity it is."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from polygons.model.units import Units, counted
from polygons.reading import jet
from polygons.reading.expression import Call, Expression
from polygons.reading.jet import Jet
from polygons.reading.mistakes import Mistake, nearest, quoted
from polygons.reading.unit_table import ANGLE, Dimension, bare_size

PLAIN = Dimension()
ARGUMENTS = {**dict.fromkeys((*jet.FUNCTIONS, "sqrt"), 1), "atan2": 2, "hypot": 2, "min": 2, "max": 2}
ARCS = ("asin", "acos", "atan", "atan2")
SPELLINGS = {"arcsin": "asin", "arccos": "acos", "arctan": "atan"}


@dataclass(frozen=True)
class Amount:
    """A plain number, or a quantity in SI."""

    jet: Jet
    dimension: Dimension = PLAIN
    timed: bool = False  # it depends on t
    metric: bool = False  # it was made from lengths with units, so as an angle it is in radians
    radians: bool = False  # it looks like an angle in radians: a multiple of pi, or an arc function
    degrees: bool = False  # it holds the sine, cosine or tangent of what looks like an angle in degrees


def evaluate(expression: Expression, look_up: Callable[[str], Amount], units: Units) -> Amount:
    if isinstance(expression, float):
        return Amount(Jet(expression))
    if isinstance(expression, str):
        return Amount(Jet(math.pi), radians=True) if expression == "pi" else look_up(expression)
    name = SPELLINGS.get(expression.name.lower(), expression.name.lower())
    _check_call(name, expression)
    operands = []
    for argument in expression.arguments:  # a loop, to keep long sums within the stack
        operands.append(evaluate(argument, look_up, units))
    value, dimension = _function(name, *operands) if len(operands) == 1 else _operator(name, *operands, units=units)
    timed = any(operand.timed for operand in operands)
    metric = any(operand.metric for operand in operands) and (name not in jet.FUNCTIONS or name == "abs")
    # Dividing by pi turns radians into degrees.
    by_pi = (name == "/" and operands[1].radians) or (name == "*" and any(map(_is_a_radian, operands)))
    radians = name in ARCS or (any(o.radians for o in operands) and not by_pi and name not in jet.FUNCTIONS)
    degrees = any(o.degrees for o in operands) or (name in ("sin", "cos", "tan") and _in_degrees(operands[0], units))
    # In a law, plain coefficients carry the powers of time.
    return Amount(value, dimension._replace(time=0) if timed else dimension, timed, metric, radians, degrees)


def _in_degrees(angle: Amount, units: Units) -> bool:
    if units.angle.name != "deg" or angle.dimension != PLAIN or angle.timed or angle.radians or angle.metric:
        return False
    return np.ndim(angle.jet.value) == 0 and bool(abs(angle.jet.value) >= 5)


def _is_a_radian(factor: Amount) -> bool:
    """In degrees: 180/pi, or 57.3."""
    return np.ndim(factor.jet.value) == 0 and abs(factor.jet.value - 180 / math.pi) < 0.01


def _check_call(name: str, call: Call) -> None:
    if name in "+-*/^":
        return
    if name not in ARGUMENTS:
        raise Mistake(f"{quoted(name)} is not a function", nearest(name, ARGUMENTS) + " To multiply, write *.")
    if len(call.arguments) != ARGUMENTS[name]:
        raise Mistake(
            f"{name} takes {counted(ARGUMENTS[name], 'value')}, not {len(call.arguments)}", "Use a point for decimals."
        )


def _function(name: str, a: Amount) -> tuple[Jet, Dimension]:
    if name == "sqrt":
        return jet.power(a.jet, Jet(0.5)), Dimension(*(d / 2 for d in a.dimension))
    if name == "abs":
        return jet.apply(name, a.jet), a.dimension
    if a.dimension._replace(angle=0) != PLAIN:
        raise Mistake(f"{name} is applied to a quantity with a unit", "Give it an angle or a ratio.")
    gives_angle = name in ("asin", "acos", "atan") and a.metric
    return jet.apply(name, a.jet), ANGLE.dimension if gives_angle else PLAIN


def _operator(name: str, a: Amount, b: Amount, *, units: Units) -> tuple[Jet, Dimension]:
    if name in "*/":
        sign, work = (1, jet.multiply) if name == "*" else (-1, jet.divide)
        product = Dimension(*(x + sign * y for x, y in zip(a.dimension, b.dimension, strict=True)))
        # A radian times a length is a length.
        return work(a.jet, b.jet), product._replace(angle=0) if product.length else product
    if name == "^":
        if b.dimension != PLAIN or ((b.timed or np.ndim(b.jet.value)) and a.dimension != PLAIN):
            raise Mistake("a power must be a plain number", "Take the unit off it.")
        return jet.power(a.jet, b.jet), PLAIN if a.dimension == PLAIN else Dimension(
            *(d * b.jet.value for d in a.dimension)
        )
    a, b = _like(a, b, units), _like(b, a, units)
    if a.dimension._replace(angle=0) != b.dimension._replace(angle=0):
        raise Mistake("quantities of different kinds are added or compared", "Check the parameters' units.")
    x, y = a.jet, b.jet
    if name == "atan2":
        return jet.atan2(x, y), ANGLE.dimension if a.metric or b.metric else PLAIN
    if name == "hypot":
        return jet.power(jet.add(jet.multiply(x, x), jet.multiply(y, y)), Jet(0.5)), a.dimension
    if name in ("min", "max"):
        return jet.choose((x.value < y.value) == (name == "min"), x, y), a.dimension
    return jet.add(x, y if name == "+" else jet.scaled(y, -1)), a.dimension


def _like(a: Amount, other: Amount, units: Units) -> Amount:
    """A plain number beside a quantity is a bare number of that kind: with mm, `r + 5` adds 5 mm."""
    if a.dimension != PLAIN or other.dimension == PLAIN or a.metric:
        return a
    return replace(a, jet=jet.scaled(a.jet, bare_size(other.dimension, units)), dimension=other.dimension)
