"""The review page in Chromium, against `bspm view`."""

import dataclasses

import numpy as np
import pytest
from lxml import etree
from playwright.sync_api import expect

from acquire.document import Diagram
from acquire.formats.bspm import read_bspm, write_bspm
from acquire.layout.standard import TWELVE_LEADS
from acquire.layout.torso import shipped_folder
from acquire.patient import Patient
from tests.plot import documents
from tests.view.parts import call, serving

MARKUP = '<img src=x onerror="window.ran=true"> <b>&amp;</b> ]]> "é"'


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    with serving(folder / "log.txt", "view", folder, "--port", 0) as process:
        process.folder = folder
        yield process


@pytest.fixture
def show(page, server, request):
    """Store a document, and open it in the page. Gives its file."""

    def opened(document):
        path = server.folder / f"{request.node.name}.xml"
        write_bspm(document, path)
        page.goto(f"{server.url}#path={path.name}")
        page.wait_for_selector("#picture svg")
        page.wait_for_selector("#enlarged svg")
        return path

    return opened


def drag(page, from_ms, to_ms):
    """Drag between two times, which are found as a user would: by the axis's labels."""
    place = """ms => {
        const texts = [...document.querySelectorAll("#enlarged text")];
        const label = texts.find(text => text.textContent == ms);
        const box = label.ownerSVGElement.getBoundingClientRect();
        return [box.left + Number(label.getAttribute("x")), box.top + box.height / 2];
    }"""
    page.mouse.move(*page.evaluate(place, from_ms))
    page.mouse.down()
    page.mouse.move(*page.evaluate(place, to_ms), steps=3)
    page.mouse.up()


def test_the_callipers_read_a_known_interval_and_choose_an_integral(page, show):
    show(documents.pulse_map())
    page.select_option("#lead", "65")
    page.click("#tools [value=callipers]")
    drag(page, 200, 250)
    expect(page.locator("#enlarged")).to_contain_text("50 ms, +1000 µV")
    page.keyboard.press("Shift+ArrowRight")
    expect(page.locator("#enlarged")).to_contain_text("60 ms, +800 µV")

    page.click("#pictures [value=isointegral]")
    expect(page.locator("#picture")).to_contain_text("Max +50 mV·ms (lead 65)")
    drag(page, 400, 500)
    expect(page.locator("#picture")).to_contain_text("Isointegral map, 400 to 500 ms")
    expect(page.locator("#picture")).to_contain_text("Max +10 mV·ms")


def test_a_comment_with_markup_stays_text_after_a_reload(page, show):
    path = show(documents.pulse_map())
    page.fill("#comment-form [name=text]", MARKUP)
    page.fill("#comment-form [name=full_name]", MARKUP)
    page.click("#comment-form [type=submit]")
    page.wait_for_selector("#comments .text")
    page.reload()
    expect(page.locator("#comments .text")).to_have_text(MARKUP)
    assert page.locator("#comments img, #comments b").count() == 0
    assert page.evaluate("window.ran") is None
    (comment,) = read_bspm(path).comments[0].comments
    assert (comment.text, comment.full_name) == (MARKUP, MARKUP)


def test_marks_are_dragged_added_and_removed_and_the_map_follows(page, show):
    path = show(documents.pulse_map())
    page.click("#pictures [value=isointegral]")
    page.click("#tools [value=marks]")
    drag(page, 300, 350)
    expect(page.locator("#picture")).to_contain_text("QRS isointegral map, 200 to 350 ms")
    drag(page, 100, 100)
    page.select_option("#add-mark", "pOnset")
    expect(page.locator("#enlarged")).to_contain_text("P on")
    drag(page, 550, 550)
    page.click("#remove-mark")
    expect(page.locator("#enlarged")).not_to_contain_text("T off")
    marks = {"pOnset": (100,), "qrsOnset": (200,), "qrsOffset": (350,)}
    assert read_bspm(path).annotations.marks == {"*": marks}


