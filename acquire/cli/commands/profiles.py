import json
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

if TYPE_CHECKING:
    from acquire.layout.profile import Profile


def command(
    name: Annotated[
        str | None, Argument(metavar="[PROFILE]", help="Show one, by its name or your file's path.")
    ] = None,
    as_json: Annotated[bool, Option("--json", help="Print JSON, with every position.")] = False,
) -> None:
    """List the electrode layouts and transforms, or show and check one layout."""
    from acquire.layout.profile import load_profile, profile_names

    profiles = [load_profile(one) for one in ([name] if name else profile_names())]
    if as_json:
        described = list(map(_as_json, profiles))
        print(json.dumps(described[0] if name else described, indent=2))
    elif name:
        _show(profiles[0])
    else:
        _list(profiles)


def _list(profiles: list["Profile"]) -> None:
    from acquire.layout.convert import shipped_transforms
    from acquire.layout.profile import ALIASES

    print("Profiles (`bspm profiles NAME` shows the wiring, and what is unconfirmed):")
    for profile in profiles:
        notes = [f"also {alias}" for alias, name in ALIASES.items() if name == profile.name]
        notes += ["model-derived"] * profile.model_derived
        remark = "".join(f" ({note})" for note in notes)
        print(f"  {profile.name:<14}{len(profile.leads):>4} leads  {profile.description}{remark}")
    print("Transforms:")
    for name, title in shipped_transforms().items():
        print(f"  {name:<21}{title}")


def _show(profile: "Profile") -> None:
    from acquire.stream import pin_label

    print(f"{profile.layout_name}: {len(profile.leads)} leads. {profile.description}".strip())
    print("Wilson's terminal:", ", ".join(f"{limb} = {at}" for limb, at in profile.wct.items()))
    print("Equations:", ", ".join(group.name for group in profile.transformations()) or "none")
    if profile.source:
        print("Source:", profile.source)
    for doubt in profile.unconfirmed:
        print("Unconfirmed:", doubt)
    print("\nlead  pin        x       y  location")
    for lead in profile.leads:
        print(
            f"{lead.id:>4}  {pin_label(lead.id - 1):<4}{lead.x:8.1f}{lead.y:8.1f}  {lead.location}"
        )


def _as_json(profile: "Profile") -> dict[str, object]:
    return {
        "name": profile.name,
        "layout_name": profile.layout_name,
        "description": profile.description,
        "source": profile.source,
        "unconfirmed": profile.unconfirmed,
        "model_derived": profile.model_derived,
        "wct": profile.wct,
        "leads": [{"id": x.id, "x": x.x, "y": x.y, "location": x.location} for x in profile.leads],
        "equations": {
            group.name: {lead.name: lead.equation for lead in group.leads}
            for group in profile.transformations()
        },
    }
