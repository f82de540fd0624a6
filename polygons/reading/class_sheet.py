"""A class's answers: a CSV file or a workbook, with a row for each student and a column for each answer."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from polygons.errors import InputError
from polygons.reading.answers import MAX_ANSWERS, is_blank
from polygons.reading.expression import MAX_LENGTH
from polygons.reading.mistakes import Mistake, Mistakes, quoted
from polygons.reading.spreadsheet import HEADER_WITHIN, Row, Spreadsheet, parse_spreadsheet
from polygons.reading.text import read_text
from polygons.reading.unit_table import Kind, with_article

SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")
MAX_BYTES = 20_000_000
MAX_STUDENTS = 10_000
MAX_LINES = 100_000  # a cell may hold several
HEADER_CELLS = 1000  # that are not empty
LONGEST_HEADING = 200
_QUANTITIES = ("omega", "alpha", "velocity", "acceleration", "coriolis", "torque")
_KEY = re.compile("|".join((*_QUANTITIES, "angle|position|speed|normal|tangential|force|tension|[ωαθ]")), re.IGNORECASE)
_VARIANT = re.compile(r"(variant|variante|version|versione)( ?(no|nr|n|number|numero|#|n°)\.?)?", re.IGNORECASE)
_UNIT = re.compile(r"(.*?)\s*[\[(]([^\])]*)[\])]")
_NUMBER = re.compile(
    r"([-+−–]?)\s?(\.?\d(?:[\d.,]|\s(?=\d{3}\b))*?(?:[eE][-+]?\d+)?(?![.,]?\d|[eE][-+]?\d|\s\d{3}\b))(.*)", re.DOTALL
)
_PAIR = re.compile(r"[\[(].*[,;].*[\d.]\s*[\])]")
_ARITHMETIC = re.compile(r"([-+−*/^.\d π]|pi)+")
_NO_UNIT = re.compile(
    r"[\s,.]*($|(at|a|@|∠)\s|(anti|counter|a?c?cw|clockwise|orario|left|right|up|down))", re.IGNORECASE
)

Finder = Callable[[str], tuple[str, Kind]]  # from a typed name to the answer's own name and kind; or a Mistake


class Column(NamedTuple):
    place: int
    name: str
    kind: Kind
    unit: str  # of its bare numbers, if the heading states one


@dataclass(frozen=True)
class ClassSheet:
    sheet: Spreadsheet
    labels: dict[int, str]  # the columns that say who the student is, by place
    variant: int | None
    columns: list[Column]
    rows: list[Row]
    warnings: tuple[str, ...] = ()

    def variant_of(self, row: Row) -> int:
        assert self.variant is not None
        if number := re.fullmatch(r"(?:[a-z#°. ]*)0*(\d{1,6})(?:[.,]0*)?", row.cells[self.variant], re.IGNORECASE):
            return int(number[1])
        raise Mistake(f"{quoted(row.cells[self.variant])} is not a variant's number", "Write the one on the paper.")

    def typed(self, row: Row, column: Column) -> tuple[str, bool]:
        """The cell as an answers file would have it, and whether it was bare: in its heading's unit, or else in SI."""
        cell = row.cells[column.place]
        unit = column.unit or next(name for name, size in column.kind.units.items() if size == 1)
        if len(cell) > MAX_LENGTH:
            return cell, False
        if re.fullmatch(r"\([\d.]+\)", cell):
            raise Mistake(f"{quoted(cell)} may be an accountant's negative", "Write it with a sign, without brackets.")
        if number := _NUMBER.fullmatch(cell):
            sign, digits, rest = number.groups()
            # Students in one class differ, so a lone point is a decimal point whatever the other cells show.
            digits = "".join(digits.split())
            if "," in digits and ("." in digits or self.sheet.decimal_mark == ","):
                digits = digits if (value := self.sheet.number(digits)) is None else repr(value)
            if _NO_UNIT.match(rest):
                return f"{sign}{digits} {unit} {rest.lstrip(',.')}", True
            cell = f"{sign}{digits}{rest}"
        bare = bool(_PAIR.fullmatch(cell) or _ARITHMETIC.fullmatch(cell))
        return f"{cell} {unit}" if bare else cell, bare


def read_class(path: Path, find: Finder) -> ClassSheet:
    if path.suffix.lower() in (".xls", ".ods"):
        raise InputError(f"{path}: is in a format that is not read. Save it as xlsx or CSV.")
    if path.suffix.lower() in (".xlsx", ".xlsm"):
        from polygons.reading.workbook import read_workbook

        sheets = read_workbook(path)
    else:
        sheets = [parse_spreadsheet(read_text(path, MAX_BYTES), str(path), MAX_LINES)]
    headed = [(sheet, index) for sheet in sheets if (index := _header(sheet, find)) is not None]
    if not headed:
        raise InputError(
            f"{path}: has no row of column names with an answer's name in it. Head the columns as"
            " `polygons check FILE --blank` names the answers: name, variant, lever.omega, ..."
        )
    if len(headed) > 1:
        raise InputError(f"{path}: has answers on {len(headed)} sheets. Save each class in a file of its own.")
    return _class_of(*headed[0], find)


