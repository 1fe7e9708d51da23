"""Documents for the tests of pictures and pages."""

import csv
import dataclasses
import functools

import numpy as np

from acquire.document import Annotations, Diagram, Document, Lead
from acquire.equations import fill_calculated_leads
from acquire.layout.profile import load_profile
from acquire.layout.torso import torso_diagram
from acquire.layout.wiring import named_leads
from acquire.patient import Patient
from tests.support import shared

PULSE_MARKS = {"qrsOnset": (200,), "qrsOffset": (300,), "tOffset": (550,)}
# The Challenge file's own marks, as samples from 0.
DALHOUSIE_MARKS = {"qrsOnset": (578,), "qrsOffset": (668,), "tOffset": (997,)}


def pulse_uv(sample_count=600):
    """A triangle of 1 mV from 200 to 300 ms, then a plateau of 0.1 mV until 550 ms."""
    return np.interp(
        np.arange(sample_count), [200, 250, 300, 301, 549, 550], [0, 1000, 0, 100, 100, 0]
    )


def pulse_map(**changes):
    """Lux-192 in which each lead is the pulse times a gain: 1 at lead 65, lowest on the back."""
    profile = load_profile("lux-192")
    x, y = np.array([(lead.x, lead.y) for lead in profile.leads]).T
    gains = np.cos(2 * np.pi * (x - x[64]) / 960) * np.cos((y - y[64]) / 400)
    fields = {
        "id": "pulse",
        "kind": "averaged",
        "layout_name": profile.layout_name,
        "rate_hz": 1000.0,
        "leads": profile.leads,
        "values_uv": np.rint(np.outer(gains, pulse_uv())),
        "limb_leads_uv": {"I": pulse_uv() / 2, "II": pulse_uv()},
        "patient": Patient(id="P-1"),
        "annotations": Annotations(marks={"*": PULSE_MARKS}),
        "diagram": torso_diagram(),
    }
    fields["transformations"] = profile.transformations()
    limbs = fields["limb_leads_uv"]
    one, two = limbs["I"], limbs["II"]
    limbs |= {"III": two - one, "aVR": -(one + two) / 2, "aVL": one - two / 2, "aVF": two - one / 2}
    limbs |= {f"V{side}": limbs[f"aV{side}"] * 2 / 3 for side in "RLF"}
    return Document(**fields | changes)


def with_estimate(document, lead_id):
    """The document with one lead replaced by the mean of its neighbours in the numbering."""
    equation = f"([Lead{lead_id - 1}]+[Lead{lead_id + 1}])/2"
    leads = tuple(
        dataclasses.replace(lead, equation=equation) if lead.id == lead_id else lead
        for lead in document.leads
    )
    changed = dataclasses.replace(document, leads=leads, values_uv=document.values_uv.copy())
    fill_calculated_leads(changed)
    return changed


def named(labels, seconds=10):
    """A continuous recording of finished leads, with a pulse every 0.8 s and no marks."""
    layout_name, leads = named_leads(labels)
    beats = np.resize(pulse_uv(800), 1000 * seconds)
    return Document(
        id="named",
        kind="continuous",
        layout_name=layout_name,
        rate_hz=1000.0,
        leads=leads,
        values_uv=np.rint(np.outer(np.linspace(1, -0.5, len(labels)), beats)),
        diagram=torso_diagram(),
    )


def foreign(svg):
    """32 leads on someone else's drawing, 2000 to 2400 units across."""
    leads = tuple(
        Lead(4 * column + row + 1, 2025 + 50 * column, 80 + 40 * row)
        for column in range(8)
        for row in range(4)
    )
    gains = [np.sin(2 * np.pi * (lead.x - 2000) / 400) for lead in leads]
    return Document(
        id="foreign",
        kind="averaged",
        layout_name="Elsewhere 32",
        rate_hz=1000.0,
        leads=leads,
        values_uv=np.rint(np.outer(gains, pulse_uv())),
        diagram=Diagram(svg),
    )


def hostile_svg(url):
    """A drawing with one honest frame and label, and every usual way to run or fetch `url`."""
    return f"""<?xml-stylesheet href="{url}/sheet.css"?>
    <svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"
         onload="window.ran = true">
      <script>window.ran = true; fetch("{url}/script")</script>
      <script href="{url}/far.js"/>
      <style>@import url({url}/import.css); rect {{ fill: url({url}/fill) }}</style>
      <image href="{url}/image.png" width="9" height="9" onerror="window.ran = true"/>
      <use xlink:href="{url}/use.svg#a"/>
      <foreignObject><iframe xmlns="http://www.w3.org/1999/xhtml" src="{url}/f"/></foreignObject>
      <a href="javascript:window.ran = true">
        <rect x="2000" y="40" width="400" height="200" style="filter: url({url}/filter)"
              onclick="window.ran = true"><set attributeName="href" to="{url}/set"/></rect>
      </a>
      <text x="2010" y="56">&lt;b&gt;sternum&lt;/b&gt;</text>
    </svg>"""


@functools.cache
def dalhousie_nodes():
    """The Challenge map as (352 nodes, samples) in uV, and the table of its nodes."""
    nodes_uv = np.loadtxt(shared("data/dalhousie/case0001.dat"), skiprows=4)[:, 6:].T
    with shared("reference/layout-dalhousie-352.csv").open() as file:
        return nodes_uv, list(csv.DictReader(file))


def dalhousie_map():
    """The map's 120 electrodes, in the dalhousie-120 profile."""
    nodes_uv, table = dalhousie_nodes()
    rows = {int(node["lead_120"]): row for row, node in enumerate(table) if node["lead_120"]}
    profile = load_profile("dalhousie-120")
    return Document(
        id="case0001",
        kind="averaged",
        layout_name=profile.layout_name,
        rate_hz=1000.0,
        leads=profile.leads,
        values_uv=nodes_uv[[rows[lead.id] for lead in profile.leads]],
        annotations=Annotations(marks={"*": DALHOUSIE_MARKS}),
        diagram=torso_diagram(),
    )
