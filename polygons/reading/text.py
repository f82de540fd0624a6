"""From bytes on disk to TOML tables."""

import codecs
import re
import tomllib
from pathlib import Path
from typing import Any

from polygons.errors import InputError

MAX_BYTES = 1_000_000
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
    if len(data) > limit:
        raise InputError(f"{path}: is over {limit:,} bytes. Check that this is the right file.")
    for encoding in _encodings(data):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError as error:
            line = data.count(b"\n", 0, error.start) + 1
    raise InputError(f"{path}: line {line}: is not text in a known encoding. Save it as plain text in UTF-8.")


def _encodings(data: bytes) -> list[str]:
    for mark, encoding in MARKS:
        if data.startswith(mark):
            return [encoding]
    if b"\0" in data[:2]:
        return ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    # Western text has its accents singly. Runs of high bytes mean another code page, or damaged UTF-8.
    foreign = re.search(rb"[\x80-\xff]{3}|[\xc2-\xdf][\x80-\xbf]", data)
    return ["utf-8"] if foreign else ["utf-8", "cp1252"]


def parse_toml(text: str, source: str) -> dict[str, Any]:
    text = re.sub(r"\r+\n?", "\n", text.removeprefix("\ufeff"))
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{source}: {_explain(str(error), text.split(chr(10)))}") from None
    except (RecursionError, ValueError):
        raise InputError(f"{source}: has brackets nested too deeply, or a number too long. Simplify it.") from None


def _explain(message: str, lines: list[str]) -> str:
    place = re.search(r" \(at line (\d+), column \d+\)", message)
    if not place:
        return f"is not valid TOML: {message}. Close every bracket and quotation mark."
    line = lines[int(place[1]) - 1].strip()
    shown = "".join(c if c.isprintable() else " " for c in line[:200])
    return (
        f"line {place[1]}: is not valid TOML: {message[: place.start()]}.\n    {shown}\n  {_mend(message, line[:200])}"
    )


def _mend(message: str, line: str) -> str:
    if re.search("overwrite|twice|Duplicate", message):
        return "This name is already in use: keep one of the two, or rename it."
    if re.search("[“”‘’]", line):
        return "Use straight quotation marks: " + re.sub("[“”‘’]", '"', line)
    if re.search("[\u00a0\u202f−]", line):
        return "Use plain spaces and hyphens: " + re.sub("[\u00a0\u202f]", " ", line).replace("−", "-")
    value = r"(?=\s*(?:[,}#]|$))"
    for pattern, replacement, advice in (
        (rf"(=\s*-?\d+),(\d+){value}", r"\1.\2", "Use a decimal point"),
        (
            rf"(=\s*)(?![-+]?[\d.]+\s*(?:[,}}#]|$)|true|false)([^\s\"'\[{{,}}#][^\",}}#]*?){value}",
            r'\1"\2"',
            "Put it in quotes",
        ),
    ):
        if (mended := re.sub(pattern, replacement, line)) != line:
            return f"{advice}: {mended}"
    return "Write each line as key = value, with text in quotes and every bracket closed."
