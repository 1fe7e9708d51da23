import json
import zlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from acquire.errors import DataError
from acquire.uplink.courier import PACKET_OVERHEAD_BYTES
from acquire.uplink.protocol import (
    MAX_DOCUMENT_BYTES,
    MAX_PACKET_BYTES,
    Chunk,
    Identity,
    Manifest,
    Receipt,
    decode_chunk,
    decode_receipt,
    decode_status,
    encode_chunk,
    encode_receipt,
    encode_status,
    topic,
)
from acquire.uplink.settings import MAX_CHUNK_BYTES

HEADER = {
    "format_version": 1,
    "recording": "r1",
    "name": "averaged-000001.xml",
    "sha256": "ab" * 32,
    "size": 9,
    "encoding": "gzip",
    "packed_size": 5,
    "offset": 2,
}
CHUNK = Chunk(Manifest(Identity("r1", "averaged-000001.xml", "ab" * 32), 9, "gzip", 5), 2, b"a\nb")
JSON = st.sampled_from([None, True, -1, 0, 2**64, 1.5, "", "\ud800", "stored", [], [[1]], {}])


def as_documented(header, data=b"a\nb"):
    body = json.dumps(header, separators=(",", ":")).encode() + b"\n" + data
    return body + zlib.crc32(body).to_bytes(4, "big")


def test_a_chunk_is_what_the_docs_say():
    assert encode_chunk(CHUNK) == as_documented(HEADER)
    assert decode_chunk(as_documented(HEADER | {"added_later": 1})) == CHUNK


def test_any_flipped_bit_or_cut_is_noticed():
    payload = encode_chunk(CHUNK)
    for place in range(len(payload)):
        flipped = payload[:place] + bytes([payload[place] ^ 4]) + payload[place + 1 :]
        for damaged in (flipped, payload[:place]):
            with pytest.raises(DataError):
                decode_chunk(damaged)


@pytest.mark.parametrize("key", ["recording", "name"])
@pytest.mark.parametrize(
    "name", ["", "..", "../a.xml", "/a.xml", "a\\b.xml", ".a.xml", "a.xml\n", "\0", "status.json"]
)
def test_names_cannot_leave_their_folder(key, name):
    with pytest.raises(DataError, match="not allowed"):
        decode_chunk(as_documented(HEADER | {key: name}))


@pytest.mark.parametrize(
    ("payload", "words"),
    [
        (as_documented(HEADER | {"format_version": 2}), "format_version 2"),
        (as_documented(HEADER | {"offset": 3}), "outside"),
        (as_documented(HEADER | {"offset": -1}), "offset"),
        (as_documented(HEADER | {"size": True}), "size"),
        (as_documented(HEADER | {"sha256": "../" * 21 + "a"}), "sha256"),
        (as_documented(HEADER | {"more": "x" * 1000}), "longer than"),
        (as_documented(HEADER, bytes(MAX_PACKET_BYTES)), "larger than"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_chunk_says_why(payload, words):
    with pytest.raises(DataError, match=words):
        decode_chunk(payload)


@given(st.dictionaries(st.sampled_from([*HEADER, "result", "state", "alarms"]), JSON, max_size=3))
def test_decoders_raise_nothing_but_data_errors(changes):
    fields = HEADER | {"result": "stored", "received": 0, "reason": "", "state": "x"} | changes
    text = json.dumps(fields).encode()
    for decode, payload in (
        (decode_chunk, as_documented(fields)),
        (decode_receipt, text),
        (decode_status, text),
    ):
        try:
            assert decode(payload)
        except DataError:
            assert changes


def test_a_status_nested_too_deeply_to_store_is_refused():
    with pytest.raises(DataError, match="arrays and objects"):
        decode_status(b'{"format_version":1,"state":"a","b":%b%b}' % (b"[" * 300, b"]" * 300))


def test_a_status_may_hold_numpy_numbers():
    payload = encode_status({"state": "streaming", "gaps": np.int64(2), "rate_hz": np.nan})
    assert [decode_status(payload)[key] for key in ("gaps", "rate_hz")] == [2, None]


def test_a_receipts_reason_cannot_forge_a_log_line():
    receipt = Receipt(CHUNK.manifest.identity, "refused", 0, reason="a\nb\x1b")
    assert decode_receipt(encode_receipt(receipt)).reason == "a b "


def test_the_longest_names_still_fit_a_packet():
    identity = Identity("r" * 64, "n" * 64 + ".xml.gz", "ab" * 32)
    manifest = Manifest(identity, MAX_DOCUMENT_BYTES, "identity", MAX_DOCUMENT_BYTES)
    framing = encode_chunk(Chunk(manifest, MAX_DOCUMENT_BYTES, b""))
    mqtt_bytes = 9
    longest_topic = topic("p" * 128, "r" * 64, "chunk")
    assert len(framing) + len(longest_topic) + mqtt_bytes <= PACKET_OVERHEAD_BYTES
    assert MAX_CHUNK_BYTES + PACKET_OVERHEAD_BYTES <= MAX_PACKET_BYTES
