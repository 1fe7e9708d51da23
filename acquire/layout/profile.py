"""Electrode layouts, read from TOML files. docs/layouts.md describes the form."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, PositiveFloat

from acquire.document import Lead, Transformation, TransformLead
from acquire.equations import linear_equation
from acquire.errors import SettingsError
from acquire.layout import standard, torso
from acquire.layout.settings import COMMON, WctSources, is_path, source_number
from acquire.layout.standard import Weights
from acquire.settings import Settings, parse_settings, read_toml, suggestion
from acquire.stream import label_key, pin_label

MAX_LEADS = 832  # 26 banks of 32 pins
MAX_NAME_LENGTH = 80
ALIASES = {"64-channel": "mark8-64"}
_MODEL_MARK = " (model-derived)"
DEFAULT_WCT = {"RA": "EXG1", "LA": "EXG2", "LL": "EXG3"}


def _equal_shares(site: Any) -> Any:
    if type(site) is int:
        return {site: 1}
    if isinstance(site, list) and all(type(lead) is int for lead in site):
        return dict.fromkeys(site, 1)
    if not isinstance(site, dict):
        raise ValueError("should be a lead's number, a list of them, or shares: { 65 = 1, 69 = 2 }")
    return site


_Shares = Annotated[dict[int, PositiveFloat], BeforeValidator(_equal_shares), Field(min_length=1)]


class _Grid(Settings):
    left: float = 0
    top: float = 0
    x_step: float = 1
    y_step: float = 1


class _Strip(Settings):
    x: float
    y: list[float] = Field(min_length=1)


class _Row(Settings):
    y: float
    x: list[float] = Field(min_length=1)


class _ProfileFile(Settings):
    format_version: Literal[1] = 1
    name: str = Field(min_length=1, max_length=MAX_NAME_LENGTH, pattern=r"^[^\x00-\x1f]+$")
    description: str = ""
    source: str = ""
    unconfirmed: tuple[str, ...] = ()
    model_derived: bool = False
    grid: _Grid | None = None
    strips: tuple[_Strip, ...] = ()
    rows: tuple[_Row, ...] = ()
    wct: WctSources | None = None
    sites: dict[str, _Shares] = Field(default_factory=dict)
    frank: dict[str, _Shares] = Field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Profile:
    """Where the electrodes are. `name` selects the profile; `layout_name` goes into documents.

    `wct` maps RA, LA and LL to their default sources. `sites` and `frank` give the standard
    electrodes as weights of leads, keyed as in equations ("Lead52").
    """

    name: str
    layout_name: str
    description: str
    source: str
    unconfirmed: tuple[str, ...]
    model_derived: bool
    leads: tuple[Lead, ...]
    strips: tuple[tuple[int, ...], ...]
    wct: dict[str, str]
    sites: Mapping[str, Weights]
    frank: Mapping[str, Weights]

    @property
    def channel_sites(self) -> dict[str, torso.Point]:
        """Where each channel of the default wiring is on the body, in the amplifier's order."""
        pins = {lead.id: (lead.x, lead.y) for lead in self.leads}
        others = {}
        for limb, source in self.wct.items():
            if pin := source_number(source, "pin"):
                pins[pin] = torso.LIMB_ROOTS[limb]
            elif source != COMMON and source_number(source, "lead") is None:
                others[label_key(source)] = torso.LIMB_ROOTS[limb]
        on_pins = {pin_label(pin - 1): site for pin, site in sorted(pins.items())}
        return on_pins | dict(sorted(others.items()))

    @property
    def channel_labels(self) -> list[str]:
        return list(self.channel_sites)

    def transformations(self, *, limb_leads: bool = True) -> tuple[Transformation, ...]:
        """The equations that the known sites allow, for a document with or without `limb_leads`."""
        twelve = self._twelve_leads(limb_leads)
        frank = standard.FRANK_WEIGHTS if self.frank else {}
        vcg = {axis: standard.combine(sites, self.frank) for axis, sites in frank.items()}
        return tuple(
            Transformation(name, tuple(_transform_lead(*lead) for lead in leads.items()))
            for name, leads in ((standard.TWELVE_LEAD, twelve), (standard.VCG, vcg))
            if leads
        )

    def _twelve_leads(self, limb_leads: bool) -> dict[str, Weights]:
        needed = [*standard.PRECORDIAL, *(() if limb_leads else torso.LIMB_ROOTS)]
        if any(site not in self.sites for site in needed):
            return {}
        leads: dict[str, Weights] = {
            name: {f"limbLead{name}": 1}
            if limb_leads
            else standard.combine(standard.LIMB_LEAD_WEIGHTS[name], self.sites)
            for name in standard.TWELVE_LEADS[:6]
        }
        return leads | {name: self.sites[name] for name in standard.PRECORDIAL}


def _transform_lead(name: str, weights: Weights) -> TransformLead:
    if site := torso.CHEST_SITES.get(name):
        return TransformLead(name, linear_equation(weights), *site, torso.location_at(site[0]))
    return TransformLead(name, linear_equation(weights))


def profile_names() -> list[str]:
    """The shipped profiles, without their aliases."""
    return sorted(path.stem for path in torso.shipped_folder().glob("*.toml"))


def layout_key(name: str) -> str:
    """One spelling for a profile's name, its alias and its name in documents."""
    key = name.strip().lower().removesuffix(_MODEL_MARK).removesuffix(" bspm")
    key = re.sub(r"[\s_]+", "-", key)  # The XML-BSPM paper has both Lux-192 and Lux 192.
    return ALIASES.get(key, key)


