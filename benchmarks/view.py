"""What the live page costs, how late it is, and whether pages can harm a recording.

python -m benchmarks.view [--seconds 30]

A simulated Lux-192 amplifier feeds the real `bspm run`, and the pages are in headless Chromium.
First one page is open. Then five are, with a stuck one and a review page that plays a map.
"""

import argparse
import json
import tempfile
import threading
import time
from pathlib import Path

import numpy as np

from acquire.simulator import start_simulator
from tests.support import wait_until
from tests.view.parts import call, chromium, feed_socket, is_cut_off, raw_counts, running_rig

LEAD_OFF_EVERY_S = 3.1
LEAD_OFFS = 32
FILTER_DELAY_S = 3 / 256
VIEWPORT = {"width": 1440, "height": 900}

# A drawing counts as on screen when the frame after it begins.
WATCH = """() => {
    window.drawn = [];
    window.turnedBad = {};
    const onScreen = (note) => requestAnimationFrame(() => note(Date.now() / 1000));
    const traces = document.getElementById("traces");
    new MutationObserver(() => {
        const end = Number(traces.dataset.endS);
        // A page that has just reconnected has drawn nothing yet.
        if (end) onScreen((now) => drawn.push([now, end]));
    }).observe(traces, { attributes: true });
    new MutationObserver((changes) => {
        for (const { target } of changes.filter(({ target }) => target.matches("g.bad"))) {
            onScreen((now) => (turnedBad[target.dataset.name] ??= now));
        }
    }).observe(document.getElementById("torso"), { attributes: true, subtree: true });
}"""


def time_of_first_sample(amplifier):
    """The simulator is never early, so the earliest estimate is the true one."""
    estimates = []
    for _ in range(400):
        position = amplifier.position
        estimates.append(time.time() - position / amplifier.rate_hz)
        time.sleep(0.003)
    return min(estimates)


def open_live_page(browser, url):
    page = browser.new_page(viewport=VIEWPORT)
    page.goto(url)
    page.wait_for_selector("body:not(.stale)")
    page.evaluate(WATCH)
    return page


def delays_ms(page, began_s):
    """For every millisecond of signal drawn since the last call: from electrode to screen."""
    shown_s, ends_s = np.array(page.evaluate("drawn.splice(0)")).T
    samples_s = np.arange(ends_s[0], ends_s[-1], 0.001)
    first_shown_s = shown_s[np.searchsorted(ends_s, samples_s, side="right")]
    return 1000 * (first_shown_s - began_s - samples_s + FILTER_DELAY_S)


def describe(delays):
    median, most = np.percentile(delays, [50, 99])
    return f"median {median:.0f} ms, 99% {most:.0f} ms, worst {delays.max():.0f} ms"


def count_bytes(url, seconds, rates):
    with feed_socket(url) as connection:
        count, end = 0, time.monotonic() + seconds
        while time.monotonic() < end:
            count += len(connection.recv(1 << 20))
    rates.append(count / seconds)


def cpu_s(process):
    fields = Path(f"/proc/{process.pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / 100


def service_load(rig, seconds):
    before = cpu_s(rig)
    time.sleep(seconds)
    return f"{(cpu_s(rig) - before) / seconds:.0%} of a core"


def one_page(browser, rig, began_s, seconds):
    page, rates = open_live_page(browser, rig.url), []
    opened_s = time.time() - began_s
    counter = threading.Thread(target=count_bytes, args=(rig.url, seconds, rates))
    counter.start()
    load = service_load(rig, seconds)
    counter.join()
    print(f"One page: {rates[0] / 1000:.0f} kB/s; the service takes {load}")
    print(f"  sample to screen: {describe(delays_ms(page, began_s))}")
    shown = {int(lead) * LEAD_OFF_EVERY_S: at for lead, at in page.evaluate("turnedBad").items()}
    late_s = [at - began_s - off_s for off_s, at in shown.items() if off_s > opened_s]
    print(f"  lead-off to screen: worst {max(late_s):.2f} s of {len(late_s)}")
    return page


def many_pages(browser, rig, began_s, seconds, first_page):
    pages = [first_page, *(open_live_page(browser, rig.url) for _ in range(4))]
    recording = call(rig.url + "api/status")[1]["recording"]
    review = browser.new_page(viewport=VIEWPORT)
    review.goto(f"{rig.url}review#path={recording}/continuous-000001.xml")
    review.click("#play")
    for page in pages:
        page.evaluate("drawn.length = 0")
    with feed_socket(rig.url) as stuck:
        load = service_load(rig, seconds)
        fate = "was cut off" if is_cut_off(rig.url, stuck) else "is still connected"
    delays = np.concatenate([delays_ms(page, began_s) for page in pages])
    print(f"Five pages, a stuck one and a playing map: the service takes {load}")
    print(f"  sample to screen: {describe(delays)}; the stuck page {fate}")
    for page in (*pages, review):
        page.close()


def check_recording(folder, sent):
    (recording,) = (folder / "recordings").glob("2*")
    totals = json.loads((recording / "recording.json").read_text())["totals"]
    count = totals["samples"]
    wrong = np.count_nonzero(raw_counts(recording)[:192, :count] != sent[:192, :count])
    lines = (recording / "events.jsonl").read_text().splitlines()
    alarms = {event["code"] for event in map(json.loads, lines) if event["event"] == "alarm"}
    print(f"Recording: {count:,} samples a lead, {totals['gaps']} gaps, {wrong} counts differ")
    print(f"  alarms: {', '.join(sorted(alarms)) or 'none'}")
    return wrong == totals["gaps"] == 0


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=30, help="for each of the two parts")
    seconds = parser.parse_args().seconds
    faults = [f"lead-off@{n * LEAD_OFF_EVERY_S:.1f}+6:A{n}" for n in range(1, LEAD_OFFS + 1)]
    with (
        tempfile.TemporaryDirectory() as name,
        chromium() as browser,
        start_simulator("biosemi-tcp", profile="lux-192", faults=faults, keep_samples=True) as amp,
    ):
        with running_rig(Path(name), amp.device_table, "lux-192") as rig:
            wait_until(lambda: amp.position)
            began_s = time_of_first_sample(amp)
            print(f"No page: the service takes {service_load(rig, 12)}")
            page = one_page(browser, rig, began_s, seconds)
            many_pages(browser, rig, began_s, seconds, page)
        raise SystemExit(0 if check_recording(Path(name), amp.samples()) else 1)


if __name__ == "__main__":
    main()
