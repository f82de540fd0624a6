"""What the files of mechanisms and of machines share: the format, units, parameters and gravity."""

from collections.abc import Mapping

from polygons.errors import InputError
from polygons.model.units import Units
from polygons.reading.mistakes import Mistake, Mistakes, nearest, quoted
from polygons.reading.schema import ParameterEntry, Table, UnitsEntry, checked
from polygons.reading.unit_table import ACCELERATION, ANGLE, LENGTH
from polygons.reading.values import Values

FORMAT = 1
MAX_PARAMETERS = 2000


def check_format(number: int, source: str) -> None:
    if number != FORMAT:
        raise InputError(f"{source}: format: this release reads format {FORMAT}, not {number}. Upgrade polygons.")


def read_values(units: Table, parameters: Table, overrides: Mapping[str, object], mistakes: Mistakes) -> Values:
    if len(parameters) > MAX_PARAMETERS:
        raise InputError(f"{mistakes.source}: parameters: there are over {MAX_PARAMETERS:,}. Drop those not in use.")
    return Values(_parameters(parameters, overrides, mistakes), read_units(units, mistakes), mistakes)


def read_units(typed: object, mistakes: Mistakes) -> Units:
    entry = checked(UnitsEntry, typed, ("units",), mistakes)
    found = {}
    for word, kind in (("length", LENGTH), ("angle", ANGLE)):
        text = getattr(entry, word)
        if unit := kind.find(text):
            found[word] = unit
        else:
            mistakes.add(("units", word), f"{quoted(text)} is not a unit of {word}", nearest(text, kind.units))
    return Units(**found)


def _parameters(table: Table, overrides: Mapping[str, object], mistakes: Mistakes) -> dict[str, object]:
    parameters: dict[str, object] = {}
    for name, typed in table.items():
        with mistakes.at("parameters", name):
            if name == "t" or name.lower() in ("pi", "π") or not name.isidentifier():
                raise Mistake("cannot name a parameter", "Use letters, digits and _, and neither t nor pi.")
            if isinstance(typed, Mapping):
                typed = checked(ParameterEntry, typed, ("parameters", name), mistakes).value
            parameters[name] = 1 if typed is None else typed  # a missing value has its message already
    for name, typed in overrides.items():
        if name in parameters:
            parameters[name] = typed
        else:
            mend = nearest(name, parameters) if parameters else "Define it under [parameters] and use it in the file."
            mistakes.add(("parameters",), f"{quoted(name)} is set, but the file has no such parameter", mend)
    return parameters


def read_gravity(typed: object, values: Values, mistakes: Mistakes) -> float:
    with mistakes.at("gravity"):
        gravity = values.positive(typed or 0, ACCELERATION, or_zero=True)
        bare = gravity / values.units.length.size
        if values.units.length.size != 1 and 9.7 <= bare <= 10 and values.is_bare(typed):
            mistakes.warn(("gravity",), f'{bare:g} is read in m/s². Write "{bare:g} m/s^2" to say so.')
            return float(f"{bare:.15g}")
        return gravity
    return 0.0
