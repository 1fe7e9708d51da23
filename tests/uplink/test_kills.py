from tests.uplink.kills import kill_at_random


def test_kills_lose_no_document_and_duplicate_none(tmp_path):
    outcome = kill_at_random(tmp_path, count=6, seed=1)
    assert outcome.faults == []
    assert outcome.documents > 10
    assert outcome.raw_files_opened >= 3
