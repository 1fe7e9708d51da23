import pytest

from acquire.errors import SettingsError
from acquire.pipeline.settings import OutputSettings, ProcessingSettings
from acquire.settings import parse_settings
from tests.pipeline.parts import Patient


def test_values_are_taken_as_people_type_them():
    assert OutputSettings(beats=" ALL ").beats == "all"
    assert OutputSettings(beats="12").beats == 12
    assert ProcessingSettings(mains="60").mains == 60
    assert ProcessingSettings(mains="Off").mains == "off"


@pytest.mark.parametrize(
    ("model", "table", "message"),
    [
        (OutputSettings, {"beats": 0}, "whole number from 1"),
        (OutputSettings, {"beats": 2.5}, "whole number from 1"),
        (ProcessingSettings, {"mains": 55}, "mains"),
        (ProcessingSettings, {"bad_leads": [7], "good_leads": ["7"]}, "7 is in both"),
    ],
)
def test_a_wrong_value_is_refused_with_its_reason(model, table, message):
    with pytest.raises(SettingsError, match=message):
        parse_settings(model, table, source="rig.toml")


@pytest.mark.parametrize(
    ("mains", "found"), [("auto", "60"), (60, "60"), (50, "no"), ("off", "no")]
)
def test_only_the_mains_that_is_asked_for_is_removed(mains, found):
    (document,) = Patient(4, mains_hz=60).run(processing={"mains": mains}).continuous
    assert document.facts["mains_hz"][:2] == found
