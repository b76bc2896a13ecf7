"""Zooming a drawing with a wheel, a trackpad or two fingers."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import PHONE

# Keeps the first vis-network of the page as `net`, so that a test can read the camera.
KEEP_NETWORK = """() => { const redraw = vis.Network.prototype.redraw;
    vis.Network.prototype.redraw = function () { window.net ??= this; redraw.call(this) } }"""
# Sends wheel events to a canvas, and returns whether the page may scroll for each.
WHEEL = """(canvas, events) => events.map(event => canvas.dispatchEvent(new WheelEvent('wheel',
    { bubbles: true, cancelable: true, composed: true, clientX: 300, clientY: 300, ...event })))"""


def watch(tab):
    """Return a function that reads the camera's scale and position."""
    tab.page.evaluate(KEEP_NETWORK)
    tab.go(1)
    tab.page.wait_for_function("() => window.net")
    return lambda: tab.page.evaluate("[net.getScale(), ...Object.values(net.getViewPosition())]")


def wheel(tab, *events, canvas=".surface canvas"):
    return tab.player.locator(canvas).first.evaluate(WHEEL, events)


def test_the_zoom_follows_the_size_of_the_movement(player):
    camera = watch(player)
    fit = camera()

    def zoom(*events):
        assert not any(wheel(player, *events))
        factor = camera()[0] / fit[0]
        player.button("Fit").click()
        return factor

    notch = zoom({"deltaY": -100})
    assert 1.1 < notch < 1.25
    assert zoom(*[{"deltaY": -2}] * 50) == pytest.approx(notch)
    assert zoom({"deltaY": -3, "deltaMode": 1}) == pytest.approx(notch, rel=0.01)
    assert notch < zoom({"deltaY": -1, "deltaMode": 2}) < 1.5
    assert zoom(*[{"deltaY": -6.93, "ctrlKey": True}] * 10) == pytest.approx(2, rel=0.01)
    assert notch < zoom({"deltaY": -100, "ctrlKey": True}) < 1.5


def test_the_zoom_keeps_the_point_under_the_pointer_and_ends_at_fit(player):
    camera = watch(player)
    fit, box = camera(), player.player.locator(".surface").bounding_box()
    under = f"Object.values(net.DOMtoCanvas({{x: {300 - box['x']}, y: {300 - box['y']}}}))"
    point = player.page.evaluate(under)
    for distance in (-100, 30):
        wheel(player, *[{"deltaY": distance}] * 8)
        assert player.page.evaluate(under) == pytest.approx(point, abs=2)
    player.drag((500, 480), (100, 100))
    scrolls = wheel(player, *[{"deltaY": 100}] * 8)
    assert scrolls == [False] * 6 + [True] * 2
    assert camera() == pytest.approx(fit)
    expect(player.button("Fit")).to_be_hidden()
    ignored = {"deltaY": -2, "deltaX": 40}, {"deltaY": -50, "cancelable": False}
    assert wheel(player, *ignored, {"deltaY": 50, "ctrlKey": True}) == [True, True, False]
    assert camera() == pytest.approx(fit)


@pytest.mark.parametrize("drawing", [".drawings", ".trees", ".inset"])
def test_the_page_scrolls_down_and_back_under_a_drawing(app, drawing):
    app.go(12)
    app.settle()
    if drawing != ".drawings":
        app.press("t")
    canvas = app.player.locator(f"{drawing} canvas").first
    canvas.hover()
    top = "player => player.getBoundingClientRect().top"
    start, player = app.player.evaluate(top), app.player.element_handle()
    for distance, end in ((20, start - 20), (-20, start)):
        app.page.mouse.wheel(0, distance)
        app.page.wait_for_function(f"player => Math.abs(({top})(player) - {end}) < 1", arg=player)
    expect(app.button("Fit")).to_be_hidden()


def test_two_fingers_zoom_in_and_stop_at_fit(opening_page, new_tab):
    tab = new_tab(opening_page, **PHONE)
    camera, touch = watch(tab), tab.page.context.new_cdp_session(tab.page)
    fit, (x, y) = camera(), tab.point(500, 480)

    def pinch(*gaps):
        for k, gap in enumerate(gaps):
            points = [{"x": x + side * gap, "y": y} for side in (-1, 1)]
            kind = "touchMove" if k else "touchStart"
            touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    pinch(*range(40, 90, 10))
    expect(tab.player.locator(".surface.scrolls")).to_have_count(0)
    assert camera()[0] > 1.2 * fit[0]
    pinch(*range(100, 10, -10))
    expect(tab.player.locator(".surface.scrolls")).to_have_count(1)
    assert camera() == pytest.approx(fit)
