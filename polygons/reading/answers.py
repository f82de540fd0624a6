"""An answers file, and one answer as a student types it: a size, then perhaps a sign, a sense or a direction."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from polygons.errors import InputError
from polygons.model.plane import heading
from polygons.model.problem import Statement
from polygons.model.units import Unit
from polygons.reading.expression import MAX_LENGTH, parse
from polygons.reading.mistakes import Mistake, quoted, toml_key
from polygons.reading.span import read_tolerance
from polygons.reading.text import MAX_BYTES, parse_toml
from polygons.reading.unit_table import ANGLE, Kind
from polygons.reading.values import Values

MAX_ANSWERS = 500
MAX_TOLERANCE = 0.25
BLANKS = ("", "-", "–", "—", "?", "n/a", "/")
WAYS = {
    1 + 0j: "right rightward rightwards destra →",
    1j: "up upward upwards alto ↑",
    -1 + 0j: "left leftward leftwards sinistra ←",
    -1j: "down downward downwards basso ↓",
}
_WAY_OF = {word: way for way, words in WAYS.items() for word in words.split()}
_WAY = re.compile(
    rf"(.+?)[ ,(]*(?:(?:to|towards?) the |a |in |verso (?:il |l['’])?)?(?<![a-z])({'|'.join(_WAY_OF)})\)?", re.I
)
_BEARING = re.compile(r"(.+?),?(?: at | a | ?[@∠] ?)(.+)", re.I)
_BEARING_AFTER_COMMA = re.compile(r"(.*[^\d,;])[,;] ?(.*\d ?(?:°|deg))", re.I)
_PAIR = re.compile(r"[\[(](.+)[\])]([^\])]*)")


@dataclass(frozen=True)
class Answer:
    """In SI. With neither a sign nor a direction, only its size is stated."""

    size: float
    sign: int = 0
    direction: complex | None = None
    rough: bool = False  # the direction is a word, such as "left"
    unit: Unit | None = None  # as it was typed, to repeat it so


def is_blank(typed: object) -> bool:
    return typed is None or (isinstance(typed, str) and typed.strip().lower() in BLANKS)


def read_answer(typed: object, kind: Kind, values: Values) -> Answer:
    try:
        return _answer(typed, kind, values)
    except Mistake as mistake:
        if "parameter" not in mistake.cause:
            raise
        raise Mistake(
            f"{quoted(typed)} is not a number with a unit", f'Write, for example, "1.5 {next(iter(kind.units))}".'
        ) from None


def _answer(typed: object, kind: Kind, values: Values) -> Answer:
    if isinstance(typed, complex):
        typed = [typed.real, typed.imag]
    if isinstance(typed, list | tuple):
        vector = values.vector(typed, kind)
        return Answer(abs(vector), 0, vector / abs(vector) if vector else 1, unit=values.typed_unit(typed[0], kind))
    if isinstance(typed, Mapping):
        fields = {str(key).lower(): value for key, value in typed.items()}
        if set(fields) != {"magnitude", "angle"}:
            raise Mistake(f"{quoted(typed)} is not a vector", "Write { magnitude = ..., angle = ... }.")
        return _pointing(fields["magnitude"], heading(_number(fields["angle"], ANGLE, values)), kind, values)
    if not isinstance(typed, str) or len(typed) > MAX_LENGTH:
        return _signed(typed, kind, values)
    text = " ".join(typed.split()).lstrip("≈~= ")
    text = re.sub(r", (?=[a-z -]+$)", " ", text, flags=re.I)
    if way := _WAY.fullmatch(text):
        return replace(_pointing(way[1], _WAY_OF[way[2].lower()], kind, values), rough=True)
    if (pair := _PAIR.fullmatch(text)) and len(parts := _components(pair[1])) == 2:
        return _answer([f"{part} {pair[2]}" for part in parts], kind, values)
    if bearing := _BEARING.fullmatch(text) or _BEARING_AFTER_COMMA.fullmatch(text):
        return _pointing(bearing[1], heading(_number(bearing[2], ANGLE, values)), kind, values)
    return _signed(text, kind, values)


def _components(text: str) -> list[str]:
    """A comma may be a decimal mark too, so it separates only where nothing else does."""
    return text.split(next((mark for mark in (";", ", ") if mark in text), ","))


def _number(typed: object, kind: Kind, values: Values) -> float:
    if kind is ANGLE and values.looks_like_radians(values.amount(typed, kind)):
        raise Mistake(f"{quoted(typed)} may be in radians", f'Add its unit: "{typed} rad".')
    return values.number(typed, kind)


def _signed(typed: object, kind: Kind, values: Values) -> Answer:
    number = _number(typed, kind, values)
    stated = isinstance(typed, str) and (typed.startswith("+") or parse(typed).sense)
    return Answer(abs(number), -1 if number < 0 else int(bool(stated)), unit=values.typed_unit(typed, kind))


def _pointing(typed: object, direction: complex, kind: Kind, values: Values) -> Answer:
    size = _signed(typed, kind, values)
    if size.sign < 0:
        raise Mistake(f"{quoted(typed)} has both a minus sign and a direction", "Keep one of the two.")
    return replace(size, sign=0, direction=complex(direction))


def read_share(typed: object, source: str, statement: Statement) -> float:
    """A tolerance: `3%` or 0.03."""
    try:
        share = read_tolerance(str(typed), statement)
    except InputError as error:
        raise InputError(source + str(error).removeprefix("option")) from None
    if share > MAX_TOLERANCE:
        raise InputError(
            f'{source}: tolerance: {share:.0%} is over {MAX_TOLERANCE:.0%}. Write a percentage with its sign: "3%".'
        )
    return share


class AnswersFile(NamedTuple):
    answers: list[tuple[str, object]]  # by name, as typed
    tolerance: object = None
    warnings: tuple[str, ...] = ()


def parse_answers(text: str, source: str) -> AnswersFile:
    if len(text) > MAX_BYTES:
        raise InputError(f"{source}: is over {MAX_BYTES:,} characters. Check that this is the right file.")
    text = text.removeprefix("\ufeff")
    # TOML would drop the plus that states a sign, and wants quotes round A/C, A@lever and B'.
    text = re.sub(r"(=[ \t\xa0]*)(\+[\d.]+(?:[eE][-+]?\d+)?)(?=[ \t\xa0]*(?:#|\r|\n|$))", r'\1"\2"', text)
    text = re.sub(
        r"(?<![^\r\n])([ \t]*)(\w[\w/@'-]{0,200})(?=\.[\w.]{1,40}[ \t]*=)",
        lambda line: line[1] + toml_key(line[2]),
        text,
    )
    tables = parse_toml(text, source)
    if any(name.lower() == "links" and "points" in str(table) for name, table in tables.items()):
        raise InputError(f"{source}: is a problem file. Give the problem first, and the answers second.")
    answers, tolerance = [], None
    for name, typed in flattened(tables):
        name = re.sub(r"^answers\.", "", name, flags=re.I)
        if name.lower() == "tolerance":
            tolerance = typed
        else:
            answers.append((name, typed))
    return AnswersFile(answers, tolerance, tables.warnings)


def flattened(tables: Mapping[str, Any], within: str = "") -> Iterator[tuple[str, object]]:
    """Nested tables as dotted names."""
    for key, value in tables.items():
        nests = isinstance(value, Mapping) and "magnitude" not in (str(field).lower() for field in value)
        if nests and within.count(".") < 8:
            yield from flattened(value, f"{within}{key}.")
        else:
            yield f"{within}{key}", value
