"""Rig to receiver, through a real Mosquitto."""

import asyncio
import gzip
import json
import signal
import socket
import threading
from dataclasses import replace

import pytest

from acquire.live import Status
from acquire.patient import Patient
from acquire.uplink import connection, courier
from acquire.uplink.protocol import LISTENING, Receipt, decode_chunk, encode_receipt
from acquire.uplink.settings import MAX_CHUNK_BYTES
from acquire.uplink.store import Store
from tests.support import free_port, wait_until
from tests.uplink.parts import (
    OPEN_BROKER,
    RECORDING,
    Broker,
    documents,
    make_uplink,
    onlooker,
    put_document,
    receiver_process,
    receiving,
    running,
    sending,
)


def wait_for_delivery(uplink, count):
    wait_until(lambda: uplink.status().delivered_documents == count, 150)


def problem(uplink, words):
    return wait_until(lambda: words in (uplink.status().problem or ""))


def chunks(client):
    return [decode_chunk(payload) for topic, payload in client.heard if topic.endswith("/chunk")]


def test_documents_arrive_byte_for_byte_in_packets_that_fit(broker, rig, out):
    put_document(rig, 1)
    put_document(rig, 2, gz=True, investigator="Dr Ng", patient=Patient(id="p7"))
    with (
        onlooker(broker, "bspm/+/chunk") as seen,
        receiver_process(broker.url, out) as receiver,
        sending(broker.url, rig, send="both") as uplink,
    ):
        uplink.enqueue(put_document(rig, 1, "continuous", samples=80_000))
        wait_for_delivery(uplink, 3)
        assert receiver.stop() == 0
    assert documents(out / "bed-1") == documents(rig)
    sizes = [len(chunk.data) for chunk in chunks(seen) if "cont" in chunk.manifest.identity.name]
    assert sizes[0] < max(sizes) == MAX_CHUNK_BYTES
    assert (uplink.status().backlog_documents, uplink.status().backlog_bytes) == (0, 0)
    assert not any(map(uplink.undelivered, rig.glob("*/*.xml*")))
    assert not [path for path in out.rglob("*") if path.stat().st_mode & 0o007]
    assert not list((out / ".incoming").iterdir())


def test_only_the_patients_id_crosses_the_wire(broker, rig, out):
    put_document(rig, 1, patient=Patient(id="p7", full_name="Ada Quill"))
    with (
        onlooker(broker, "bspm/#") as seen,
        receiving(broker.url, out),
        sending(broker.url, rig) as uplink,
    ):
        wait_for_delivery(uplink, 1)
        sent = gzip.decompress(wait_until(lambda: chunks(seen))[0].data)
    assert b'id="p7"' in sent
    assert b"Quill" not in sent
    assert list(documents(out).values()) == [sent]


def test_a_restart_sends_what_was_never_announced_and_nothing_twice(broker, rig, out):
    put_document(rig, 1)
    with receiving(broker.url, out):
        with sending(broker.url, rig) as uplink:
            wait_for_delivery(uplink, 1)
        put_document(rig, 2)
        with onlooker(broker, "bspm/+/chunk") as seen, sending(broker.url, rig) as uplink:
            wait_for_delivery(uplink, 1)
            wait_until(lambda: seen.heard)
    assert {chunk.manifest.identity.name for chunk in chunks(seen)} == {"averaged-000002.xml"}
    assert documents(out / "bed-1") == documents(rig)


def test_a_receiver_away_for_more_than_the_brokers_queue_gets_everything(broker, rig, out):
    count = 1100
    with sending(broker.url, rig) as uplink:
        with receiving(broker.url, out):
            uplink.enqueue(put_document(rig, 1))
            wait_for_delivery(uplink, 1)
        for number in range(2, count + 2):
            uplink.enqueue(put_document(rig, number, samples=5))
        problem(uplink, "No receiver listens")
        assert uplink.status().backlog_documents == count
        assert sum(map(uplink.undelivered, rig.glob("*/*.xml"))) == count
        with receiving(broker.url, out):
            wait_for_delivery(uplink, count + 1)
    assert documents(out / "bed-1") == documents(rig)


def test_chunks_that_the_broker_acknowledged_and_dropped_are_sent_again(
    broker, rig, out, monkeypatch
):
    monkeypatch.setattr(courier, "FIRST_PATIENCE_S", 0.3)
    with receiver_process(broker.url, out) as receiver, onlooker(broker, "none") as other:
        wait_until(lambda: "Listening" in receiver.log)
        receiver.process.send_signal(signal.SIGSTOP)
        for _ in range(1100):
            last = other.publish("bspm/bed-2/chunk", b"filler", qos=1)
        last.wait_for_publish(60)
        wait_until(lambda: "messages are being dropped" in broker.log)
        path = put_document(rig, 1)
        with sending(broker.url, rig) as uplink:
            problem(uplink, "No receipt came")
            assert uplink.undelivered(path)
            receiver.process.send_signal(signal.SIGCONT)
            wait_for_delivery(uplink, 1)
            assert uplink.status().problem is None
    assert documents(out / "bed-1") == documents(rig)
    assert receiver.log.count("Ignored a chunk") == 1


