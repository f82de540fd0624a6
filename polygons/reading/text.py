"""From bytes on disk to TOML tables."""

import codecs
import re
import tomllib
from itertools import chain
from pathlib import Path
from typing import Any

from polygons.errors import InputError
from polygons.reading.mending import loaded, mended_line, repairs
from polygons.reading.spelling import Speller, straight_primes

MAX_BYTES = 1_000_000
MAX_DOTS = 100  # the time and memory that a dotted key takes grow with the square of its parts
WESTERN_MARKS = "\u00a0“”‘’–—°²³·½".encode("cp1252")
# UTF-32's marks begin with UTF-16's, so they are tried first.
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_text(path: Path, limit: int = MAX_BYTES) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{path}: cannot be read: {cause}. Check the file's name and folder.") from None
    return decoded(data, str(path), limit)


def decoded(data: bytes, source: str, limit: int = MAX_BYTES) -> str:
    if len(data) > limit:
        raise InputError(f"{source}: is over {limit:,} bytes. Check that this is the right file.")
    for encoding in _encodings(data):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError as error:
            line = data.count(b"\n", 0, error.start) + 1
    raise InputError(f"{source}: line {line}: is not text in a known encoding. Save it as plain text in UTF-8.")


def _encodings(data: bytes) -> list[str]:
    for mark, encoding in MARKS:
        if data.startswith(mark):
            return [encoding]
    if b"\0" in data[:2]:
        return ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    if data.isascii():
        return ["utf-8"]
    # Western text has its accents singly. Runs of high bytes mean another code page, or damaged UTF-8.
    # A word processor's marks do come in runs: a no-break space, a curly quote and a dash.
    runs = (run for run in re.finditer(rb"[\x80-\xff]{3,}", data) if run[0].strip(WESTERN_MARKS))
    foreign = any(runs) or re.search(rb"[\xc2-\xdf][\x80-\xbf]", data)
    return ["utf-8"] if foreign else ["utf-8", "cp1252"]


class Document(dict[str, Any]):
    """A file's tables, with the valid TOML that they were read from and what was repaired to make it so."""

    text = ""
    warnings: tuple[str, ...] = ()


def plain_lines(text: str) -> str:
    """With one kind of line end, and no byte-order mark or end-of-file mark."""
    return re.sub(r"\r+\n?", "\n", text.lstrip("\ufeff").rstrip("\x1a"))


def parse_toml(text: str, source: str) -> Document:
    if not isinstance(text, str):
        raise InputError(f"{source}: text is needed, not {type(text).__name__}. Use polygons.load for a file.")
    if len(text) > MAX_BYTES:
        raise InputError(f"{source}: is over {MAX_BYTES:,} characters. Check that this is the right text.")
    typed = plain_lines(text)
    if re.search(
        rf"""(?:^|[\[{{,])(?:[ \t]*+(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+\.){{{MAX_DOTS}}}""", typed, re.MULTILINE
    ):
        raise InputError(f"{source}: has a key of over {MAX_DOTS} parts. Simplify it.")
    failures = []
    for attempt in chain([typed], () if typed.isascii() else repairs(typed)):
        try:
            speller = Speller(straight_primes(tomllib.loads(attempt)))
        except tomllib.TOMLDecodeError as error:
            place = re.search(r" \(at line (\d+), column \d+\)", str(error))
            failures.append((int(place[1]) if place else len(attempt) + 2, str(error).split(" (at ")[0], attempt))
            continue
        except (RecursionError, ValueError):
            raise InputError(f"{source}: has brackets nested too deeply, or a number too long. Simplify it.") from None
        document = Document(speller.tables)
        document.text = _respelt(attempt, speller)
        if attempt != typed:
            document.warnings = (_repaired(source, typed, attempt),)
        return document
    # The attempt that read furthest has passed what can be repaired, and stops at the real mistake.
    line, cause, attempt = max(reversed(failures), key=lambda failure: failure[0])
    raise InputError(f"{source}: {_explain(cause, line, attempt.split(chr(10)))}")


def _respelt(text: str, speller: Speller) -> str:
    """So that whatever edits the text finds its keys; unless one of them is also a name, and would change with it."""
    if speller.changed and (tables := loaded(respelt := speller.in_text(text))) is not None:
        return respelt if Speller(straight_primes(tables)).tables == speller.tables else text
    return text


def _repaired(source: str, typed: str, repaired: str) -> str:
    pairs = zip(typed.split("\n"), repaired.split("\n"), strict=True)
    lines = [str(number) for number, (before, after) in enumerate(pairs, 1) if before != after]
    where = f"line {lines[0]}" if len(lines) == 1 else f"lines {', '.join(lines[:6])}" + " and more" * (len(lines) > 6)
    return (
        f"{source}: {where}: a word processor's quotation marks, spaces or dashes were read as plain ones."
        " Edit the file in a plain-text editor to keep them out."
    )


def _explain(cause: str, number: int, lines: list[str]) -> str:
    if number > len(lines):  # the error is at the very end
        if loaded("\n".join(lines[:-1])) is None:
            return f"is not valid TOML: {cause} at the end of the file. Close every bracket and quotation mark."
        number = len(lines)
    line = "".join(c if c.isprintable() else " " for c in lines[number - 1].strip()[:300])
    repeated = re.search("overwrite|twice|Duplicate", cause)
    mend = "This name is already in use: keep one of the two, or rename it." if repeated else mended_line(line)
    return f"line {number}: is not valid TOML: {cause}.\n    {line}\n  {mend}"
