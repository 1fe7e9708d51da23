"""The document routes and the guards, as a script meets them."""

import gzip
import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from acquire.errors import SettingsError
from acquire.formats.bspm import encode_bspm, read_bspm
from acquire.formats.validation import validate
from acquire.settings import parse_settings
from acquire.view.settings import ViewSettings
from tests.plot import documents
from tests.support import bspm
from tests.view.parts import call, serving

TOKEN = "a-token-for-this-test"
COMMENT = {"text": "Notched QRS", "full_name": "A. Reader"}


@pytest.fixture(scope="module")
def content():
    return encode_bspm(documents.pulse_map())


@pytest.fixture(scope="module")
def server(tmp_path_factory, content):
    outer = tmp_path_factory.mktemp("outer")
    folder = outer / "served"
    (folder / ".hidden").mkdir(parents=True)
    for path in (outer / "outside.xml", folder / "map.xml", folder / ".hidden/map.xml"):
        path.write_bytes(content)
    (folder / "recording.json").write_text("{}")
    (folder / "link.xml").symlink_to(outer / "outside.xml")
    (folder / "up").symlink_to(outer)
    os.mkfifo(folder / "pipe.xml")
    with serving(outer / "log.txt", "view", folder, "--port", 0) as process:
        process.folder = folder
        yield process


@pytest.fixture
def stored(server, tmp_path):
    """Store bytes as a document. Gives its file, and a function that posts an edit to it."""

    def store(content):
        path = server.folder / "edits" / f"{tmp_path.name}.xml"
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content)
        query = f"?path=edits/{path.name}"

        def edit(route, **body):
            body.setdefault("version", call(f"{server.url}api/document{query}")[1]["version"])
            return call(f"{server.url}api/document/{route}{query}", body)

        return path, edit

    return store


@pytest.mark.parametrize(
    "path",
    [
        *("../outside.xml", "%2e%2e%2foutside.xml", "link.xml", "up/outside.xml"),
        *(".hidden/map.xml", "recording.json", "pipe.xml", "map.xml%00.xml", "absent.xml", ""),
    ],
)
def test_only_documents_inside_the_folder_are_served(server, path):
    for route in ("document", "document.xml", "picture", "picture.svg"):
        assert call(f"{server.url}api/{route}?path={path}")[0] == 404


def test_a_listing_shows_nothing_that_is_not_served(server):
    names = {entry["name"] for entry in call(server.url + "api/folder")[1]["entries"]}
    assert names - {"edits"} == {"map.xml"}
    for path in ("..", "up", server.folder.parent):
        assert call(f"{server.url}api/folder?path={path}")[0] == 404
    assert call(server.url + "static/..%2fserver.py")[0] in (403, 404)


