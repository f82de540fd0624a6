"""The symbol of each point, vector, rate and line, in one tradition."""

import copy
from collections.abc import Mapping, Sequence
from typing import Self

from polygons.construction.hops import Coincidence, Hop, Mark, Slide, Touch, Turn
from polygons.construction.record import Equation, Term
from polygons.model.mechanism import GROUND, Mechanism
from polygons.notation.language import Language, language
from polygons.notation.text import Text, fill, joined, plain, point_name, roman, symbol
from polygons.notation.traditions import TRADITIONS


class Symbols:
    def __init__(self, mechanism: Mechanism, notation: str = "standard", equations: Sequence[Equation] = ()) -> None:
        self.mechanism, self.tradition = mechanism, TRADITIONS[notation]
        self.language, self._senses = language(), self.tradition.senses
        self._names: Mapping[str, str] = {}
        terms = [term for equation in equations for term in equation.terms]
        hop_ends = [mark for term in terms if term.hop for mark in (term.hop.tail, term.hop.head)]
        self._marks = list(dict.fromkeys([*(term.of for term in terms), *hop_ends]))
        # A symbol that names no frame is given one only where two vectors would share it.
        frames: dict[tuple[int, str, bool], set[Mark]] = {}
        for order, term in ((equation.order, term) for equation in equations for term in equation.terms):
            if frame := self._frame(term):
                frames.setdefault((order, term.of.place, term.base is None), set()).add(frame)
        self._shared = {key for key, marks in frames.items() if len(marks) > 1}

    def in_language(self, words: Language, names: Mapping[str, str]) -> Self:
        """The same symbols with another language's words, and what it calls each body."""
        twin = copy.copy(self)
        twin.language, twin._names = words, names
        if words.code != self.tradition.language:
            twin._senses = words["language.ccw"], words["language.cw"]
        return twin

    def name(self, body: str) -> str:
        return self._names.get(body, body)

    def number(self, body: str) -> str:
        return str(self.mechanism.bodies[body].number)

    def _is_auxiliary(self, mark: Mark) -> bool:
        return mark.place not in self.mechanism.carriers and mark.place not in self.mechanism.contacts

    def _name(self, mark: Mark, name: str, primes: int = 0) -> Text:
        way = self.tradition.coincident
        if mark.body is None or self._is_auxiliary(mark):
            return point_name(name, primes=primes)
        if way == "number":
            return point_name(name, self.number(mark.body), primes)
        if way == "frame":
            return point_name(name, sup=f"({self.number(mark.body)})")
        contact = self.mechanism.contacts.get(mark.place)
        if contact:
            return point_name(name, primes=primes + (mark.body == contact.on))
        others = [m for m in self._marks if m.place == mark.place and m.body not in (None, GROUND)]
        return point_name(name, primes=primes + 1 + (others.index(mark) if mark in others else len(others)))

    def point(self, mark: Mark) -> Text:
        return self._name(mark, mark.place)

    def image(self, mark: Mark, order: int) -> Text:
        return self._name(mark, mark.place.lower(), int(order == 2 and self.tradition.lettered_pole))

    def pole(self, order: int) -> list[Text]:
        """The pole's own name, then the images of the fixed points."""
        fixed = [self.image(Mark(name), order) for name in self.mechanism.bodies[GROUND].points]
        if self.tradition.lettered_pole:
            return fixed or [point_name("o", primes=order - 1)]
        return [symbol("O", symbol("va"[order - 1])), *fixed]

    def _frame(self, term: Term) -> Mark | None:
        """What tells this vector from the others of its point."""
        if term.base is None:
            return term.of if term.of.body and not self._is_auxiliary(term.of) else None
        return (
            term.base
            if isinstance(term.hop, Coincidence) or term.of.body is None
            else Mark(term.base.place, term.of.body)
        )

    def term(self, term: Term, order: int) -> Text:
        tradition, of, base = self.tradition, term.of, term.base
        sub, sup = tradition.terms[term.kind]
        if term.kind == "sliding" and order == 2:
            sup = tradition.sliding_acceleration
        if isinstance(term.hop, Slide) and base and tradition.coincident == "number":
            # Both coincident points bear their link's number, the pin too.
            on_guide, on_block = (Mark(of.place, body) for body in (term.hop.slider.on, term.hop.slider.name))
            base, of = (on_guide, on_block)[:: term.hop.sign]
        pair = fill(tradition.pair, point=self.point(of), base=self.point(base)) if base else self.point(of)
        slots = {"pair": pair, "point": point_name(of.place), "motion": self._motion(term, order)}
        return symbol("va"[order - 1], fill(sub, **slots), fill(sup, **slots))

    def _motion(self, term: Term, order: int) -> Text:
        absolute, transport, relative = self.tradition.motions
        contact, frame = self.mechanism.contacts.get(term.of.place), self._frame(term)
        carried = frame is not None and term.base is None and not (contact and term.of.body == contact.link)
        word = roman(relative if term.base else transport if carried else absolute)
        if frame is None or (order, term.of.place, term.base is None) not in self._shared or not (carried or term.base):
            return word
        named = (
            roman(self.number(frame.body)) if frame.body and frame.place == term.of.place else point_name(frame.place)
        )
        return joined([word, named], " ")

    def rate(self, member: str, order: int) -> Text:
        """A member's position, speed or acceleration, for order 0, 1 or 2."""
        if member in self.mechanism.contacts:
            return symbol(("", "w", "w\u0307")[order], point_name(member))
        if member in self.mechanism.sliders:
            return symbol(("s", "s\u0307", "s\u0308")[order], roman(self.number(member)))
        return self.spin(member, order)

    def spin(self, body: str, order: int) -> Text:
        return symbol(("θ", "ω", self.tradition.alpha)[order], roman(self.number(body)))

    def coriolis(self, name: str) -> Text:
        slider = self.mechanism.sliders[name]
        hop = Slide(Mark(slider.point, slider.on), Mark(slider.point), name, 1, slider)
        return self.term(Term("coriolis", hop.head, hop.tail, 0j, 0j, hop=hop), 2)

    def sense(self, value: float) -> str:
        return self._senses[int(value < 0)]

    def segment(self, first: str, second: str) -> Text:
        names = [point_name(first), point_name(second)]
        return joined(names, "" if all(len(name[0].text.rstrip("′")) == 1 for name in names) else "–")

    def guide(self, hop: Hop) -> Text:
        if isinstance(hop, Touch):
            return (
                self.language.say("line.tangent")
                if len(self.mechanism.contacts) == 1
                else self.language.say("line.tangent_at", contact=point_name(hop.contact.name))
            )
        assert isinstance(hop, Slide)
        return self.language.say(
            "line.guide" if len(self.mechanism.sliders) == 1 else "line.numbered_guide",
            number=self.number(hop.slider.name),
        )

    def line(self, hop: Hop) -> Text:
        """The line of known direction on which a hop's rate acts."""
        if isinstance(hop, Turn):
            return roman("⊥ ") + self.segment(hop.tail.place, hop.head.place)
        return roman("∥ ") + self.guide(hop)

    def member(self, name: str) -> str:
        if name not in self.mechanism.bodies:
            return name
        return self.language.phrase("line.member", name=self.name(name), number=self.number(name))

    def line_in_words(self, hop: Hop) -> str:
        owner = hop.body if isinstance(hop, Turn) else hop.rate
        return f"{plain(self.line(hop))} (for {owner})"
