"""The page of cvrptw_html in Chromium, and ways to ask what it shows."""

import re
import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

DESKTOP = {"viewport": {"width": 1280, "height": 800}}
PHONE = {"viewport": {"width": 360, "height": 700}, "is_mobile": True, "has_touch": True}

# Keeps the words that each canvas has had since it was last cleared.
CANVAS_SPY = """
    const canvas = CanvasRenderingContext2D.prototype;
    const { clearRect, fillText } = canvas;
    canvas.clearRect = function (...rest) { this.canvas.words = []; clearRect.apply(this, rest); };
    canvas.fillText = function (...rest) { this.canvas.words.push(rest[0]); fillText.apply(this, rest); };"""


@contextmanager
def chromium():
    program = shutil.which("chromium-headless-shell") or shutil.which("chromium")
    assert program, "these tests need Chromium"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


def new_tab(browser, device):
    """Its zone is none that a plan is made in."""
    page = browser.new_page(offline=True, timezone_id="Asia/Tokyo", **device)
    page.add_init_script(CANVAS_SPY)
    return page


@contextmanager
def opened(page, path):
    """A file that must ask for nothing else, and must log no error."""
    requests, faults = [], []
    listeners = {
        "request": lambda request: requests.append(request.url),
        "pageerror": lambda error: faults.append(error.stack),
        "console": lambda message: faults.append(message.text),
        "dialog": lambda dialog: (faults.append(dialog.message), dialog.dismiss()),
    }
    for event, listener in listeners.items():
        page.on(event, listener)
    page.goto(path.as_uri())
    yield page
    settle(page)
    for event, listener in listeners.items():
        page.remove_listener(event, listener)
    assert (requests, faults) == ([path.as_uri()], [])


def settle(page):
    """Waits for what is due to be painted."""
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")


def box(page, selector):
    settle(page)
    return page.locator(selector).bounding_box()


def middle(page, selector):
    found = box(page, selector)
    return found["x"] + found["width"] / 2, found["y"] + found["height"] / 2


def texts(page, selector):
    return page.locator(selector).all_text_contents()


def chosen(page):
    """The name that is marked in the lists, or None."""
    (name,) = texts(page, "[aria-current] .name") or [None]
    return name


def find(page, name):
    page.fill("#query", name)
    page.press("#query", "Enter")


def painted_words(page, canvas):
    settle(page)
    return page.locator(canvas).evaluate("(canvas) => canvas.words")


def colour_at(page, canvas, x, y):
    """Red, green, blue and alpha at a point of the window."""
    settle(page)
    read = """(canvas, [x, y]) => {
        const { left, top } = canvas.getBoundingClientRect();
        const copy = new OffscreenCanvas(1, 1).getContext("2d");
        copy.drawImage(canvas, Math.round(left - x), Math.round(top - y));
        return [...copy.getImageData(0, 0, 1, 1).data];
    }"""
    return tuple(page.locator(canvas).evaluate(read, [x, y]))


def pixel_length(page):
    """By the scale bar, in metres or the plan's own unit."""
    width = box(page, "#scale")["width"]
    figure, unit = re.fullmatch(r"([\d.,]+) ?(\w*)", page.text_content("#scale")).groups()
    return float(figure.replace(",", "")) * (1000 if unit == "km" else 1) / width