def test_a_receipt_for_other_content_frees_nothing(broker, rig):
    put_document(rig, 1)
    with onlooker(broker, "bspm/+/chunk") as peer, sending(broker.url, rig) as uplink:
        identity = wait_until(lambda: chunks(peer))[0].manifest.identity
        other = encode_receipt(Receipt(replace(identity, sha256="0" * 64), "stored", 0))
        for payload in (other, b"[]", LISTENING):
            peer.publish("bspm/bed-1/receipt", payload, qos=1)
        wait_until(lambda: len(peer.heard) > 1)
        assert uplink.status().backlog_documents == 1
        peer.publish("bspm/bed-1/receipt", encode_receipt(Receipt(identity, "stored", 0)), qos=1)
        wait_for_delivery(uplink, 1)


def test_recent_documents_and_alarms_overtake_a_backlog(broker, rig, out):
    for number in range(1, 201):
        put_document(rig, number, samples=2000)
    alarms = {}
    status_file = out / "bed-1/status.json"
    with (
        receiving(broker.url, out),
        sending(
            broker.url, rig, lambda: Status(state="streaming", alarms=alarms), chunk_bytes=1000
        ) as uplink,
    ):
        wait_until(lambda: uplink.status().delivered_documents > 2)
        alarms["disk_low"] = "The disk is nearly full."
        recent = put_document(rig, 1, recording="20260102T000000Z-ffffff")
        uplink.enqueue(recent)
        wait_until((out / "bed-1" / recent.relative_to(rig)).exists)
        wait_until(lambda: json.loads(status_file.read_text())["alarms"] == alarms)
        assert uplink.status().backlog_documents > 50
    assert (out / "bed-1" / RECORDING / "averaged-000001.xml").exists()


def test_a_transfer_goes_on_where_it_was_after_the_broker_is_killed(broker, rig, out):
    put_document(rig, 1, samples=100_000)

    def partial_size():
        return sum(path.stat().st_size for path in out.glob(".incoming/*") if path.exists())

    with receiving(broker.url, out), sending(broker.url, rig, chunk_bytes=1000) as uplink:
        wait_until(lambda: partial_size() > 100_000)
        broker.kill()
        problem(uplink, "the broker")
        assert not uplink.status().connected
        (partial,) = [path for path in out.glob(".incoming/*") if path.stat().st_size > 100_000]
        with partial.open("rb") as same_file:
            broker.start()
            wait_for_delivery(uplink, 1)
            assert [same_file.read()] == list(documents(rig).values())


def test_chunks_shrink_to_a_brokers_smaller_limit(tmp_path, rig, out):
    put_document(rig, 1, samples=5000)
    with (
        Broker(tmp_path, OPEN_BROKER.replace("128000", "5000")) as broker,
        receiving(broker.url, out),
        sending(broker.url, rig) as uplink,
    ):
        wait_for_delivery(uplink, 1)
    assert documents(out / "bed-1") == documents(rig)


def test_a_refused_document_blocks_nothing_and_goes_once_it_can(broker, rig, out):
    blocked = "20250101T000000Z-000000"
    for number in range(1, 5):
        put_document(rig, number, recording=blocked)
        put_document(rig, number)
    (out / "bed-1").mkdir(parents=True)
    (out / "bed-1" / blocked).write_text("a file where the folder belongs")
    with receiving(broker.url, out), sending(broker.url, rig) as uplink:
        wait_for_delivery(uplink, 4)
        problem(uplink, "the receiver refused it: it cannot be written")
        assert uplink.status().backlog_documents == 4
        held = filter(uplink.undelivered, rig.glob("*/*.xml"))
        assert {path.parent.name for path in held} == {blocked}
        (out / "bed-1" / blocked).unlink()
        wait_for_delivery(uplink, 8)
        wait_until(lambda: uplink.status().problem is None)
    assert documents(out / "bed-1") == documents(rig)


def test_a_damaged_file_is_kept_back_and_a_removed_one_is_dropped(broker, rig, out):
    put_document(rig, 1).write_bytes(b"<bspm><patient><fullName>Ada")
    put_document(rig, 2)
    uplink = make_uplink(broker.url, rig)
    uplink.enqueue(removed := put_document(rig, 3))
    removed.unlink()
    with receiving(broker.url, out), running(uplink.run) as loop:
        assert not asyncio.run_coroutine_threadsafe(uplink.drain(100), loop).result()
        assert "averaged-000001.xml is not delivered" in uplink.status().problem
    assert list(documents(out / "bed-1")) == [f"{RECORDING}/averaged-000002.xml"]
    assert uplink.status().backlog_documents == 1


def test_drain_says_whether_everything_went(broker, rig, out):
    put_document(rig, 1)
    uplink = make_uplink(broker.url, rig)
    with running(uplink.run) as loop:
        assert not asyncio.run_coroutine_threadsafe(uplink.drain(0.2), loop).result()
        with receiving(broker.url, out):
            assert asyncio.run_coroutine_threadsafe(uplink.drain(100), loop).result()


