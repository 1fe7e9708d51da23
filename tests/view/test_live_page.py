"""The live page in Chromium, against `bspm run` and a simulated amplifier."""

import json
import signal
import time

import numpy as np
import pytest
from playwright.sync_api import expect

from acquire.formats.bspm import read_bspm
from acquire.simulator import start_simulator
from tests.support import wait_until
from tests.view.parts import call, feed_socket, is_cut_off, raw_counts, running_rig

# Lead n, on pin Cn of the third bank, comes off 4n seconds into the signal.
LEAD_OFFS = {str(64 + n): (4 * n, f"C{n}") for n in range(1, 31)}


def start_recording(page, patient_id):
    page.click("#start")
    page.fill("#start-form [name=id]", patient_id)
    page.click("#start-form [type=submit]")
    expect(page.locator("#patient")).to_have_text(f"Patient {patient_id}")


def stop_recording(page):
    page.click("#stop")
    page.click("#stop-form [type=submit]")
    expect(page.locator("#recording-state")).to_have_text("Not recording")


def events(recording, name):
    lines = map(json.loads, (recording / "events.jsonl").read_text().splitlines())
    return [line for line in lines if line["event"] == name]


def seconds_to_show_lead_off(page, simulator):
    """Wait for the next lead to come off: its name, and how long the page took to show it."""
    now_s = simulator.position / simulator.rate_hz
    lead = next(lead for lead, (at_s, _) in LEAD_OFFS.items() if at_s > now_s + 0.5)
    mark = f'#torso [data-name="{lead}"]'
    assert page.locator(f"{mark}.good").count() == 1
    wait_until(lambda: simulator.position >= LEAD_OFFS[lead][0] * simulator.rate_hz)
    came_off = time.monotonic()
    page.wait_for_function("mark => document.querySelector(mark)", arg=f"{mark}.bad")
    return lead, time.monotonic() - came_off


def test_a_lead_off_shows_within_three_seconds_and_a_stuck_page_loses_nothing(page, tmp_path):
    faults = [f"lead-off@{at_s}:{pin}" for at_s, pin in LEAD_OFFS.values()]
    with (
        start_simulator("biosemi-tcp", profile="lux-192", faults=faults, keep_samples=True) as amp,
        running_rig(tmp_path, amp.device_table, "lux-192") as rig,
        feed_socket(rig.url) as stuck,
    ):
        page.goto(rig.url)
        page.wait_for_selector('body:not(.stale) #torso [data-name="1"].good')
        # A busy machine may hold up one try. benchmarks/view.py reports the worst of many.
        for _ in range(4):
            lead, delay_s = seconds_to_show_lead_off(page, amp)
            if delay_s < 3:
                break
        assert delay_s < 3

        shape = '#torso [data-name="{}"] path'.format
        assert page.get_attribute(shape(lead), "d") != page.get_attribute(shape(1), "d")
        page.click(f'#to-fix button:has-text("{lead}")')
        expect(page.locator("#electrode-name")).to_have_text(f"Lead {lead}")
        expect(page.locator("#electrode-channel")).to_have_text(f"channel {LEAD_OFFS[lead][1]}")
        expect(page.locator("#electrode-cause")).to_have_class("bad")

        page.click('#torso [data-name="150"]')
        page.click("#verdicts [value=bad]")
        expect(page.locator("#electrode-cause")).to_have_text("Marked bad by the operator.")
        assert "150" in call(rig.url + "api/status")[1]["bad_electrodes"]
        wait_until(lambda: is_cut_off(rig.url, stuck))
        assert page.locator("body.stale").count() == 0
        page.goto("about:blank")
        rig.terminate()
        rig.wait(60)
        sent = amp.samples()

    (recording,) = (tmp_path / "recordings").glob("2*")
    stored = raw_counts(recording)
    assert events(recording, "gap") == []
    whole_s = stored.shape[1] // 2048 - 1
    assert whole_s >= 4
    assert np.array_equal(stored[:192, : whole_s * 2048], sent[:192, : whole_s * 2048])


def test_an_unplugged_amplifier_and_a_frozen_service_show_as_stale(page, tmp_path):
    with (
        start_simulator("biosemi-tcp", profile="mark8-64", faults=["unplug@4+2/10"]) as amp,
        running_rig(tmp_path, amp.device_table, "mark8-64") as rig,
    ):
        page.goto(rig.url)
        page.wait_for_selector("body:not(.stale)")
        page.wait_for_selector('body.stale #stale:has-text("amplifier is disconnected")')
        page.wait_for_selector('body:not(.stale) #rig-facts:has-text("samples lost")')

        rig.send_signal(signal.SIGSTOP)
        expect(page.locator("#stale")).to_contain_text("No connection to the service")
        expect(page.locator("#stale")).to_be_visible()
        expect(page.locator("#heart-rate")).to_have_text("\N{EN DASH}")
        expect(page.locator("#recording-state")).to_have_text("Recording state unknown")
        expect(page.locator("#stop")).to_be_disabled()
        page.goto("about:blank")


@pytest.fixture(scope="module")
def waiting_rig(tmp_path_factory):
    folder = tmp_path_factory.mktemp("rig")
    extra = '[service]\nrecord_at_start = false\n[output]\nbeats = "all"'
    with (
        start_simulator("biosemi-tcp", profile="mark8-64", speed=3) as amp,
        running_rig(folder, amp.device_table, "mark8-64", extra) as rig,
    ):
        rig.recordings = folder / "recordings"
        yield rig


