from typing import Annotated

from typer import Option

_DEFAULT_PROFILES = {"biosemi-tcp": "kornreich-117", "biosemi-usb": "kornreich-117"}


def command(
    driver: Annotated[str, Option(metavar="NAME", help="As `bspm devices` lists.")] = "biosemi-tcp",
    profile: Annotated[
        str | None,
        Option(
            metavar="P",
            help="As `bspm profiles` lists, or 'none'. [default: kornreich-117 for BioSemi]",
        ),
    ] = None,
) -> None:
    """Print a commented rig file."""
    from acquire.template import rig_template

    profile = profile or _DEFAULT_PROFILES.get(driver)
    print(rig_template(driver, None if profile == "none" else profile), end="")
