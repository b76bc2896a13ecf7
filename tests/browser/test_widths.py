"""Every control can be reached at every width, and stays in place when it is pressed."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import TOUCH_SCREEN
from viz_app.course.homework.folder import homework_files

# Common devices, and both sides of each width at which the layout changes.
WIDTHS = (320, 390, 700, 701, 860, 1024, 1100, 1101, 1190, 1400)
SIZES = [(width, 720) for width in WIDTHS] + [(568, 320), (844, 390)]

# Returns what is wrong with the controls in an element. Those that scroll into view are in reach.
FAULTS = """async root => {
  for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
  const fault = control => {
    let { left, right, top, bottom } = control.getBoundingClientRect();
    if (left < -1 || right > innerWidth + 1) return "is outside the window";
    if (control.matches("button, a") && control.scrollWidth > control.clientWidth + 1)
      return "is narrower than its label";
    if (control.matches("select") && right - left < 50) return "is too narrow to read";
    const typed = control.matches("select, textarea, input:not([type=checkbox], [type=range])");
    const small = parseFloat(getComputedStyle(control).fontSize) < 16;
    if (typed && small && navigator.maxTouchPoints) return "has type so small that Safari zooms in";
    for (let outer = control; outer !== root; ) {
      outer = outer.parentElement;
      const box = outer.getBoundingClientRect(), style = getComputedStyle(outer);
      if (style.overflow === "visible" || style.display === "contents") continue;
      if (left < box.left - 1 || right > box.right + 1) return "is clipped at the side";
      if (top >= box.top - 1 && bottom <= box.bottom + 1) continue;
      if (style.overflowY !== "auto") return "is clipped at the top or bottom";
      [top, bottom] = [Math.max(top, box.top), Math.min(bottom, box.bottom)];
    }
    if (bottom - top < 10) return;
    const xs = [left + 5, (left + right) / 2, right - 5]; // inside the rounded corners
    for (const x of xs) for (const y of [top + 5, bottom - 5]) {
      const found = root.getRootNode().elementFromPoint(x, y);
      if (found && !control.contains(found) && !found.matches(".menu > .done"))
        return `is covered by ${found.className || found.textContent}`;
    }
  };
  return [...root.querySelectorAll("a, button, input, select, textarea, summary")]
    .filter(e => e.checkVisibility({ visibilityProperty: true }) && !e.closest("[inert], .unseen"))
    .flatMap(e => fault(e) ? [`${e.ariaLabel || e.textContent} ${fault(e)}`] : []);
}"""


def resize(tab, width):
    tab.page.set_viewport_size({"width": width, "height": 720})
    tab.page.evaluate("new Promise(requestAnimationFrame)")


def faults_at_any_size(tab, selector=".screen"):
    """Return each fault of the controls in `selector`, with the sizes at which it shows."""
    found = {}
    for width, height in SIZES:
        tab.page.set_viewport_size({"width": width, "height": height})
        for fault in tab.page.locator(selector).evaluate(FAULTS):
            found.setdefault(fault, []).append(f"{width}×{height}")
    resize(tab, 1280)
    return [f"{fault} at {', '.join(sizes)}" for fault, sizes in found.items()]


def tour(tab, host):
    """Show each page and each kind of work in turn. Yield its name, and the element to check."""
    own = ("Lesson", "Homework and course site") if host == "app" else ("Your code",)
    for page in ("Step through", "By hand", "Compare", "Maximum flow", *own, "Playground"):
        tab.visit(page)
        yield page, ".screen"
    for menu in ("More", "Options"):
        tab.button(menu).click()
        yield menu, f".for-{menu.lower()} > .menu"
        tab.press("Escape")
    if host == "app":  # The rest is the same in both hosts.
        return
    for name in ("Edit", "Invent the rule", "Challenges"):
        tab.use(name)
        yield name, ".screen"
    tab.use("Free play")
    tab.use("Open…")
    sheet = homework_files(1, 1)["on-screen/hw1-01.json"]
    given = {"name": "sheet.json", "mimeType": "", "buffer": sheet}
    tab.page.get_by_label("A file", exact=True).set_input_files(given)
    expect(tab.button("Open this network")).to_be_enabled()
    yield "Open…", ".screen > dialog"
    tab.use("Open this network")
    yield "A sheet", ".screen"
    tab.use("Answers")
    yield "A sheet's answers", ".screen"


@pytest.mark.parametrize("host", ["app", "static"])
def test_no_control_is_covered_or_clipped_at_any_width(server, site, new_tab, host):
    url, device = (server.url, {}) if host == "app" else (f"{site}/playground.html", TOUCH_SCREEN)
    tab = new_tab(url, **device)
    resize(tab, 1280)
    tab.settle()
    found = {name: faults_at_any_size(tab, selector) for name, selector in tour(tab, host)}
    lines = [f"{name}: {fault}" for name, faults in found.items() for fault in faults]
    assert not lines, "\n".join(lines)


def toolbar(tab):
    """Return the box of each control in the toolbar, by its name and the window's width."""
    boxes = {}
    for width in (320, 390, 768, 1024, 1280):
        resize(tab, width)
        boxes |= tab.page.locator(".top :is(a, button, select):visible").evaluate_all(
            """all => Object.fromEntries(all.map(e => [
                `${e.ariaLabel ?? e.textContent} at ${innerWidth}`,
                e.getBoundingClientRect().toJSON()
            ]))"""
        )
    return boxes


def moved(before, after):
    return [name for name in before if after.get(name, before[name]) != before[name]]


def test_a_toolbar_control_stays_in_place_when_it_is_pressed(site, new_tab):
    tab = new_tab(f"{site}/playground.html")
    tab.settle()
    before = toolbar(tab)
    assert {"New network at 320", "Undo at 390", "Redo at 1280"} <= before.keys()
    for name in ("New network", "Undo", "Redo"):
        tab.use(name)
        assert toolbar(tab) == before, name
    tab.enter("Vertices", 2)
    tab.press("Escape")
    expect(tab.page.get_by_role("alert")).to_be_visible()
    assert toolbar(tab) == before

    # These have other controls, but those that they share with free play stay in place.
    tab.use("Challenges")
    assert moved(before, toolbar(tab)) == []
    tab.visit("Step through")
    assert moved(before, other_page := toolbar(tab)) == []
    tab.select("Network", "A path must be undone")
    assert toolbar(tab) == other_page
