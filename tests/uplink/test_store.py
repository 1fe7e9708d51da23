import errno
import gzip
import hashlib
import os
import threading
import tracemalloc

import pytest

from acquire.errors import OutputError
from acquire.uplink import store as store_module
from acquire.uplink.protocol import MAX_DOCUMENT_BYTES
from acquire.uplink.store import MAX_TRANSFERS_PER_RIG, Store
from tests.uplink.parts import CONTENT, chunks_of, documents, open_files


def feed(store, chunks, rig="bed-1"):
    return [store.accept(rig, chunk) for chunk in chunks][-1]


def unfinished(out):
    return list((out / ".incoming").iterdir())


def new_store(out):
    return Store(out, lambda rig: True)


@pytest.fixture
def store(out):
    return new_store(out)


def test_a_document_shows_only_when_whole_whatever_the_order_of_chunks(store, out):
    first, second, *rest = chunks_of()
    assert feed(store, [second]).received == 0
    assert feed(store, [first, first, *rest]).received == 100
    assert not documents(out)
    assert feed(store, [second, *rest]).result == "stored"
    assert documents(out) == {"bed-1/r/a.xml": CONTENT}


def test_file_and_folders_are_synced_before_any_receipt(store, out, monkeypatch):
    synced = []
    monkeypatch.setattr(os, "fsync", lambda number: synced.append(os.fstat(number).st_ino))
    feed(store, chunks_of())
    path = out / "bed-1/r/a.xml"
    folders = {folder.stat().st_ino for folder in (path.parent, path.parent.parent, out)}
    assert synced[0] == path.stat().st_ino
    assert set(synced[-3:]) == folders

    # As after a kill between the write and the receipt.
    synced.clear()
    before = path.stat()
    assert feed(new_store(out), chunks_of()[:1]).result == "stored"
    assert set(synced) == folders
    assert (path.stat().st_ino, path.stat().st_mtime_ns) == (before.st_ino, before.st_mtime_ns)


def test_other_content_under_a_taken_name_is_kept_beside_it_once(store, out):
    for content in (CONTENT, b"other", b"other", CONTENT):
        assert feed(store, chunks_of(content)).result == "stored"
    conflict = f"bed-1/r/conflicts/{hashlib.sha256(b'other').hexdigest()}/a.xml"
    assert documents(out) == {"bed-1/r/a.xml": CONTENT, conflict: b"other"}
    assert store.stored_count == 2


def test_two_receivers_on_one_folder_write_once(store, out):
    other = new_store(out)
    *most, last = chunks_of()
    feed(store, most)
    feed(other, most)
    assert [feed(each, [last]).result for each in (store, other)] == ["stored", "stored"]
    assert documents(out) == {"bed-1/r/a.xml": CONTENT}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"packed": gzip.compress(CONTENT[::-1])}, "SHA-256"),
        ({"packed": gzip.compress(CONTENT) + b"more"}, "follows"),
        ({"packed": CONTENT}, "damaged"),
        ({"size": len(CONTENT) + 1}, "size"),
        ({"size": MAX_DOCUMENT_BYTES + 1}, "limit"),
        ({"packed_size": MAX_DOCUMENT_BYTES + 1}, "limit"),
        ({"encoding": "zip"}, "encoding"),
    ],
)
def test_a_document_that_is_not_what_it_claims_is_refused(store, out, changes, words):
    receipt = feed(store, chunks_of(step=10_000, **changes))
    assert receipt.result == "refused"
    assert words in receipt.reason
    assert not documents(out)
    assert not unfinished(out)


def test_a_gzip_bomb_is_refused_in_little_memory(store):
    bomb = chunks_of(packed=gzip.compress(bytes(30_000_000)), step=100_000)
    tracemalloc.start()
    try:
        assert "more than its stated size" in feed(store, bomb).reason
        assert tracemalloc.get_traced_memory()[1] < 5_000_000
    finally:
        tracemalloc.stop()


def test_a_full_disk_gives_a_refusal_and_later_room_a_receipt(store, out, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device", str(out))

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        assert feed(store, chunks_of()).reason == "it cannot be written (No space left on device)"
    assert not documents(out)
    assert feed(store, chunks_of()).result == "stored"


def test_a_partial_file_that_someone_removed_is_not_patched_up(store, out):
    first, second, *_ = chunks_of()
    feed(store, [first])
    unfinished(out)[0].unlink()
    assert feed(store, [second]).result == "refused"


def test_unfinished_transfers_are_bounded_and_expire(out, monkeypatch):
    store = Store(out, lambda rig: True, threading.Semaphore(MAX_TRANSFERS_PER_RIG + 1))
    feed(store, chunks_of(encoding="zip"))
    before = open_files()
    first, *rest = chunks_of()
    feed(store, [first], "bed-2")
    for number in range(50):
        feed(store, chunks_of(name=f"a{number}.xml")[:1])
    assert len(unfinished(out)) == MAX_TRANSFERS_PER_RIG + 1
    assert open_files() <= before

    assert "too many" in feed(store, [first], "bed-3").reason
    store.expire()
    assert feed(store, rest, "bed-2").result == "stored"
    monkeypatch.setattr(store_module, "IDLE_TRANSFER_S", -1)
    store.expire()
    assert not unfinished(out)


def test_a_file_is_not_taken_for_the_folder(out):
    out.touch()
    with pytest.raises(OutputError, match="needs a folder"):
        new_store(out)


def test_a_start_clears_only_its_own_rigs_leftovers(store, out):
    for rig in ("bed-1", "bed-2"):
        feed(store, chunks_of()[:1], rig)
    Store(out, lambda rig: rig == "bed-1")
    assert [path.name[:5] for path in unfinished(out)] == ["bed-2"]