def test_run_can_be_called_again_after_it_failed(broker, rig, out):
    put_document(rig, 1)
    failures = [RuntimeError("no status")]

    def status():
        if failures and uplink.status().connected:
            raise failures.pop()
        return Status(state="streaming")

    async def run_twice():
        with pytest.raises(RuntimeError, match="no status"):
            await uplink.run()
        await uplink.run()

    uplink = make_uplink(broker.url, rig, status)
    with running(run_twice):
        wait_until(lambda: not failures)
        with receiving(broker.url, out):
            wait_for_delivery(uplink, 1)


def test_status_is_retained_and_the_will_replaces_it(broker, rig, out):
    status = Status(state="streaming", heart_rate_bpm=61.5, bad_electrodes=("A7",), gaps=2)
    put_document(rig, 1)

    def shown(state):
        path = out / "bed-1/status.json"
        fields = json.loads(path.read_text()) if path.exists() else {}
        return fields.get("state") == state and fields

    with sending(broker.url, rig, lambda: status) as uplink:
        wait_until(lambda: uplink.status().connected)
        with onlooker(broker, "bspm/+/status") as late:
            fields = json.loads(wait_until(lambda: late.heard)[0][1])
            assert fields["heart_rate_bpm"] == 61.5
            assert (fields["bad_electrodes"], fields["gaps"]) == (["A7"], 2)
            assert fields["uplink"]["backlog_documents"] == 1
            uplink._courier._connection._client.socket().shutdown(socket.SHUT_RDWR)
            wait_until(lambda: any(b'"offline"' in payload for _, payload in late.heard))
            wait_until(lambda: b'"streaming"' in late.heard[-1][1])
    with receiving(broker.url, out):
        assert wait_until(lambda: shown("stopped"))["received_at"]


@pytest.mark.parametrize(
    "shares",
    [
        [{"share": "1/2"}, {"share": "2/2"}],
        [{"rigs": ["bed-1", "bed-3"]}, {"rigs": ["bed-2", "bed-4"]}],
    ],
)
def test_receivers_divide_the_rigs(broker, rig, out, shares):
    names = [f"bed-{number}" for number in range(1, 5)]
    prefix = {"topic_prefix": "site/ward-3"}
    with (
        receiving(broker.url, out / "a", **shares[0], **prefix),
        receiving(broker.url, out / "b", **shares[1], **prefix),
    ):
        for name in names:
            put_document(rig / name, 1)
            with sending(broker.url, rig / name, rig=name, **prefix) as uplink:
                wait_for_delivery(uplink, 1)
    first, second = documents(out / "a"), documents(out / "b")
    assert first and second
    assert not first.keys() & second.keys()
    assert first | second == documents(rig)


def test_a_rig_that_waits_for_the_disk_does_not_hold_up_another(broker, rig, out, monkeypatch):
    accept, waiting, disk_answers = Store.accept, threading.Event(), threading.Event()

    def slow_for_one(store, name, chunk):
        if name == "bed-1":
            waiting.set()
            disk_answers.wait(60)
        return accept(store, name, chunk)

    monkeypatch.setattr(Store, "accept", slow_for_one)
    for name in ("bed-1", "bed-2"):
        put_document(rig / name, 1)
    with receiving(broker.url, out), sending(broker.url, rig / "bed-1") as slow:
        assert waiting.wait(60)
        with sending(broker.url, rig / "bed-2", rig="bed-2") as other:
            wait_for_delivery(other, 1)
        assert not slow.status().delivered_documents
        disk_answers.set()
        wait_for_delivery(slow, 1)


def test_the_receiver_outlives_rubbish_and_an_absent_broker(tmp_path, rig, out):
    broker = Broker(tmp_path)
    with receiver_process(broker.url, out) as receiver:
        wait_until(lambda: "Cannot reach the broker" in receiver.log)
        with broker, onlooker(broker, "none") as peer:
            wait_until(lambda: "Listening" in receiver.log)
            for name in ("..", ".incoming", "", "bed-2"):
                for payload in (b"\xff", b"{}", b"[" * 60_000):
                    peer.publish(f"bspm/{name}/status", payload, qos=1)
                    peer.publish(f"bspm/{name}/chunk", payload, qos=1).wait_for_publish(60)
            put_document(rig, 1)
            with sending(broker.url, rig) as uplink:
                wait_for_delivery(uplink, 1)
    assert "Traceback" not in receiver.log
    assert sorted(path.name for path in out.iterdir()) == [".incoming", "bed-1"]


def test_a_broker_that_falls_silent_is_noticed(broker, rig, monkeypatch):
    monkeypatch.setattr(connection, "_KEEPALIVE_S", 1)
    with sending(broker.url, rig) as uplink:
        wait_until(lambda: uplink.status().connected)
        broker.process.send_signal(signal.SIGSTOP)
        problem(uplink, f"Lost the broker at {broker.url}: it does not answer")
        broker.process.send_signal(signal.SIGCONT)
        wait_until(lambda: uplink.status().connected)


def test_no_broker_is_a_problem_and_not_a_failure(rig):
    with sending(f"mqtt://127.0.0.1:{free_port()}", rig) as uplink:
        problem(uplink, "Connection refused")
