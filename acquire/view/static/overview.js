// The large picture: which one, with which options, and choosing a lead in it.

import { byId, pointIn } from "./dom.js";
import { shade } from "./enlarged.js";
import { PictureBox } from "./picture.js";
import { nearest, neighbour } from "./sites.js";
import { change, msOf, state } from "./state.js";

const STACKED_ROW_PX = 48;
const STACKED_ROW_SHARE = 0.066;
const STACKED_LEADS = 12;
const FOLLOWING_CURSOR = ["isopotential", "vcg"];

const box = byId("picture");
export const overview = new PictureBox(box, byId("export-picture"), (reply) => shade(shadedSpan(reply)));
let seenCallipers = null;

function shadedSpan(reply) {
  const partial = state.picture === "leads" && state.summary.kind === "continuous";
  return partial || ["isointegral", "st"].includes(state.picture) ? reply.span_ms : null;
}

/** Enough for each row to be read, and for ten seconds to fill the width. */
function stackedHeight(width) {
  const { kind, lead_count: leads } = state.summary;
  const rowPx = Math.max(STACKED_ROW_PX, kind === "continuous" ? width * STACKED_ROW_SHARE : 0);
  return rowPx * Math.max(Math.min(leads, STACKED_LEADS), 4);
}

const gain = () => ({ mm_per_mv: byId("gain").value });

// Each picture's own options; null when the user has yet to supply what it needs.
const OPTIONS = {
  isopotential: () => (byId("scale").value === "document" ? { limit: Math.max(state.summary.peak_uv, 1) } : {}),
  isointegral() {
    if (byId("interval").value !== "callipers") return { interval: byId("interval").value };
    const [from, to] = (state.callipers ?? [0, 0]).map(msOf).sort((a, b) => a - b);
    return from < to ? { from_ms: from, to_ms: to } : null;
  },
  st: () => ({ st_ms: byId("st-ms").checkValidity() ? byId("st-ms").value || 0 : 60 }),
  vcg: () => ({}),
};

export function showOverview() {
  const { picture, summary } = state;
  for (const button of byId("pictures").children) {
    button.setAttribute("aria-pressed", button.value === picture);
    // It can still be chosen, and then says what the document lacks.
    button.classList.toggle("unavailable", !summary.pictures.includes(button.value));
  }
  for (const label of document.querySelectorAll("[data-for]")) {
    label.hidden = !label.dataset.for.split(" ").includes(picture);
  }
  // Callipers that are moved under an isointegral map choose its interval.
  if (picture === "isointegral" && state.callipers && state.callipers !== seenCallipers) byId("interval").value = "callipers";
  seenCallipers = state.callipers;
  const options = (OPTIONS[picture] ?? gain)();
  if (options === null) {
    shade(null);
    return overview.clear("Drag across the trace below to choose an interval.");
  }
  const atMs = summary.kind === "continuous" || FOLLOWING_CURSOR.includes(picture) ? msOf(state.cursor) : null;
  const common = { picture, lead: state.lead, at_ms: atMs, baseline: byId("baseline").value };
  overview.show({ ...state.target, ...common, ...options }, picture === "12x1" ? stackedHeight : undefined);
}

export function setUpOverview() {
  byId("pictures").addEventListener("click", ({ target }) => target.value && change({ picture: target.value }));
  for (const id of ["st-ms", "scale", "gain", "baseline"]) byId(id).addEventListener("input", () => change());
  byId("interval").addEventListener("input", ({ target }) => change(target.value === "callipers" ? { tool: "callipers" } : {}));
  box.addEventListener("click", (event) => {
    const site = overview.reply && nearest(overview.reply.sites, pointIn(overview.drawing, event));
    if (site) change({ lead: site.lead, held: null });
  });
  box.addEventListener("keydown", (event) => {
    const sites = overview.reply?.sites ?? [];
    const from = sites.find((site) => site.lead === state.lead);
    const site = neighbour(sites.filter((other) => other.lead !== state.lead), from, event.key);
    if (!site) return;
    event.preventDefault();
    change({ lead: site.lead, held: null });
  });
}