def test_every_picture_is_shown_and_exported_and_the_map_plays(page, show):
    show(documents.with_estimate(documents.pulse_map(), 40))
    page.locator("#picture text", has_text="40*").click(force=True)
    expect(page.locator("#enlarged")).to_contain_text("Estimated, not measured")
    titles = {
        "st": "ST map at J + 60 ms (360 ms)",
        "3x4": "12-lead ECG of one beat",
        "12x1": "12-lead ECG, 0 to 599 ms",
        "superimposed": "12 leads superimposed",
        "vcg": "Vectorcardiogram",
        "isopotential": "Isopotential map at 250 ms",
    }
    for picture, title in titles.items():
        page.click(f'#pictures [value="{picture}"]')
        expect(page.locator("#picture")).to_contain_text(title)
    with page.expect_download() as download:
        page.click("#export-picture")
    words = " ".join(etree.parse(download.value.path()).getroot().itertext())
    assert "Isopotential map at 250 ms" in words
    assert "Patient P-1" in words
    assert "1 estimated lead" in words
    page.click("#play")
    expect(page.locator("#picture")).not_to_contain_text("map at 250 ms")


def test_an_uploaded_ecgtml_turns_twelve_leads_into_a_map(page, show):
    path = show(documents.named(TWELVE_LEADS, seconds=3))
    before = path.read_bytes()
    page.click("#pictures [value=isopotential]")
    expect(page.locator("#picture")).to_contain_text("An ECGTml can estimate them")
    page.click("#transform")
    page.set_input_files("#transform-form [name=file]", shipped_folder() / "12-lead-to-lux-192.xml")
    page.click("#transform-form [type=submit]")
    expect(page.locator("#cautions")).to_contain_text("Model-derived")
    page.click("#pictures [value=isopotential]")
    expect(page.locator("#picture")).to_contain_text("estimated leads")
    with page.expect_download() as download:
        page.click("#save-derived")
    assert len(read_bspm(download.value.path()).leads) == 192
    page.click("#original")
    expect(page.locator("#facts")).to_contain_text("12 leads")
    assert path.read_bytes() == before


def test_nothing_in_a_document_runs_or_is_fetched(page, show, server):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    bait = f"{server.url}bait"
    document = dataclasses.replace(
        documents.foreign(""),
        diagram=Diagram(documents.hostile_svg(bait), url=bait),
        patient=Patient(id=MARKUP, full_name=MARKUP),
        layout_name=MARKUP,
        notes=MARKUP,
    )
    show(document)
    expect(page.locator("#picture")).to_contain_text("<b>sternum</b>")
    expect(page.locator("#subject")).to_contain_text(MARKUP)
    page.click("#picture")
    assert page.evaluate("window.ran") is None
    assert [url for url in asked if "bait" in url or not url.startswith(server.url)] == []
    _, exported = call(server.url + page.get_attribute("#export-picture", "href")[1:])
    tags = {etree.QName(element).localname for element in etree.fromstring(exported).iter()}
    assert tags == {"svg", "title", "rect", "path", "text"}
    assert b"bait" not in exported


def test_a_receivers_folder_is_browsed_by_rig_and_recording(page, server):
    for rig, gain in (("bed-1", 1), ("bed-2", 2)):
        recording = server.folder / rig / "20260301T101500Z-abc123"
        recording.mkdir(parents=True)
        document = documents.pulse_map(patient=Patient(id=f"in-{rig}"))
        scaled = dataclasses.replace(document, values_uv=np.multiply(document.values_uv, gain))
        write_bspm(scaled, recording / "averaged-000001.xml.gz")
    page.goto(server.url)
    for name in ("bed-2", "2026-03-01 10:15:00 UTC", "averaged-000001.xml.gz"):
        page.locator("#entries button", has_text=name).click()
    expect(page.locator("#subject")).to_contain_text("Patient in-bed-2")
    page.click("#pictures [value=isopotential]")
    expect(page.locator("#picture")).to_contain_text("Max +2000 µV")


def test_a_page_asks_for_the_token_and_then_shows_the_one_file(page, tmp_path):
    write_bspm(documents.pulse_map(), tmp_path / "one.xml")
    (tmp_path / "token").write_text("a-token-for-this-test\r\n")
    options = ("--port", 0, "--token-file", tmp_path / "token")
    with serving(tmp_path / "log.txt", "view", tmp_path / "one.xml", *options) as server:
        page.goto(server.url)
        page.fill("#token-form input", "not-the-right-token")
        page.click("#token-form button")
        expect(page.locator("#token-form .problem")).to_contain_text("not this server's token")
        assert "401" in page.errors.pop()
        page.fill("#token-form input", "a-token-for-this-test")
        page.click("#token-form button")
        expect(page.locator("#subject")).to_have_text("Patient P-1 · one.xml")
        page.wait_for_selector("#picture svg")
        page.goto("about:blank")
