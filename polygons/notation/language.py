"""The languages. Each is a folder of TOML files under `words/`, whose tables are merged into dotted keys."""

import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from polygons.errors import InputError
from polygons.notation.text import Run, Text, joined, roman

WORDS = Path(__file__).with_name("words")
SLOT = re.compile(r"\{(\w+)(?:\.(\w+))?\}")
POINT = re.compile(r"(?<=\d)\.(?=\d)")

Noun = Mapping[str, str]  # its forms: `{link}` takes "the", and `{link.of}` takes "of"
Slot = str | Text | Noun


@dataclass(frozen=True, eq=False)
class Language:
    code: str
    words: Mapping[str, str]

    def __getitem__(self, key: str) -> str:
        return self.words[key]

    def say(self, key: str, /, **slots: Slot) -> Text:
        """The wording of a key with its slots filled. What fills a slot is never read as a template."""
        template, end = self.words[key], 0
        runs: list[Run] = []
        pending = ""
        for slot in SLOT.finditer(template):
            pending, value, end = pending + template[end : slot.start()], slots[slot[1]], slot.end()
            if isinstance(value, tuple):
                runs, pending = [*runs, *roman(pending), *value], ""
            elif isinstance(value, str):
                pending += value
            else:
                form, before = value[slot[2] or "the"], template[: slot.start()]
                opens = before.endswith(". ") or (not before and template.endswith((".", ":")))
                pending += form[:1].upper() + form[1:] if opens else form
        return (*runs, *roman(pending + template[end:]))

    def phrase(self, key: str, /, **slots: str | Noun) -> str:
        """As `say`, for wording without mathematics."""
        return "".join(run.text for run in self.say(key, **slots))

    def under(self, table: str) -> dict[str, str]:
        return {key.removeprefix(f"{table}."): text for key, text in self.words.items() if key.startswith(f"{table}.")}

    def number(self, text: str) -> str:
        """A number written with a point, as `marked` and with a true minus sign."""
        return self.marked(text).replace("-", "−")

    def marked(self, text: str) -> str:
        """With this language's decimal mark in each number, and its own name for rpm."""
        return POINT.sub(self.words["language.decimal"], text).replace(" rpm", f" {self.words['language.rpm']}")

    def listed(self, parts: Sequence[Text]) -> Text:
        if len(parts) < 2:
            return joined(list(parts), "")
        return self.say("language.and", first=joined(list(parts[:-1]), ", "), last=parts[-1])


def languages() -> list[str]:
    return sorted(folder.name for folder in WORDS.iterdir() if any(folder.glob("*.toml")))


def _flat(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in table.items():
        yield from _flat(value, f"{prefix}{key}.") if isinstance(value, dict) else [(prefix + key, value)]


def own_words(code: str) -> dict[str, str]:
    files = sorted((WORDS / code).glob("*.toml"))
    return dict(entry for file in files for entry in _flat(tomllib.loads(file.read_text("utf-8"))))


@cache
def language(code: str = "en") -> Language:
    """English fills in for any key that the language lacks."""
    if code not in languages():
        raise InputError(f"lang: there is no language {code[:40]!r}. Choose from: {', '.join(languages())}.")
    return Language(code, own_words(code) if code == "en" else {**language("en").words, **own_words(code)})
