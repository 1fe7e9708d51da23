import pytest

from acquire.errors import SettingsError
from acquire.layout.montage import Wct
from acquire.layout.settings import LayoutSettings
from acquire.layout.wiring import wire
from acquire.stream import Channel, StreamInfo, pin_label

LIMBS = ["EXG1", "EXG2", "EXG3"]
PINS = [pin_label(index) for index in range(192)]


def wired(labels, **settings):
    stream = StreamInfo("Test", 1000, tuple(map(Channel, labels)))
    return wire(stream, LayoutSettings(**settings))


@pytest.mark.parametrize(
    "pins",
    [
        PINS[:64],
        [f"{bank}{pin}" for bank in "ABCD" for pin in range(1, 17)],
        [f"Ch{pin:02}" for pin in range(64)],
        [str(pin) for pin in range(1, 65)],
    ],
    ids=["banks of 32", "banks of 16", "from 0", "numbers"],
)
def test_the_mark8_has_its_arms_on_the_last_two_pins(pins):
    montage = wired([*pins, "EX1"], profile="64-channel")
    assert montage.lead_channels == tuple(range(62))
    assert montage.wct == Wct(ra=63, la=62, ll=64)


def test_leads_are_found_by_label_not_by_order():
    montage = wired([*LIMBS, *PINS[:117][::-1]], profile="kornreich-117")
    assert montage.lead_channels == tuple(range(119, 2, -1))
    assert montage.wct == Wct(0, 1, 2)


def test_nijmegen_takes_its_terminal_from_its_own_leads():
    assert wired(PINS[:64], profile="nijmegen-64").wct == Wct(0, 1, 55)


def test_wiring_and_each_kind_of_source_can_be_set():
    montage = wired(
        [*PINS[:40], *LIMBS],
        profile="model-32",
        wiring={"1": "B8", "2-4": "A4-A2"},
        wct={"ra": "lead 2", "LL": "Common"},
        fallback_wct={"la": "pin 33"},
    )
    assert montage.lead_channels[:5] == (39, 3, 2, 1, 4)
    assert montage.wct == Wct(ra=3, la=41, ll=None)
    assert montage.fallback_wct == Wct(ra=3, la=32, ll=None)


@pytest.mark.parametrize(
    ("settings", "reason"),
    [
        ({"profile": "lux-192"}, "Lead 41 of lux-192 needs channel B9"),
        ({"wiring": {"1": "A2"}}, "A2 is used twice: by leads 1 and 2"),
        ({"wiring": {"1": "Z9"}}, "Lead 1 needs channel Z9"),
        ({"wiring": {"33": "B1"}}, "'33' is not a lead"),
        ({"wiring": {"1-3": "B1-B2"}}, "names 3 leads, but B1-B2 names 2"),
        ({"wiring": {"1": "B1", "1-2": "B2-B3"}}, "lead 1 is named twice"),
        ({"wct": {"ra": "A5"}}, "A5 is used twice: by lead 5 and RA"),
        ({"wct": {"ra": "EXG2"}}, "EXG2 is used twice: by RA and LA"),
        ({"wct": {"ra": "common", "la": "common"}}, "The common is used twice"),
        ({"wct": {"ll": "lead 33"}}, "LL .* is lead 33"),
        ({"wct": {"ll": "EXG7"}}, "needs channel EXG7"),
        ({"fallback_wct": {"ra": "EXG1"}}, "same sources"),
        ({"transform": "12-lead-to-lux-192"}, "needs leads V1, V2"),
        ({"transform": "absent.xml"}, "Cannot read absent.xml"),
        ({"transform": "lux192"}, "Did you mean 'lux-192'"),
    ],
)
def test_a_mistake_is_refused_by_name(settings, reason):
    with pytest.raises(SettingsError, match=reason):
        wired([*PINS[:40], *LIMBS], **{"profile": "model-32"} | settings)


def test_a_missing_channel_does_not_shift_the_later_leads():
    with pytest.raises(SettingsError, match=r"Lead 7 .* needs channel A7"):
        wired([*PINS[:6], *PINS[7:40], *LIMBS], profile="model-32")


def test_without_a_profile_channels_are_finished_leads():
    montage = wired(["ecg avr", "v1", "Resp"])
    assert montage.wct is None
    assert [(x.name, x.location) for x in montage.leads] == [
        ("aVR", None),
        ("V1", "A"),
        ("Resp", None),
    ]
