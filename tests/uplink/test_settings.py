import json
from pathlib import Path

import pytest

from acquire.errors import SettingsError
from acquire.settings import parse_settings
from acquire.uplink.settings import UplinkSettings
from acquire.uplink.share import Share
from tests.support import bspm


def parse(**changes):
    table = {"url": "mqtt://127.0.0.1:1883", "rig": "bed-1", "send": "averaged"} | changes
    return parse_settings(UplinkSettings, table, source="rig.toml", folder=Path("/etc/bspm"))


@pytest.mark.parametrize(
    ("url", "address"),
    [
        ("mqtt://localhost", ("localhost", 1883, False)),
        ("MQTT://[::1]:7/", ("::1", 7, False)),
        ("mqtts://broker.example", ("broker.example", 8883, True)),
    ],
)
def test_urls(url, address):
    assert parse(url=url).address == address


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"url": "mqtt://broker.example"}, "unencrypted"),
        ({"url": "mqtt://127.0.0.1.example"}, "unencrypted"),
        ({"url": "mqtts://me:hunter2@broker.example"}, "password_file"),
        ({"url": "mqtts://broker.example?password=hunter2"}, "should look like"),
        ({"url": "mqtts://me:hunter2"}, "should look like"),
        ({"url": "mqtts://a..b"}, "should look like"),
        ({"url": "127.0.0.1:1883"}, "should look like"),
        ({"password": "hunter2"}, "Did you mean 'password_file'"),
        ({"password_file": "p"}, "needs username"),
        ({"password_file": "credential:../p", "username": "a"}, "credential's name"),
        ({"ca_file": "ca.pem"}, "mqtts://"),
        ({"key_file": "a.key"}, "needs cert_file"),
        ({"rig": "ward/1"}, "letters"),
        ({"rig": "+"}, "letters"),
        ({"topic_prefix": "a/#"}, "each level"),
    ],
)
def test_mistakes_are_named_and_never_quote_a_password(changes, words):
    with pytest.raises(SettingsError, match=words) as raised:
        parse(**changes)
    assert "hunter2" not in str(raised.value)


def test_plain_text_to_another_host_can_be_allowed():
    assert not parse(url="mqtt://broker.example", allow_plain_text=True).address.tls


def test_files_are_beside_the_rig_file_and_the_login_is_not_recorded():
    settings = parse(username="someone", password_file="hidden", since="2026-01-01")
    assert settings.password_file == "/etc/bspm/hidden"
    recorded = json.dumps(settings.without_secrets())
    assert "bed-1" in recorded
    assert "someone" not in recorded
    assert "hidden" not in recorded


def test_each_rig_is_in_exactly_one_share_and_the_shares_are_even():
    shares = [Share.parse([], f"{number}/3") for number in (1, 2, 3)]
    members = [[share.includes(f"bed-{number}") for share in shares] for number in range(300)]
    assert {sum(row) for row in members} == {1}
    assert all(75 < sum(column) < 125 for column in zip(*members, strict=True))


@pytest.mark.parametrize(
    ("rigs", "share"), [([], "0/2"), ([], "3/2"), ([], "half"), (["a"], "1/2"), (["#"], None)]
)
def test_a_wrong_share_is_refused(rigs, share):
    with pytest.raises(SettingsError):
        Share.parse(rigs, share)


def test_the_receivers_messages_name_its_flags(out):
    result = bspm("receive", "--url", "mqtt://127.0.0.1", "--out", out, "--key-file=k", status=2)
    assert "--key-file needs --cert-file" in result.stderr
    assert not out.exists()
