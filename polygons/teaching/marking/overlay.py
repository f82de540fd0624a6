"""Which vectors a student's answers make in the right polygons."""

from polygons.drawing.figures import Figures
from polygons.drawing.overlay import Attempt, overlay_page
from polygons.drawing.primitives import Page
from polygons.teaching.marking.marker import Finding, Marker


def overlay(marker: Marker, findings: list[Finding], figures: Figures) -> Page:
    attempts = []
    for finding in findings:
        quantity = finding.quantity
        if quantity.order in (1, 2) and (drawn := quantity.drawn(finding.meant, marker.right)):
            symbol = quantity.symbol(figures.tables)
            attempts.append(Attempt(quantity.name, quantity.order, *drawn, symbol, finding.is_right))
    return overlay_page(figures, attempts)
