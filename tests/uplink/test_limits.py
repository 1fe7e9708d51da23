"""Each limit that docs/uplink.md states, against one real receiver under a memory cap."""

import asyncio
import gzip
import itertools
import os
import resource
from contextlib import contextmanager
from types import SimpleNamespace

import pytest

from acquire.uplink import receiver as receiver_module
from acquire.uplink.connection import connect
from acquire.uplink.protocol import (
    MAX_DOCUMENT_BYTES,
    MAX_HEADER_BYTES,
    MAX_STATUS_BYTES,
    decode_receipt,
    encode_chunk,
    encode_status,
)
from acquire.uplink.settings import BrokerSettings
from acquire.uplink.store import MAX_TRANSFERS, MAX_TRANSFERS_PER_RIG
from tests.support import wait_until
from tests.uplink.parts import (
    Broker,
    chunks_of,
    cpu_s,
    onlooker,
    receiver_process,
    receiving,
)

MEMORY_CAP_BYTES = 300_000_000
# A broker that protects nobody, so that every limit is the receiver's own.
LAX_BROKER = "listener {port} 127.0.0.1\nallow_anonymous true\nmax_queued_messages 0\n"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    out = tmp_path_factory.mktemp("limits") / "out"
    with (
        Broker(out.parent, LAX_BROKER) as broker,
        receiver_process(broker.url, out) as receiver,
        onlooker(broker, "bspm/+/receipt") as peer,
    ):
        wait_until(lambda: "Listening" in receiver.log)
        resource.prlimit(receiver.process.pid, resource.RLIMIT_DATA, (MEMORY_CAP_BYTES,) * 2)
        yield SimpleNamespace(out=out, receiver=receiver, peer=peer, numbers=itertools.count())


def answers(site, rig, chunks):
    site.peer.heard.clear()
    for chunk in chunks:
        site.peer.publish(f"bspm/{rig}/chunk", encode_chunk(chunk), qos=1)

    def all_of_them():
        heard = (payload for topic, payload in site.peer.heard[:] if topic.split("/")[1] == rig)
        receipts = list(filter(None, map(decode_receipt, heard)))
        return len(receipts) == len(chunks) and receipts

    return wait_until(all_of_them)


@contextmanager
def shrugged_off(site):
    """What is sent in the block costs the receiver little, and it still stores documents."""
    before_s = cpu_s(site.receiver.process.pid)
    yield
    ordinary = chunks_of(name=f"{next(site.numbers)}.xml", step=10_000)
    assert answers(site, "bed-1", ordinary)[0].result == "stored"
    assert cpu_s(site.receiver.process.pid) - before_s < 0.5


def test_an_oversized_packet_never_arrives(site):
    with shrugged_off(site):
        site.peer.publish("bspm/huge/chunk", bytes(20_000_000), qos=1)
    assert "huge" not in site.receiver.log


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"more": "x" * MAX_STATUS_BYTES}, "its JSON is longer than 64,000 bytes"),
        ({"more": [[]] * 200}, "it has more than 200 arrays and objects"),
    ],
    ids=["long", "nested"],
)
def test_a_status_past_a_limit_is_ignored(site, fields, words):
    with shrugged_off(site):
        site.peer.publish("bspm/wordy/status", encode_status({"state": "x", **fields}), qos=1)
    wait_until(lambda: f"status message from wordy: {words}" in site.receiver.log)
    assert not (site.out / "wordy").exists()


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"encoding": "x" * MAX_HEADER_BYTES}, "its JSON is longer than 1,000 bytes"),
        ({"name": "n" * 65 + ".xml"}, "its recording or file name is not allowed"),
    ],
)
def test_a_chunk_header_past_a_limit_is_ignored(site, changes, words):
    with shrugged_off(site):
        site.peer.publish("bspm/wordy/chunk", encode_chunk(chunks_of(**changes)[0]), qos=1)
    assert f"chunk message from wordy: {words}" in site.receiver.log


def test_a_document_that_is_too_large_is_refused_at_its_first_chunk(site):
    with shrugged_off(site):
        (receipt,) = answers(site, "large", chunks_of(size=MAX_DOCUMENT_BYTES + 1)[:1])
    assert "larger than the limit of 400,000,000 bytes" in receipt.reason


def test_a_gzip_bomb_is_refused_at_its_first_chunk(site):
    bomb = chunks_of(packed=gzip.compress(bytes(60_000_000)), step=100_000)
    with shrugged_off(site):
        (receipt,) = answers(site, "bomb", bomb)
    assert "more than its stated size" in receipt.reason


def test_unfinished_transfers_are_bounded_for_one_rig_and_for_all(site):
    # Enough data for each transfer to hold a full gzip window.
    content = os.urandom(1000) * 100
    names = [f"a{number}.xml" for number in range(3 * MAX_TRANSFERS_PER_RIG)]
    beginnings = [chunks_of(content, name, step=1400)[0] for name in names]

    def unfinished():
        return len(list((site.out / ".incoming").iterdir()))

    answers(site, "rig-0", beginnings)
    assert unfinished() == MAX_TRANSFERS_PER_RIG
    for number in range(1, MAX_TRANSFERS // MAX_TRANSFERS_PER_RIG):
        for chunk in beginnings[:MAX_TRANSFERS_PER_RIG]:
            site.peer.publish(f"bspm/rig-{number}/chunk", encode_chunk(chunk), qos=1)
        if number % 50 == 0:  # More at once would overflow the receiver's inbox.
            wait_until(lambda number=number: unfinished() > number * MAX_TRANSFERS_PER_RIG)
    wait_until(lambda: unfinished() == MAX_TRANSFERS)
    assert "too many transfers" in answers(site, "late", beginnings[:1])[0].reason
    assert unfinished() == MAX_TRANSFERS
    # A rig makes room for itself, so a full receiver does not stand still.
    assert answers(site, "rig-0", chunks_of(step=10_000))[0].result == "stored"


def test_messages_past_the_thousandth_that_waits_are_dropped(tmp_path):
    async def flood(url):
        async with connect(BrokerSettings(url=url), "flooded") as connection:
            await connection.listen("flood")
            for _ in range(1100):
                await connection.send("flood", b"x")
            return len(connection.messages)

    with Broker(tmp_path, LAX_BROKER) as broker:
        assert asyncio.run(flood(broker.url)) == 1000


def test_rigs_past_the_limit_are_ignored_without_filling_the_log(broker, out, monkeypatch, caplog):
    monkeypatch.setattr(receiver_module, "MAX_RIGS", 2)
    with onlooker(broker, "none") as peer:
        for name in range(100):
            status = encode_status({"state": "stopped"})
            peer.publish(f"bspm/{name}/status", status, qos=1, retain=True).wait_for_publish(60)
    with receiving(broker.url, out):
        wait_until(lambda: caplog.text.count("serves 2 rigs already") >= 60)
        with onlooker(broker, "bspm/+/receipt") as peer:
            (admitted, _) = wait_until(lambda: len(both := list(out.glob("[0-9]*"))) == 2 and both)
            peer.publish(f"bspm/{admitted.name}/chunk", encode_chunk(chunks_of()[0]), qos=1)
            wait_until(lambda: any(b"partial" in payload for _, payload in peer.heard))
    assert caplog.text.count("serves 2 rigs already") == 60
    assert len(list(out.glob("*/status.json"))) == 2
