"""Makes the shipped files that come from the torso model: `python -m acquire.layout.rebuild`."""

from pathlib import Path

import numpy as np

from acquire.formats.ecgtml import encode_ecgtml
from acquire.layout import prior
from acquire.layout.interpolate import interpolation
from acquire.layout.population import population_modes
from acquire.layout.profile import load_profile
from acquire.layout.profile_text import in_strips, profile_text
from acquire.layout.search import search_sites
from acquire.layout.standard import INDEPENDENT_LEADS, TWELVE_LEAD
from acquire.layout.torso import CHEST_SITES, shipped_folder

_MODEL_LEADS = 32


def derived_files() -> dict[str, bytes]:
    """The profile and transforms that follow from the shipped modes, by file name."""
    lux = load_profile("lux-192")
    covariance = prior.lead_covariance([(lead.x, lead.y) for lead in lux.leads])
    covariance += prior.NOISE_UV**2 * np.eye(len(covariance))
    rows = search_sites(covariance, covariance, np.empty(0), _MODEL_LEADS)
    chosen = in_strips([lux.leads[row] for row in rows])
    name = f"Model-{_MODEL_LEADS}"
    profile = profile_text(
        chosen,
        lux.layout_name,
        name=name,
        source="Sequential selection by RMS error on the torso model. No patient's data was used.",
        model_derived=True,
        unconfirmed=["These are not Lux's 32 sites, and they have not been tried on a population."],
    )
    limited: dict[str, prior.Site] = {str(n): (x.x, x.y) for n, x in enumerate(chosen, 1)}
    twelve: dict[str, prior.Site] = {x: CHEST_SITES.get(x, x) for x in INDEPENDENT_LEADS}
    return {
        f"{name.lower()}.toml": profile.encode(),
        f"{name.lower()}-to-lux-192.xml": encode_ecgtml(interpolation(name, limited, lux)),
        "12-lead-to-lux-192.xml": encode_ecgtml(interpolation(TWELVE_LEAD, twelve, lux)),
    }


def rebuild(folder: Path) -> None:
    np.save(folder / prior.MODES_FILE, population_modes().astype(np.float16))
    for name, content in derived_files().items():
        (folder / name).write_bytes(content)


if __name__ == "__main__":
    rebuild(shipped_folder())