def test_a_transform_is_never_taken_as_a_path(server):
    from_disk = f"{server.url}api/document?path=map.xml&transform={server.folder}/map.xml"
    assert call(from_disk)[0] == 404
    assert call(server.url + "api/transforms", b"<coefficients/>")[0] == 422
    assert "kors" in [each["name"] for each in call(server.url + "api/transforms")[1]["transforms"]]


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "elsewhere.example"},
        {"Host": "127.0.0.1.elsewhere.example"},
        {"Origin": "http://elsewhere.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_other_sites_are_refused(server, headers):
    assert call(server.url + "api/folder", headers={"Origin": server.url[:-1]})[0] == 200
    assert call(server.url + "api/folder", headers=headers)[0] == 403
    assert call(server.url + "api/document/comments?path=map.xml", COMMENT, headers)[0] == 403


def test_an_address_beyond_loopback_needs_a_good_token():
    for table in ({"host": "0.0.0.0"}, {"names": ["bed-1"]}, {"token": "short"}):
        with pytest.raises(SettingsError, match="token"):
            parse_settings(ViewSettings, table, source="view")


def test_with_a_token_every_route_needs_it(tmp_path, content):
    (tmp_path / "map.xml").write_bytes(content)
    (tmp_path / "token").write_text(TOKEN)
    options = ("--port", 0, "--token-file", tmp_path / "token", "--name", "bed-1.example")
    with serving(tmp_path / "log.txt", "view", tmp_path, *options) as server:
        assert call(server.url + "api/session")[1] == {"format_version": 1, "authorised": False}
        for route in ("folder", "document?path=map.xml", "picture.svg?path=map.xml"):
            url, bearer = f"{server.url}api/{route}", {"Authorization": f"Bearer {TOKEN}"}
            assert call(url)[0] == 401
            assert call(url, headers={"Authorization": f"Bearer {TOKEN}x"})[0] == 401
            assert call(url, headers=bearer | {"Host": "elsewhere.example"})[0] == 403
            assert call(url, headers=bearer | {"Host": "bed-1.example"})[0] == 200
        port = server.url.split(":")[-1].strip("/")
        assert "another port" in bspm("view", tmp_path, "--port", port, status=1).stderr
    assert TOKEN not in (tmp_path / "log.txt").read_text()


def test_a_picture_comes_with_its_numbers(server):
    url = f"{server.url}api/picture?path=map.xml&picture=isointegral"
    picture = call(url)[1]
    assert (picture["unit"], picture["span_ms"]) == ("mV·ms", [200, 300])
    assert picture["values"]["65"] == pytest.approx(50)
    for wrong in ("width=99999", "at_ms=nan", "from_ms=5", "from_ms=9&to_ms=2", "intreval=qrs"):
        assert call(f"{url}&{wrong}")[0] == 400


def test_a_damaged_document_is_named_without_the_servers_path(server, stored, content):
    path, _ = stored(content[:5000])
    for damaged in (content[:5000], b"", b"<html/>", b"\x1f\x8b\x00junk"):
        path.write_bytes(damaged)
        status, reply = call(f"{server.url}api/document?path=edits/{path.name}")
        assert status == 422
        assert path.name in reply["error"]
        assert str(server.folder) not in reply["error"]


def test_an_edit_changes_nothing_else_and_the_file_stays_valid(stored, content):
    path, edit = stored(content.replace(b"<header>", b"<header><!-- kept -->"))
    path.chmod(0o664)
    before = path.read_bytes()
    assert edit("comments", **COMMENT, lead="65", ms=250)[0] == 200
    assert edit("comments", **COMMENT, lead="65", ms=250)[0] == 200
    assert edit("marks", marker="pOffset", samples=[150], lead="65")[0] == 200
    assert edit("marks", marker="pOnset", samples=[80])[0] == 200
    after, document = path.read_bytes(), read_bspm(path)
    assert after[after.index(b"<limbLeads>") :] == before[before.index(b"<limbLeads>") :]
    assert b"<!-- kept -->" in after
    assert path.stat().st_mode & 0o777 == 0o664
    assert [(s.lead_id, s.ms, len(s.comments)) for s in document.comments] == [("65", 250, 2)]
    assert document.annotations.marks["65"] == {"pOffset": (150,)}
    assert not validate(path, strict=True).faults


@pytest.mark.parametrize(
    "respell",
    [
        gzip.compress,
        lambda xml: xml.decode().replace("UTF-8", "UTF-16").encode("utf-16"),
        lambda xml: xml.replace(b"<bspm ", b'<bspm xmlns="urn:other" '),
        lambda xml: xml.replace(b"qrsOffset>", b"qrsEnd>").replace(b"leadAnn", b"LeadAnn"),
        lambda xml: xml[: xml.index(b"<annotations")] + xml[xml.index(b"<limbLeads>") :],
    ],
    ids=["gzip", "utf-16", "namespace", "other names", "no annotations"],
)
def test_another_writers_file_takes_edits(stored, content, respell):
    path, edit = stored(original := respell(content))
    assert edit("marks", marker="qrsOffset", samples=[310])[0] == 200
    assert edit("comments", text="Größer 心", full_name="Zoë")[0] == 200
    document = read_bspm(path)
    assert document.annotations.marks["*"]["qrsOffset"] == (310,)
    assert document.comments[0].comments[0].text == "Größer 心"
    assert (document.values_uv == read_bspm(content).values_uv).all()
    assert (path.read_bytes()[0] == 0x1F) == (original[0] == 0x1F)


def test_a_wrong_edit_leaves_the_file_alone(stored, content):
    path, edit = stored(content)
    assert edit("marks", marker="qrsOffset", samples=[150])[0] == 400
    assert edit("marks", marker="tOffset", samples=[600])[0] == 400
    assert edit("marks", marker="qrs", samples=[1])[0] == 400
    assert edit("comments", **COMMENT, lead="999")[0] == 400
    assert edit("comments", text="a\x00b", full_name="A")[0] == 400
    assert edit("comments", **COMMENT, version="stale")[0] == 409
    path.chmod(0o444)
    assert "read-only" in edit("comments", **COMMENT)[1]["error"]
    assert path.read_bytes() == content


def test_of_edits_to_one_version_exactly_one_is_saved(stored, content):
    path, edit = stored(content)
    version = edit("comments", **COMMENT)[1]["version"]
    with ThreadPoolExecutor(4) as pool:
        tries = pool.map(lambda _: edit("comments", **COMMENT, version=version)[0], range(4))
        assert sorted(tries) == [200, 409, 409, 409]
    assert len(read_bspm(path).comments[0].comments) == 2
