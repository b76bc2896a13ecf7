"""A smoke test of both hosts in WebKit, which is Safari's engine."""

from tests.browser.driver import hosting
from tests.browser.firefox import PAGE_DOWN
from tests.browser.webkit import NO_WEBKIT, WEBKIT, webkit
from tests.conftest import require

RECORD_ERRORS = """window.errors = [], ['error', 'unhandledrejection'].forEach(type =>
    addEventListener(type, event => errors.push(String(event.message ?? event.reason))))"""
PLAYER = "find('[data-testid=player]')"
SENTENCE = f"{PLAYER}.querySelector('[aria-live]').textContent"
# Returns a checksum of a canvas's pixels, or null if less than a twentieth of them are painted.
CHECKSUM = """canvas => {
    if (!canvas?.width || !canvas.height) return null;
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    let count = 0, sum = 0;
    for (let i = 0; i < data.length; i += 4) if (data[i + 3]) { count++; sum += i * data[i] }
    return count > data.length / 4 / 20 ? sum : null }"""


def painted(browser, drawing, unlike=0):
    """Wait until a drawing is painted with a new picture, and return the picture's checksum."""
    checksum = f"({CHECKSUM})(find('{drawing} canvas'))"
    return browser.wait_for(f"[{checksum}].find(sum => sum !== {unlike})")


def test_webkit_steps_the_lesson_and_generates_a_network(server, site_folder, tmp_path):
    require(WEBKIT, NO_WEBKIT)
    # WebDriver cannot run a script before a page's own, so a copy of the page records the errors.
    page = (site_folder / "playground.html").read_text("utf-8")
    page = page.replace("<script", f"<script>{RECORD_ERRORS}</script><script", 1)
    (tmp_path / "playground.html").write_text(page, "utf-8")
    (tmp_path / "playground").symlink_to(site_folder / "playground")

    with hosting(tmp_path) as (site, _), webkit(tmp_path) as browser:
        browser.send("/url", url=f"{server.url}/lesson")
        browser.evaluate(RECORD_ERRORS)
        browser.wait_for(f"{PLAYER}?.dataset.steps > 20 && !find('[data-whole=false]')")
        browser.press(*[PAGE_DOWN] * 5)
        browser.wait_for(f"{SENTENCE}.includes('Well sends all')")
        picture = painted(browser, ".drawings")
        browser.click("[aria-label=Forward]")
        browser.wait_for(f"{SENTENCE}.includes('Port sends all')")
        painted(browser, ".drawings", unlike=picture)
        assert browser.evaluate("errors") == []

        browser.send("/url", url=f"{site}/playground.html")
        browser.wait_for("find('body[data-ready=true][aria-busy=false]')")
        picture = painted(browser, ".drawings")
        browser.click(".is-bar .is-main")
        browser.wait_for("find('.subtitle').textContent.includes('seed 2')")
        painted(browser, ".drawings", unlike=picture)
        assert "Feasible" in browser.evaluate(SENTENCE)
        browser.press("t")
        painted(browser, ".trees")
        assert browser.evaluate("errors") == []