def shipped_profile(name: str) -> Profile | None:
    """The shipped profile with this name, alias or layout name, in any letter case."""
    key = layout_key(name)
    return _load_shipped(key) if key in profile_names() else None


def names_profile(text: str | Path) -> bool:
    """Whether this is a shipped profile or the path of a profile, and not something else."""
    return Path(text).suffix.lower() == ".toml" or shipped_profile(str(text)) is not None


def load_profile(name_or_path: str | Path) -> Profile:
    """A shipped profile by its name, or the user's own by its path."""
    if isinstance(name_or_path, Path) or is_path(name_or_path):
        return _read_profile(Path(name_or_path), str(name_or_path))
    if profile := shipped_profile(name_or_path):
        return profile
    raise SettingsError(
        f"There is no profile '{name_or_path}'. "
        f"{suggestion(name_or_path, [*profile_names(), *ALIASES])} "
        "For your own, give the path of its .toml file."
    )


@cache
def _load_shipped(name: str) -> Profile:
    return _read_profile(torso.shipped_folder() / f"{name}.toml", name)


def _read_profile(path: Path, name: str) -> Profile:
    file = parse_settings(_ProfileFile, read_toml(path), source=str(path))
    try:
        leads = _place_leads(file)
        wct = (file.wct or WctSources()).over(DEFAULT_WCT)
        _check_wct(wct, len(leads))
        site_names = [*standard.PRECORDIAL, *torso.LIMB_ROOTS]
        sites = _site_weights("sites", file.sites, site_names, len(leads))
        frank = _site_weights("frank", file.frank, list(standard.FRANK_SITES), len(leads))
        for table, group in ((sites, standard.PRECORDIAL), (frank, standard.FRANK_SITES)):
            absent = [site for site in group if site not in table]
            if 0 < len(absent) < len(group):
                raise ValueError(f"give all of {', '.join(group)} or none: {absent[0]} is missing")
    except ValueError as error:
        raise SettingsError(f"{path}: {error}") from None
    return Profile(
        name=name,
        layout_name=file.name + _MODEL_MARK * file.model_derived,
        description=file.description,
        source=file.source,
        unconfirmed=file.unconfirmed,
        model_derived=file.model_derived,
        leads=leads,
        strips=_strips(file, leads),
        wct=wct,
        sites=sites,
        frank=frank,
    )


def _place_leads(file: _ProfileFile) -> tuple[Lead, ...]:
    if bool(file.strips) == bool(file.rows):
        raise ValueError("give the leads either as strips or as rows")
    cells = [(strip.x, y) for strip in file.strips for y in strip.y]
    cells += [(x, row.y) for row in file.rows for x in row.x]
    if len(cells) > MAX_LEADS:
        raise ValueError(f"a profile may have at most {MAX_LEADS} leads")
    grid = file.grid or _Grid()
    leads: dict[torso.Point, Lead] = {}
    for number, (column, row) in enumerate(cells, 1):
        x = round(round(grid.left + grid.x_step * column, 1) % torso.WIDTH, 1)
        y = round(grid.top + grid.y_step * row, 1)
        if not (0 <= y <= torso.HEIGHT and x >= 0):
            raise ValueError(
                f"lead {number} is at ({x:g}, {y:g}), off the torso: y runs from 0 to "
                f"{torso.HEIGHT:g}"
            )
        if (x, y) in leads:
            raise ValueError(f"leads {leads[x, y].id} and {number} are at the same place")
        leads[x, y] = Lead(number, x, y, torso.location_at(x))
    return tuple(leads.values())


def _strips(file: _ProfileFile, leads: tuple[Lead, ...]) -> tuple[tuple[int, ...], ...]:
    """The lead ids of each strip, from top to bottom."""
    remaining = iter(leads)
    strips = (sorted(islice(remaining, len(one.y)), key=lambda x: x.y) for one in file.strips)
    return tuple(tuple(lead.id for lead in strip) for strip in strips)


def _check_wct(wct: dict[str, str], lead_count: int) -> None:
    for limb, source in wct.items():
        lead, pin = source_number(source, "lead"), source_number(source, "pin")
        if lead is not None and not 1 <= lead <= lead_count:
            raise ValueError(f"wct: {limb} is {source}, but the leads are 1 to {lead_count}")
        if pin is not None and pin <= lead_count:
            raise ValueError(f'wct: {limb} is {source}, which a lead uses. Write "lead {pin}"')
    if len({label_key(source) for source in wct.values()}) < len(wct):
        raise ValueError("wct: RA, LA and LL need three different sources")


def _site_weights(
    table: str, sites: Mapping[str, Mapping[int, float]], known: list[str], lead_count: int
) -> dict[str, Weights]:
    weights: dict[str, Weights] = {}
    for site, shares in sites.items():
        if site.upper() not in known:
            raise ValueError(f"{table}: unknown site '{site}'. {suggestion(site, known)}")
        if outside := [lead for lead in shares if not 1 <= lead <= lead_count]:
            raise ValueError(
                f"{table}: {site} uses lead {outside[0]}, but the leads are 1 to {lead_count}"
            )
        total = sum(shares.values())
        weights[site.upper()] = {f"Lead{lead}": share / total for lead, share in shares.items()}
    return weights
