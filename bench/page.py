"""usage: scripts/server run build/venv/bin/python bench/page.py [STOPS]

Times cvrptw_html on a generated day, by default of 5,000 stops, and then the page in Chromium. An action
is repeated once a frame, so 16.7 ms is as quick as a screen of 60 Hz can show.
"""

import shutil
import statistics
import sys
import tempfile
import time
from pathlib import Path

import psycopg
from playwright.sync_api import Page, sync_playwright

PLAN = """
CREATE TEMP TABLE plan AS SELECT * FROM cvrptw_solve(
    $$SELECT id, 13.2 + 0.4 * random() AS lon, 52.4 + 0.24 * random() AS lat, 1 + id % 9 AS demand,
             interval '6 min' AS service_time, time '08:00' + id % 3 * interval '2 h' AS tw_open,
             time '12:00' + id % 3 * interval '2 h' AS tw_close FROM generate_series(1, {stops}) id$$,
    $$SELECT 0 AS id, 13.4 AS lon, 52.52 AS lat, time '07:00' AS tw_open$$,
    capacity => 170, speed => 30, iterations => 20 * {stops})"""

# What is done in frame n.
ACTIONS = {
    "moving the map": "key('map-view', n % 4 < 2 ? 'ArrowLeft' : 'ArrowRight')",
    "zooming the map": """byId('map-view').dispatchEvent(
        new WheelEvent('wheel', {deltaY: n < 60 ? -16 : 16, clientX: 900, clientY: 300}))""",
    "scrolling the timeline": "byId('timeline-view').scrollTop = 30 * n",
    "choosing the next stop": "key('timeline-view', n % 40 < 20 ? 'ArrowRight' : 'ArrowLeft')",
    "choosing the next route": "key('timeline-view', 'ArrowDown')",
}
FRAMES = """async () => {
    const byId = (id) => document.getElementById(id);
    const key = (id, key) => byId(id).dispatchEvent(new KeyboardEvent('keydown', {key}));
    const times = [];
    for (let n = 0; n < 120; n++) {
        const before = performance.now();
        ACTION;
        await new Promise(requestAnimationFrame);
        times.push(performance.now() - before);
    }
    return times;
}"""


def write_page(stops: int, path: Path) -> None:
    with psycopg.connect(autocommit=True) as db:
        db.execute("SELECT setseed(0.5)")
        db.execute(PLAN.format(stops=stops).encode())
        start = time.perf_counter()
        (html,) = db.execute("SELECT cvrptw_html('plan')").fetchall()[0]
        print(f"cvrptw_html: {time.perf_counter() - start:.2f} s, {len(html) / 1e6:.1f} MB")
    path.write_text(html)


def time_page(page: Page, path: Path) -> None:
    start = time.perf_counter()
    page.goto(path.as_uri())
    page.locator("#scale:not(:empty)").wait_for()
    print(f"opening: {time.perf_counter() - start:.2f} s")
    devtools = page.context.new_cdp_session(page)
    devtools.send("Performance.enable", {"timeDomain": "threadTicks"})

    def busy() -> float:
        """Processor seconds of the page's thread, which other programs do not add to."""
        metrics = devtools.send("Performance.getMetrics")["metrics"]
        return next(float(metric["value"]) for metric in metrics if metric["name"] == "TaskDuration")

    for name, action in ACTIONS.items():
        before = busy()
        times = page.evaluate(FRAMES.replace("ACTION", action))
        median, slow = statistics.median(times), statistics.quantiles(times, n=20)[-1]
        work = 1000 * (busy() - before) / len(times)
        print(f"{name}: median {median:.1f} ms a frame, 95% within {slow:.1f}, {work:.1f} of work")
    before = busy()
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    print(f"making {page.locator('.sheet').count()} run sheets: {busy() - before:.2f} s of work")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        path = Path(folder, "plan.html")
        write_page(int(sys.argv[1]) if len(sys.argv) > 1 else 5000, path)
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium-headless-shell"))
        time_page(browser.new_page(viewport={"width": 1440, "height": 860}), path)


if __name__ == "__main__":
    main()
