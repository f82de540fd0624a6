"""Putting into another language the labels and notes of diagrams that are drawn in English."""

import re
from collections.abc import Callable

from polygons.notation.language import SLOT, Language, language

DECIMAL = re.compile(r"(?<=\d)\.(?=\d)")
NUMERIC = ("number", "size", "scale")  # the slots that hold a number and not a user's name


def translator(words: Language) -> Callable[[str], str]:
    """A run that matches an English template of `[phrase]` takes the same key's wording in this language."""
    patterns = {}
    for key, template in language().under("phrase").items():
        pieces = SLOT.split(template)
        slots = [f"(?P<{name}>{'[−0-9].*' if name in NUMERIC else '.+'})" for name in pieces[1::3]]
        patterns[key] = "".join(re.escape(text) + slot for text, slot in zip(pieces[::3], [*slots, ""], strict=True))

    def into(text: str) -> str:
        for key, pattern in patterns.items():
            if match := re.fullmatch(pattern, text):
                slots = match.groupdict()
                marked = {n: DECIMAL.sub(words["language.decimal"], slots[n]) for n in NUMERIC if n in slots}
                return words.phrase(f"phrase.{key}", **(slots | marked))
        return text

    return into
