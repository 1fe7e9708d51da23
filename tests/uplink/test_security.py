"""TLS, logins and the ACL, with the Mosquitto configuration that docs/uplink.md gives."""

import asyncio
import os
import re
import socket
import subprocess
import threading

import pytest

from acquire.errors import SettingsError
from acquire.uplink import connection, courier
from acquire.uplink.failures import LinkError
from acquire.uplink.login import load_login
from acquire.uplink.probe import probe
from acquire.uplink.settings import BrokerSettings, UplinkSettings
from tests.support import ROOT, bspm, program, wait_until
from tests.uplink.parts import (
    Broker,
    documents,
    onlooker,
    open_files,
    put_document,
    receiver_process,
    receiving,
    running,
    sending,
)

PASSWORD = "sésame 42"


def documented(first_line):
    page = (ROOT / "docs/uplink.md").read_text()
    return re.search(rf"```\w+\n({re.escape(first_line)}.*?)```", page, re.DOTALL)[1]


@pytest.fixture(scope="module")
def keys(tmp_path_factory):
    folder = tmp_path_factory.mktemp("keys")

    def run(*command):
        subprocess.run(command, cwd=folder, check=True, capture_output=True)

    users = ("bed-1", "bed-2", "receiver")
    script = documented("# Certificates").replace("DNS:broker.example.org", "IP:127.0.0.1")
    script += "".join(documented("# A client").replace("bed-1", user) for user in users)
    script += "$new -subj /CN=stranger -keyout stranger.key -out stranger.pem"
    program("openssl")
    run("sh", "-ec", script)
    (folder / "passwords").touch()
    for user in users:
        run(program("mosquitto_passwd"), "-b", "passwords", user, PASSWORD)
    run("openssl", "pkey", "-in", "bed-1.key", "-aes128", "-passout", "pass:abcd", "-out", "locked")
    (folder / "password").write_text(PASSWORD + "\n")
    (folder / "wrong").write_text("not-the-password\n")
    (folder / "bspm.acl").write_text(documented("# /etc/mosquitto/bspm.acl"))
    return folder


def documented_broker(folder, keys, more=""):
    config = documented("# /etc/mosquitto/conf.d/bspm.conf") + more
    config = config.replace("listener 8883", "listener {port} 127.0.0.1")
    return Broker(folder, config.replace("/etc/mosquitto", str(keys)), "mqtts")


@pytest.fixture
def broker(tmp_path, keys):
    with documented_broker(tmp_path, keys) as started:
        yield started


@pytest.fixture
def certificate_broker(tmp_path, keys):
    with documented_broker(tmp_path, keys, documented("# Client certificates")) as started:
        yield started


def login(keys, user="bed-1", password="password", ca="ca.pem"):
    return {"username": user, "password_file": str(keys / password), "ca_file": str(keys / ca)}


def certificate(keys, name):
    files = {"ca_file": "ca.pem", "cert_file": f"{name}.pem", "key_file": f"{name}.key"}
    return {setting: str(keys / file) for setting, file in files.items()}


def flags(settings):
    return [f"--{key.replace('_', '-')}={value}" for key, value in settings.items()]


def first_problem(url, directory, **settings):
    with sending(url, directory, **settings) as uplink:
        return wait_until(lambda: uplink.status().problem)


def test_the_documented_broker_delivers_and_keeps_rigs_apart(broker, keys, rig, out):
    put_document(rig, 1, samples=40_000)
    options = flags(login(keys, "receiver") | {"password_file": "credential:password"})
    env = os.environ | {"CREDENTIALS_DIRECTORY": str(keys)}
    with (
        onlooker(broker, "bspm/#", login=("bed-2", PASSWORD), ca_file=str(keys / "ca.pem")) as nosy,
        receiver_process(broker.url, out, *options, env=env),
        sending(broker.url, rig, **login(keys)) as uplink,
    ):
        wait_until(lambda: uplink.status().delivered_documents)
        nosy.publish("bspm/bed-2/status", '{"format_version":1,"state":"stopped"}', retain=True)
        wait_until(lambda: nosy.heard)
    assert {topic for topic, _ in nosy.heard} == {"bspm/bed-2/receipt"}
    assert documents(out / "bed-1") == documents(rig)


def test_client_certificates_stand_in_for_passwords(certificate_broker, keys, rig, out):
    put_document(rig, 1)
    with (
        receiving(certificate_broker.url, out, **certificate(keys, "receiver")),
        sending(certificate_broker.url, rig, **certificate(keys, "bed-1")) as uplink,
    ):
        wait_until(lambda: uplink.status().delivered_documents)


def test_a_wrong_password_is_reported_and_not_shown(broker, keys, rig, out, caplog):
    problem = first_problem(broker.url, rig, **login(keys, password="wrong"))
    wrong = flags(login(keys, "receiver", "wrong"))
    stderr = bspm("receive", "--url", broker.url, "--out", out, *wrong, status=1).stderr
    for text in (problem, caplog.text, stderr):
        assert "Check the user name and password" in text
        assert "not-the-password" not in text


def test_a_wrong_broker_certificate_is_reported(broker, keys, rig):
    assert "is not trusted" in first_problem(broker.url, rig, **login(keys, ca="stranger.pem"))
    assert "is not trusted" in first_problem(broker.url, rig)
    other_name = broker.url.replace("127.0.0.1", "localhost")
    assert "Hostname mismatch" in first_problem(other_name, rig, **login(keys))