def test_two_patients_are_recorded_one_after_the_other_and_share_nothing(page, waiting_rig):
    def status():
        return call(waiting_rig.url + "api/status")[1]

    page.goto(waiting_rig.url)
    start_recording(page, "<b>first</b>")
    first = waiting_rig.recordings / status()["recording"]
    page.click("#note")
    page.fill("#note-form [name=text]", "Supine, <i>first</i> & resting")
    page.click("#note-form [type=submit]")
    page.click('#torso [data-name="7"].good')
    page.click("#verdicts [value=bad]")
    page.wait_for_selector('#torso [data-name="7"].bad')
    expect(page.locator("#average-facts")).to_contain_text("noise")
    assert 60 < int(page.inner_text("#heart-rate")) < 85
    stop_recording(page)

    start_recording(page, "second")
    second = waiting_rig.recordings / status()["recording"]
    page.wait_for_selector('#torso [data-name="7"].good')
    expect(page.locator("#average-facts")).to_contain_text("noise")
    stop_recording(page)
    page.click("#review-link")
    expect(page.locator("#subject")).to_have_text("Patient second · averaged-000001.xml")

    assert [note["text"] for note in events(first, "note")] == ["Supine, <i>first</i> & resting"]
    assert read_bspm(first / "averaged-000001.xml").patient.id == "<b>first</b>"
    average = read_bspm(second / "averaged-000001.xml")
    assert average.patient.id == "second"
    assert average.leads[6].equation is None
    beats = (second / "beats.csv").read_text().count("\n") - 1
    assert 0 < int(average.facts["beats_used"]) <= beats
    for path in second.iterdir():
        assert b"first<" not in path.read_bytes().replace(b"&lt;", b"<"), path


def test_a_sweep_drawn_piece_by_piece_is_true_to_its_paper(page, waiting_rig):
    page.goto(waiting_rig.url + "review")
    drawn = page.evaluate("""async () => {
        const { Sweep } = await import("/static/sweep.js");
        const { History } = await import("/static/history.js");
        const pulse = (n) => (n % 250 < 50 ? 1000 : 0);
        return [10, 2300].map((block) => {
            const box = document.body.appendChild(document.createElement("div"));
            const [sweep, history] = [new Sweep(box), new History(1, 250)];
            Object.assign(box.lastChild.style, { width: "600px", height: "150px" });
            for (let first = 0; first < 2300; first += block) {
                history.append(first, [Array.from({ length: block }, (_, n) => pulse(first + n))]);
                sweep.draw(history, [{ row: 0, label: "" }], { mmPerS: 25, mmPerMv: 10 });
            }
            const { data } = box.lastChild.getContext("2d").getImageData(0, 0, 600, 150);
            return Array.from(data.filter((_, index) => index % 4 === 3));
        });
    }""")
    in_pieces, at_once = np.reshape(drawn, (2, 150, 600))[:, :, 25:]
    assert np.abs(in_pieces - at_once).max() < 100
    ink, px_per_mm = in_pieces > 100, 96 / 25.4
    rows = np.flatnonzero(ink.any(axis=1))
    assert np.ptp(rows) == pytest.approx(10 * px_per_mm, abs=1.5)
    rises = np.flatnonzero(np.diff(ink[rows[0]].astype(int)) == 1)
    assert np.diff(rises[:3]) == pytest.approx(25 * px_per_mm, abs=1.5)


def test_a_script_controls_the_rig_and_a_late_request_misses_the_next_patient(waiting_rig):
    def post(route, body):
        return call(f"{waiting_rig.url}api/{route}", body)

    assert post("recording/stop", {})[0] == 409
    assert post("recording/notes", {"text": "too early"})[0] == 409
    for body in ({}, {"patient": {}}, {"patient": {"id": "x", "nmae": "y"}}, b"[1]", b"\xff"):
        assert post("recording/start", body)[0] == 400
    status, earlier = post("recording/start", {"patient": {"id": "A"}, "investigator": "Dr I"})
    assert status == 201
    assert post("recording/start", {"patient": {"id": "B"}})[0] == 409
    assert post("recording/stop", {"recording": earlier["recording"]})[0] == 200

    _, later = post("recording/start", {"patient": {"id": "B"}})
    assert post("recording/notes", {"text": "for A", "recording": earlier["recording"]})[0] == 409
    assert post("recording/stop", {"recording": earlier["recording"]})[0] == 409
    assert post("recording/notes", {"text": "x" * 100_000})[0] == 413
    assert post("recording/notes", {"text": "for B"})[0] == 200
    listed = wait_until(lambda: call(waiting_rig.url + "api/electrodes")[1]["electrodes"])
    assert (listed[0]["name"], listed[0]["channel"]) == ("1", "A1")
    assert post("electrodes/999", {"verdict": "bad"})[0] == 400
    assert post("recording/stop", b"")[0] == 200
    notes = events(waiting_rig.recordings / later["recording"], "note")
    assert [note["text"] for note in notes] == ["for B"]
    assert call(waiting_rig.url + "healthz")[0] == 200
