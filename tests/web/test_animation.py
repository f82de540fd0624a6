"""The animation that `sweep -o` writes, played in the browser."""

import polygons
from tests.checks import case


def test_it_plays_pauses_and_can_be_stepped(browser, tmp_path):
    polygons.sweep(polygons.loads(case("parallelogram"))).save(tmp_path)
    faults = []
    with browser.new_context() as context:
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.goto((tmp_path / "animation.html").as_uri())
        first = page.locator("output").inner_text()
        page.wait_for_function("first => document.querySelector('output').textContent != first", arg=first)
        page.get_by_label("Position of the driver").fill("30")
        assert page.locator("output").inner_text() == "crank = 90°"
        assert page.get_by_role("button").inner_text() == "Play"
        assert page.locator(".frame:visible").count() == 3
    assert not faults
