// The side panel: what the document says about itself, and its comments.

import { byId, html, setFacts, setList, setText } from "./dom.js";

const MOST_LISTED_LEADS = 24;

const rounded = (value) => Math.round(value * 10) / 10;

function interval(summary, from, to) {
  const marks = summary.annotations.marks["*"] ?? {};
  if (marks[from]?.length !== 1 || marks[to]?.length !== 1) return null;
  return `${rounded(((marks[to][0] - marks[from][0]) * 1000) / summary.rate_hz)} ms`;
}

export function showDetails(summary, onGoTo) {
  const { patient, annotations, estimated_leads: estimated } = summary;
  const withUnit = (value, unit) => (value === null ? null : `${value}${unit}`);
  const seconds = Number((summary.sample_count / summary.rate_hz).toFixed(3));
  setFacts("facts", [
    ["Patient", patient.id],
    ["Name", patient.full_name],
    ["Born", patient.date_of_birth],
    ["Sex", patient.sex],
    ["Diagnosis", patient.diagnosis],
    ["Recorded", summary.recorded_at],
    ["By", summary.investigator],
    ["Device", summary.device],
    ["Layout", `${summary.layout_name}, ${summary.lead_count} leads`],
    ["Signal", `${summary.kind}, ${seconds}\u00a0s, ${summary.rate_hz}\u00a0Hz`],
    ["Estimated", estimated.length > MOST_LISTED_LEADS ? `${estimated.length} leads` : estimated.join(", ")],
    ["Model", summary.model_derived],
    ["Heart rate", withUnit(annotations.heart_rate_bpm, " bpm")],
    ["PR", interval(summary, "pOnset", "qrsOnset")],
    ["QRS", interval(summary, "qrsOnset", "qrsOffset")],
    ["QT", interval(summary, "qrsOnset", "tOffset")],
    ["QRS axis", withUnit(annotations.qrs_axis_deg, "°")],
  ]);
  setList("warnings", summary.warnings, (warning) => html("li", {}, warning));
  setText("notes", summary.notes || "None");
  byId("comments").replaceChildren(...summary.comments.map((section, index) => thread(section, index, summary.leads, onGoTo)));
  byId("comment-form").hidden = !summary.editable;
  setText("read-only", summary.editable ? "" : "Marks and comments can be saved only into a writable XML-BSPM file.");
}

function thread(section, index, leads, onGoTo) {
  const lead = section.lead_id === "*" ? null : section.lead_id;
  const place = [lead === null ? "All leads" : (leads.find((each) => each.lead === lead)?.title ?? `Lead ${lead}`)];
  if (section.ms !== null) place.push(`${rounded(section.ms)} ms`);
  if (section.mv !== null) place.push(`${section.mv} mV`);
  return html(
    "li",
    {},
    html("button", { click: () => onGoTo(lead, section.ms) }, `${index + 1}. ${place.join(", ")}`),
    ...section.comments.flatMap((comment) => [
      html("p", { class: "text" }, comment.text),
      html("p", { class: "aside" }, `${comment.full_name}, ${comment.date} ${comment.time.slice(0, 5)}`),
    ]),
  );
}