def _heading(text: str, find: Finder) -> tuple[str, str]:
    """Its name and unit. `lever_omega` and `omega lever rpm` name `lever.omega`, lest they pass for labels."""
    if len(text) > LONGEST_HEADING:
        return text, ""
    bracketed = _UNIT.fullmatch(text)
    whole = (bracketed[1], bracketed[2].strip()) if bracketed else (text, "")
    if not _KEY.search(text):
        return whole
    for name, unit in [whole] if bracketed else [whole, *_partings(text, r"[\s_,]+")]:
        partings = _partings(name, r"\s*[\s_]\s*(?:of )?")
        orders = (order for a, b in partings for order in (f"{a}.{b}", f"{a}.{b.replace('_', '.')}", f"{b}.{a}"))
        for spelling in (name, *orders):
            with suppress(Mistake):
                own, kind = find(spelling)
                if bracketed or not unit or kind.find(unit):
                    return own, unit
    return whole


def _partings(text: str, gap: str) -> list[tuple[str, str]]:
    return [(text[: found.start()], text[found.end() :]) for found in islice(re.finditer(gap, text), 4)]


def _header(sheet: Spreadsheet, find: Finder) -> int | None:
    """The first row that names an answer; a title may stand above it."""
    cells = ((index, cell) for index, row in enumerate(sheet.rows[:HEADER_WITHIN]) for cell in row.cells if cell)
    for index, cell in islice(cells, HEADER_CELLS):
        with suppress(Mistake):
            find(_heading(cell, find)[0])
            return index
    return None


def _class_of(sheet: Spreadsheet, header: int, find: Finder) -> ClassSheet:
    mistakes, heads, rows = Mistakes(sheet.source), sheet.rows[header].cells, sheet.rows[header + 1 :]
    if len(rows) > MAX_STUDENTS or len(heads) > MAX_ANSWERS + 100:
        raise InputError(f"{sheet.source}: has over {MAX_STUDENTS:,} students or {MAX_ANSWERS} answers. Split it.")
    if not rows:
        raise InputError(f"{sheet.source}: has no students. Add a row for each under the column names.")
    labels, variant, columns = {}, None, list[Column]()
    for place, head in enumerate(heads):
        name, unit = _heading(head, find)
        with mistakes.at(head):
            if re.fullmatch(r"\S+\.\S*\w", name) and not _VARIANT.fullmatch(name) and _is_answer(name):
                columns.append(column := Column(place, *find(name), unit))
                if unit and not column.kind.find(unit):
                    raise Mistake(f"{quoted(unit)} is not a unit of {with_article(column.kind)}", "Mend the heading.")
                if any(other.name == column.name for other in columns[:-1]):
                    raise Mistake(f"{column.name} has two columns", "Keep one of the two.")
            elif head or any(row.cells[place : place + 1] not in ([], [""]) for row in rows):
                labels[place] = head
                words = re.findall(r"[a-z]+", head[:LONGEST_HEADING].lower())
                if any(get_close_matches(word, _QUANTITIES, cutoff=0.8) for word in words):
                    mistakes.warn((head,), "is not the name of an answer, so it is copied and not marked.")
                variant = place if variant is None and _VARIANT.fullmatch(head) else variant
    for row in rows:
        if not all(map(is_blank, row.cells[len(heads) :])):
            cause = f"line {row.line} has more cells than there are column names"
            mistakes.add((), cause, f"Put quotes round a cell that holds {quoted(sheet.separator)}.")
    mistakes.raise_if_any()
    padded = [Row(row.line, row.cells + [""] * (len(heads) - len(row.cells))) for row in rows]
    units = [padded[0].cells[column.place].strip("[]() ") for column in columns]
    if any(units) and all(not unit or column.kind.find(unit) for column, unit in zip(columns, units, strict=True)):
        columns = [column._replace(unit=unit or column.unit) for column, unit in zip(columns, units, strict=True)]
        del padded[0]  # a row of units under the names
    return ClassSheet(sheet, labels, variant, columns, padded, tuple(mistakes.warnings))


def _is_answer(name: str) -> bool:
    """A dotted heading is an answer, perhaps misspelt, unless it is an abbreviation such as `Reg.No`."""
    return not re.search(r"\.(no|nr|n|id|name|mail|matr|matricola)$", name, re.IGNORECASE)
