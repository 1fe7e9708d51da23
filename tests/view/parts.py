"""The real commands and a real browser, started for a test or a benchmark."""

import contextlib
import json
import re
import signal
import socket
import subprocess
import urllib.error
import urllib.parse
import urllib.request
from pathlib import Path

import numpy as np

from tests.support import BSPM, program, wait_until

OFFLINE_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
]
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


@contextlib.contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    executable = program("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable, args=OFFLINE_FLAGS)


@contextlib.contextmanager
def serving(log, *arguments):
    """Run `bspm` until the block ends. Yields the process, with the page's address as `.url`."""
    with log.open("w") as output:
        process = subprocess.Popen([*BSPM, *map(str, arguments)], stdout=output, stderr=output)

    def address():
        assert process.poll() is None, log.read_text()
        return re.search(r"http://127\.0\.0\.1:\d+/", log.read_text())

    try:
        process.url = wait_until(address)[0]
        yield process
    finally:
        process.send_signal(signal.SIGCONT)
        process.terminate()
        try:
            process.wait(30)
        finally:
            process.kill()
    assert "Traceback" not in log.read_text(), log.read_text()


def running_rig(folder, device_table, profile, extra=""):
    """`bspm run` on that device, with a view on any free port. It records in `recordings`."""
    device = "\n".join(f"{key} = {json.dumps(value)}" for key, value in device_table.items())
    rig = folder / "rig.toml"
    rig.write_text(
        f'[device]\n{device}\n[layout]\nprofile = "{profile}"\n[view]\nport = 0\n{extra}\n'
    )
    return serving(folder / "log.txt", "run", rig)


def feed_socket(url):
    """A bare connection to the live feed. Left unread, it is a browser that has frozen."""
    place = urllib.parse.urlsplit(url)
    connection = socket.create_connection((place.hostname, place.port), timeout=60)
    connection.sendall(
        f"GET /api/live HTTP/1.1\r\nHost: {place.netloc}\r\n"
        "Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\n"
        f"Sec-WebSocket-Key: {'A' * 22}==\r\n\r\n".encode()
    )
    return connection


def is_cut_off(url, connection):
    """Whether the server's end of the connection has been closed, found without reading."""
    ends = f":{urllib.parse.urlsplit(url).port:04X} 0100007F:{connection.getsockname()[1]:04X} 01 "
    return ends not in Path("/proc/net/tcp").read_text()


def raw_counts(recording):
    """The recording's raw files joined, as an independent reader gives them."""
    import pyedflib

    parts = []
    for path in sorted(recording.glob("raw-*.bdf")):
        with pyedflib.EdfReader(str(path)) as file:
            parts.append([file.readSignal(n, digital=True) for n in range(file.signals_in_file)])
    return np.hstack(parts)


def call(url, body=None, headers=None):
    """As a script would ask: the status, and the reply's JSON or else its bytes."""
    data = body if body is None or isinstance(body, bytes) else json.dumps(body).encode()
    try:
        response = _DIRECT.open(urllib.request.Request(url, data, headers or {}), timeout=60)
    except urllib.error.HTTPError as error:
        response = error
    with response:
        content = response.read()
        is_json = response.headers.get_content_type() == "application/json"
        return response.status, json.loads(content) if is_json else content
