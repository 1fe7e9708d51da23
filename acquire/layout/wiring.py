"""Wiring a profile to a stream. Every mistake is refused by name, before anything records."""

import logging
import re
from collections.abc import Mapping
from dataclasses import replace

from acquire.errors import SettingsError
from acquire.layout import torso
from acquire.layout.labelled import NO_LAYOUT, LabelledLeads, named_leads
from acquire.layout.montage import Montage, Wct
from acquire.layout.pins import Pins
from acquire.layout.profile import Profile, load_profile
from acquire.layout.settings import COMMON, LayoutSettings, WctSources, source_number
from acquire.stream import StreamInfo

__all__ = ["NO_LAYOUT", "named_leads", "wire"]

log = logging.getLogger(__name__)


def wire(stream: StreamInfo, settings: LayoutSettings, finished: Montage | None = None) -> Montage:
    """Which channel of `stream` is which lead, and what the reference is.

    `finished` is a file's own layout, which serves when the settings name no profile.
    """
    if settings.profile is None:
        montage = finished or _finished_leads(stream)
    elif finished:
        montage = _rewire_finished(Pins(stream), load_profile(settings.profile), settings, finished)
    else:
        montage = _wire_profile(Pins(stream), load_profile(settings.profile), settings)
    if settings.transform is None:
        return montage
    # Imported late: most rigs have no transform, and start-up time counts.
    from acquire.layout.convert import live_transform

    return replace(montage, transform=live_transform(settings.transform, montage))


def _finished_leads(stream: StreamInfo) -> Montage:
    channels = [i for i, channel in enumerate(stream.channels) if channel.kind == "electrode"]
    if not channels:
        raise SettingsError(f"{stream.device} has no channel that holds a voltage.")
    labelled = LabelledLeads([stream.channels[index].label for index in channels])
    if labelled.limb_rows:
        log.warning("The file's limb leads are left out.")
    return Montage(
        layout_name=labelled.layout_name,
        leads=labelled.leads,
        lead_channels=tuple(channels[row] for row in labelled.rows),
        wct=None,
        diagram=torso.torso_diagram(),
        transform=labelled.with_provenance if labelled.has_estimates else None,
    )


def _rewire_finished(
    pins: Pins, profile: Profile, settings: LayoutSettings, finished: Montage
) -> Montage:
    """A profile on a file that has a layout of its own, and may hold estimates."""
    try:
        montage = _wire_profile(pins, profile, settings)
    except SettingsError as error:
        if len(finished.leads) != len(profile.leads):
            raise
        raise SettingsError(
            f"{error} If the file holds finished leads, give no profile: "
            "`bspm convert --input-profile` names the layout of those."
        ) from None
    ids = (finished.leads[channel].id for channel in montage.lead_channels)
    keeps_numbers = all(old == new.id for old, new in zip(ids, montage.leads, strict=True))
    return replace(montage, transform=finished.transform) if keeps_numbers else montage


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
