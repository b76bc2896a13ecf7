"""Redraw the pictures in docs/images from the running app. Needs the `test` extra and Chromium."""

import io
import sys
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page, sync_playwright

sys.path.insert(0, str(Path(__file__).parents[1]))
from tests.browser.driver import launch_chromium, serving

IMAGES = Path(__file__).parent / "images"
STILL = 12  # the step at which Lemma 1 becomes tight
SIZE = (1024, 576)


def _step_through(page: Page) -> list[Image.Image]:
    """Return a screenshot of every step, in the player's current view."""
    steps = int(page.get_by_test_id("player").get_attribute("data-steps") or 0)
    page.keyboard.press("Home")
    pictures = []
    for _ in range(steps):
        page.wait_for_timeout(400)
        pictures.append(Image.open(io.BytesIO(page.screenshot())).convert("RGB"))
        page.keyboard.press("PageDown")
    return pictures


def _what_if(page: Page) -> None:
    """From Town's turn, take a picture of the branch in which Mine sends all 9, and come back."""
    page.keyboard.press("PageUp")
    page.keyboard.press("i")
    page.get_by_label("Amount sent").fill("9")
    page.keyboard.press("Enter")
    page.get_by_role("button", name="How does it end?").click()
    page.mouse.move(0, 0)
    page.screenshot(path=IMAGES / "what-if.png")
    page.keyboard.press("Backspace")
    page.locator("[data-what-if=false]").wait_for()


def main() -> None:
    with serving() as server, sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        page = browser.new_page(viewport={"width": 1280, "height": 720}, reduced_motion="reduce")
        page.goto(server.url)
        page.get_by_test_id("player").wait_for()
        page.keyboard.press("F5")
        network = _step_through(page)
        for key in ("Home", *["PageDown"] * STILL, "w", "End"):
            page.keyboard.press(key)
        page.screenshot(path=IMAGES / "why.png")
        page.keyboard.press("w")
        _what_if(page)
        page.keyboard.press("t")
        trees = _step_through(page)
    network[STILL].save(IMAGES / "step.png", optimize=True)
    trees[STILL].save(IMAGES / "trees.png", optimize=True)
    # It opens on the still, which is all that a viewer without animation shows.
    frames = [picture.resize(SIZE) for picture in (network[STILL], *network)]
    first, *rest = (frame.quantize(128, Image.Quantize.FASTOCTREE) for frame in frames)
    durations = [2500, *[1100] * (len(rest) - 1), 2500]
    first.save(IMAGES / "run.gif", save_all=True, append_images=rest, duration=durations, loop=0)


if __name__ == "__main__":
    main()
