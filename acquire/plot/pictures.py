"""The pictures by name, and the heading and caption that all of them share."""

from collections.abc import Callable

from acquire.document import Document
from acquire.plot import ecg, enlarged, leads, maps, vcg
from acquire.plot.choice import Choice, PictureName
from acquire.plot.scene import ESTIMATE, MUTED, Box, Scene, Text
from acquire.plot.signals import estimated_ids, listed_ids

_MARGIN_PX = 10
_HEADING_PX = 28
_CAPTION_PX = 18
_LETTER_PX = 7.5

_DRAWERS: dict[PictureName, Callable[[Scene, Box, Document, Choice], None]] = {
    "leads": leads.draw_leads,
    "lead": enlarged.draw_lead,
    "isopotential": maps.draw_isopotential,
    "isointegral": maps.draw_isointegral,
    "st": maps.draw_st,
    "3x4": ecg.draw_three_by_four,
    "12x1": ecg.draw_stacked,
    "superimposed": ecg.draw_superimposed,
    "vcg": vcg.draw_vcg,
}


def offered_pictures(document: Document) -> list[PictureName]:
    """The pictures that the document's leads allow, with the one that suits it best first."""
    on_torso: list[PictureName] = ["leads"]
    on_paper: list[PictureName] = ["3x4"] if ecg.has_twelve_leads(document) else []
    if ecg.stacked_signals(document):
        on_paper += ["12x1", "superimposed"]
    if maps.has_map(document):
        on_torso += ["isopotential", "isointegral", "st"]
    few_leads = len(document.leads) <= ecg.MOST_STACKED_LEADS
    offered = on_paper + on_torso if few_leads else on_torso + on_paper
    return [*offered, "vcg", "lead"] if vcg.has_vectors(document) else [*offered, "lead"]


def draw(document: Document, choice: Choice, *, caption: bool = True) -> Scene:
    """The `caption` says whose document it is, for a picture that leaves the page."""
    scene = Scene(choice.width, choice.height)
    page = Box(0, 0, choice.width, choice.height).inset(_MARGIN_PX, 0, _MARGIN_PX, 6)
    room = page.inset(0, _HEADING_PX, 0, _CAPTION_PX * caption)
    _DRAWERS[choice.picture](scene, room, document, choice)
    scene.add(Text(page.left, 19, scene.title, 14, bold=True))
    if warning := " · ".join(filter(None, [*cautions(document), _estimates(document, choice)])):
        # A narrow picture has no room beside its title, and the warning matters more.
        fits = (len(scene.title) + len(warning)) * _LETTER_PX < page.width
        scene.add(Text(page.right, 19 if fits else 34, warning, 12, ESTIMATE, "end", True, True))
    if caption:
        scene.add(
            Text(page.left, page.bottom, _caption(document), 10, MUTED),
            Text(page.right, page.bottom, "Research use only", 10, MUTED, "end"),
        )
    return scene


def cautions(document: Document) -> list[str]:
    """What the document's notes say against taking it at face value."""
    facts = document.facts
    found = ["Model-derived, not measured"] if facts.get("model_derived") else []
    if alarms := facts.get("alarms"):
        found.append(f"Alarm: {alarms.replace('_', ' ').replace(',', ', ')[:60]}")
    if count := len(listed_ids(document, "bad_leads") - estimated_ids(document)):
        found.append(f"{_leads(count, 'bad')} left as recorded")
    return found


def _leads(count: int, kind: str) -> str:
    return f"{count} {kind} {'lead' if count == 1 else 'leads'}"


def _estimates(document: Document, choice: Choice) -> str | None:
    """The key to the sign by which this picture marks estimated leads."""
    if not (count := len(estimated_ids(document))) or choice.picture in ("lead", "vcg"):
        return None
    if choice.picture in ("3x4", "12x1", "superimposed"):
        doubted = any(signal.estimated for signal in ecg.stacked_signals(document))
        return "* from estimated leads" if doubted else None
    sign = "*" if choice.picture == "leads" else "◇"
    return f"{sign} {_leads(count, 'estimated')}"


def recorded_at(document: Document) -> str | None:
    if document.recording_date is None:
        return None
    if document.recording_time is None:
        return str(document.recording_date)
    zone = " UTC" if document.times_in_utc else ""
    return f"{document.recording_date} {document.recording_time:%H:%M:%S}{zone}"


def _caption(document: Document) -> str:
    parts = (
        f"Patient {document.patient.id}",
        recorded_at(document),
        document.layout_name,
        document.id,
    )
    return " · ".join(part[:64] for part in parts if part)