def test_a_wrong_or_missing_client_certificate_is_reported(certificate_broker, keys, rig):
    for settings in (certificate(keys, "stranger"), login(keys)):
        assert "client certificate" in first_problem(certificate_broker.url, rig, **settings)


def test_the_wrong_scheme_for_a_port_is_suggested(broker, tmp_path, rig):
    assert "expect mqtts://?" in first_problem(broker.url.replace("mqtts", "mqtt"), rig)
    with Broker(tmp_path) as plain:
        assert "expect mqtt://?" in first_problem(plain.url.replace("mqtt", "mqtts"), rig)


def test_a_probe_names_what_stands_in_the_way(broker, keys, out):
    def probed(**changes):
        settings = UplinkSettings(url=broker.url, rig="bed-1", **login(keys, **changes))
        return asyncio.run(probe(settings))

    assert "user name and password" in probed(password="wrong")
    assert "Cannot read password_file" in probed(password="absent")
    assert "ACL does not allow" in probed(user="bed-2")
    with receiving(broker.url, out, **login(keys, "receiver")):
        assert probed() is None
    assert [path.name for path in out.iterdir()] == [".incoming"]


def test_an_acl_refusal_is_reported(broker, keys, rig):
    problem = first_problem(broker.url, rig, **login(keys, "bed-2"))
    assert "ACL does not allow this user to publish to bspm/bed-1/status" in problem


def test_an_acl_that_refuses_only_documents_is_reported(tmp_path, rig, monkeypatch):
    monkeypatch.setattr(courier, "FIRST_PATIENCE_S", 0.1)
    (tmp_path / "acl").write_text("topic readwrite bspm/+/status\n")
    config = f"listener {{port}} 127.0.0.1\nallow_anonymous true\nacl_file {tmp_path / 'acl'}\n"
    put_document(rig, 1)
    with Broker(tmp_path, config) as broker:
        problem = first_problem(broker.url, rig)
    assert "ACL does not allow this user to publish to bspm/bed-1/chunk" in problem


def test_a_missing_password_file_is_a_problem_until_it_appears(broker, keys, rig, tmp_path):
    with sending(broker.url, rig, **login(keys, password=tmp_path / "later")) as uplink:
        assert "Cannot read password_file" in wait_until(lambda: uplink.status().problem)
        (tmp_path / "later").write_text(PASSWORD)
        wait_until(lambda: uplink.status().connected)


def test_failed_connections_leave_no_file_open(broker, keys, monkeypatch):
    async def fail(settings, words):
        with pytest.raises(LinkError, match=words):
            async with connection.connect(settings, "test"):
                pass

    async def main(silent_port):
        before = open_files()
        for _ in range(5):
            await fail(BrokerSettings(url=broker.url, **login(keys, password="wrong")), "login")
        monkeypatch.setattr(connection, "_CONNECT_TIMEOUT_S", 0.05)
        for _ in range(5):
            await fail(BrokerSettings(url=f"mqtt://127.0.0.1:{silent_port}"), "does not answer")
        assert open_files() <= before

    with socket.create_server(("127.0.0.1", 0)) as silent:
        asyncio.run(main(silent.getsockname()[1]))


def test_a_connection_that_is_made_after_it_was_cancelled_is_closed(broker, keys, monkeypatch):
    begun, cancelled = threading.Event(), threading.Event()
    really_connect = connection.Connection._client_connect

    def connect_late(self):
        begun.set()
        cancelled.wait(60)
        really_connect(self)

    async def cancel_while_connecting():
        settings = BrokerSettings(url=broker.url, **login(keys))
        attempt = asyncio.create_task(connection.connect(settings, "late").__aenter__())
        await asyncio.to_thread(begun.wait, 60)
        attempt.cancel()
        await asyncio.wait([attempt])
        cancelled.set()
        await asyncio.Event().wait()

    monkeypatch.setattr(connection.Connection, "_client_connect", connect_late)
    with running(cancel_while_connecting):
        wait_until(lambda: re.search("[Cc]lient late", broker.log), 20)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("ending", ["", "\r\n", "\n \n"])
def test_a_password_file_may_be_saved_any_way(tmp_path, encoding, ending):
    (path := tmp_path / "password").write_bytes((PASSWORD + ending).encode(encoding))
    loaded = load_login(BrokerSettings(url="mqtt://[::1]", username="a", password_file=str(path)))
    assert loaded.password == PASSWORD
    assert PASSWORD not in repr(loaded)


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"password_file": "ca.pem"}, "should hold one line"),
        ({"ca_file": "password"}, "holds no certificate"),
        ({"ca_file": "absent"}, "Cannot read ca_file"),
        ({"cert_file": "absent"}, "No such file"),
        ({"cert_file": "bed-1.pem", "key_file": "bed-2.key"}, "not a matching pair"),
        ({"cert_file": "bed-1.pem", "key_file": "locked"}, "has a passphrase"),
    ],
)
def test_an_unusable_file_is_named(keys, files, words):
    paths = {setting: str(keys / name) for setting, name in files.items()}
    with pytest.raises(SettingsError, match=words):
        load_login(BrokerSettings(url="mqtts://127.0.0.1", username="a", **paths))


def test_a_credential_outside_systemd_says_what_to_add(monkeypatch):
    monkeypatch.delenv("CREDENTIALS_DIRECTORY", raising=False)
    settings = BrokerSettings(url="mqtt://localhost", username="a", password_file="credential:pw")
    with pytest.raises(SettingsError, match="LoadCredential=pw:"):
        load_login(settings)
