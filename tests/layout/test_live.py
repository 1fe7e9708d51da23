import pytest

from acquire.formats.bspm import read_bspm
from acquire.formats.export import write_document
from acquire.formats.labels import estimated_ids
from acquire.formats.schema import schema_faults
from acquire.layout.scores import score
from acquire.simulators.heart import SyntheticHeart
from tests.layout import maps
from tests.support import bspm


@pytest.mark.parametrize(
    ("profile", "transform", "measured"),
    [("model-32", "model-32-to-lux-192", 32), ("mark8-64", "lux-192", 61)],
)
def test_a_small_rig_emits_lux_192(tmp_path, profile, transform, measured):
    heart = SyntheticHeart(profile, 500, ectopic_share=0)
    raw_uv = heart.next_uv(500 * 12).round()
    raw_uv[9] = 0
    write_document(maps.named_document(heart.labels, raw_uv, rate_hz=500), tmp_path / "raw.bdf")
    rig = tmp_path / "rig.toml"
    rig.write_text(f'[layout]\nprofile = "{profile}"\ntransform = "{transform}"\n')
    bspm("process", tmp_path / "raw.bdf", "--out", tmp_path, "--rig", rig, "--beats", "all")

    for name in ("continuous-000001.xml", "averaged-000001.xml"):
        assert schema_faults(tmp_path / name) == []
        document = read_bspm(tmp_path / name)
        assert (document.layout_name, len(document.leads), document.step_uv) == ("Lux-192", 192, 1)
        assert len(estimated_ids(document)) == 192 - measured + 1
        assert int(document.facts["bad_leads"]) in estimated_ids(document)
        assert "model_derived" in document.facts

    truth_uv = SyntheticHeart("lux-192", 500).clean_beat(500).leads_uv
    around_peak = [
        x[:, (peak := (x**2).sum(axis=0).argmax()) - 50 : peak + 150]
        for x in (truth_uv, document.values_uv)
    ]
    assert score(*around_peak).correlation > 0.98
