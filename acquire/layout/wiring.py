"""Wiring a profile to a stream. Every mistake is refused by name, before anything records."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from acquire.document import Lead
from acquire.errors import SettingsError
from acquire.layout import torso
from acquire.layout.montage import Montage, Wct
from acquire.layout.pins import Pins
from acquire.layout.profile import Profile, load_profile
from acquire.layout.settings import COMMON, LayoutSettings, WctSources, source_number
from acquire.layout.standard import STANDARD_PLACES, TWELVE_LEAD, TWELVE_LEADS, standard_name
from acquire.stream import StreamInfo

NO_LAYOUT = "unspecified"


def wire(stream: StreamInfo, settings: LayoutSettings, finished: Montage | None = None) -> Montage:
    """Which channel of `stream` is which lead, and what the reference is.

    `finished` is a file's own layout, which serves when the settings name no profile.
    """
    if settings.profile is None:
        montage = finished or _finished_leads(stream)
    else:
        montage = _wire_profile(Pins(stream), load_profile(settings.profile), settings)
    if settings.transform is None:
        return montage
    # Imported late: most rigs have no transform, and start-up time counts.
    from acquire.layout.convert import live_transform

    return replace(montage, transform=live_transform(settings.transform, montage))


def named_leads(labels: Sequence[str]) -> tuple[str, tuple[Lead, ...]]:
    """A layout name and leads for bare labels: standard leads at their sites, others on a grid."""
    names = [standard_name(label) for label in labels]
    placed = {name: names.index(name) for name in set(names) if name}
    free_places = iter(_plain_grid(len(labels) - len(placed), left=600 if placed else 0))
    leads = []
    for row, (label, name) in enumerate(zip(labels, names, strict=True)):
        if name and placed[name] == row:
            x, y = STANDARD_PLACES[name]
            location = torso.location_at(x) if name in torso.CHEST_SITES else None
            leads.append(Lead(row + 1, x, y, location, name=name))
        else:
            leads.append(Lead(row + 1, *next(free_places), name=label))
    return TWELVE_LEAD if placed.keys() >= set(TWELVE_LEADS) else NO_LAYOUT, tuple(leads)


def _plain_grid(count: int, left: float) -> list[torso.Point]:
    top = 100
    width, height = torso.WIDTH - left, torso.HEIGHT - top
    rows = max(1, round(math.sqrt(count * height / width)))
    columns = math.ceil(count / rows)
    return [
        (
            round(left + (index // rows + 0.5) * width / columns, 1),
            round(top + (index % rows + 0.5) * height / rows, 1),
        )
        for index in range(count)
    ]


def _finished_leads(stream: StreamInfo) -> Montage:
    channels = [i for i, channel in enumerate(stream.channels) if channel.kind == "electrode"]
    if not channels:
        raise SettingsError(f"{stream.device} has no channel that holds a voltage.")
    layout_name, leads = named_leads([stream.channels[index].label for index in channels])
    return Montage(
        layout_name=layout_name,
        leads=leads,
        lead_channels=tuple(channels),
        wct=None,
        diagram=torso.torso_diagram(),
    )


def _wire_profile(pins: Pins, profile: Profile, settings: LayoutSettings) -> Montage:
    moved = _moved_leads(pins, profile, settings.wiring)
    lead_on: dict[int, int] = {}
    for lead in profile.leads:
        if (channel := moved.get(lead.id)) is None:
            channel = pins.pin(lead.id, f"Lead {lead.id} of {profile.name}")
        if channel in lead_on:
            raise SettingsError(
                f"Channel {pins.label(channel)} is used twice: by leads {lead_on[channel]} and "
                f"{lead.id}. Correct wiring in [layout]."
            )
        lead_on[channel] = lead.id
    sources = (settings.wct or WctSources()).over(profile.wct)
    wct, fallback = _wire_wct(pins, sources, lead_on, "wct"), None
    if settings.fallback_wct:
        fallback = _wire_wct(pins, settings.fallback_wct.over(sources), lead_on, "fallback_wct")
        if fallback == wct:
            raise SettingsError("fallback_wct has the same sources as wct. Name other electrodes.")
    return Montage(
        layout_name=profile.layout_name,
        leads=profile.leads,
        lead_channels=tuple(lead_on),
        wct=wct,
        fallback_wct=fallback,
        diagram=torso.torso_diagram(),
        transformations=profile.transformations(),
        strips=profile.strips,
    )


def _moved_leads(pins: Pins, profile: Profile, wiring: Mapping[str, str]) -> dict[int, int]:
    """The channel of each lead that `wiring` names."""
    moved: dict[int, int] = {}
    for key, labels in wiring.items():
        numbers = re.fullmatch(r"\s*(\d{1,6})\s*(?:-\s*(\d{1,6})\s*)?", key)
        first, last = (int(numbers[1]), int(numbers[2] or numbers[1])) if numbers else (0, 0)
        if not 1 <= first <= last <= len(profile.leads):
            raise SettingsError(
                f"wiring: '{key}' is not a lead of {profile.name}. Use a number from 1 to "
                f"{len(profile.leads)}, or a range such as 1-12. The limbs are set in wct."
            )
        channels = pins.span(labels, f"Lead {key}")
        if len(channels) != last - first + 1:
            raise SettingsError(
                f"wiring: {key} names {last - first + 1} leads, but {labels} names "
                f"{len(channels)} channels."
            )
        for lead, channel in enumerate(channels, first):
            if lead in moved:
                raise SettingsError(f"wiring: lead {lead} is named twice. Give it one channel.")
            moved[lead] = channel
    return moved


def _wire_wct(pins: Pins, sources: Mapping[str, str], lead_on: dict[int, int], key: str) -> Wct:
    limb_on: dict[int | None, str] = {}
    for limb, source in sources.items():
        channel = _source_channel(pins, source, lead_on, f"{limb} ({key})")
        if channel in limb_on:
            used = "The common" if channel is None else f"Channel {pins.label(channel)}"
            raise SettingsError(
                f"{used} is used twice: by {limb_on[channel]} and {limb}. Correct {key}."
            )
        limb_on[channel] = limb
    return Wct(*limb_on)


def _source_channel(pins: Pins, source: str, lead_on: dict[int, int], user: str) -> int | None:
    if source == COMMON:
        return None
    if (lead := source_number(source, "lead")) is not None:
        if not 1 <= lead <= len(lead_on):
            raise SettingsError(f"{user} is {source}, but the leads are 1 to {len(lead_on)}.")
        return list(lead_on)[lead - 1]
    pin = source_number(source, "pin")
    channel = pins.pin(pin, user) if pin else pins.labelled(source, user)
    if channel in lead_on:
        raise SettingsError(
            f"Channel {pins.label(channel)} is used twice: by lead {lead_on[channel]} and {user}. "
            f'If one electrode serves as both, write "lead {lead_on[channel]}".'
        )
    return channel
