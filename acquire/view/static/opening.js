// Opening a document, and saving edits into it.

import { get, post } from "./api.js";
import { setText } from "./dom.js";
import { change, sampleAt, state, stretch } from "./state.js";

const FIRST_ZOOM_S = 10;

let saving = Promise.resolve();

export function close(message) {
  change({ target: null, summary: null, playing: false });
  setText("welcome", message);
}

/** The last document goes before the next is asked for, so that two are never on screen together. */
export async function open(target) {
  close("Opening…");
  state.target = target;
  let summary;
  try {
    summary = await get("document", target);
  } catch (error) {
    if (state.target === target) close(error.message);
    return;
  }
  if (state.target !== target) return;
  state.summary = summary;
  const suits = !target.transform && summary.pictures.includes(state.picture);
  change({
    picture: suits ? state.picture : summary.pictures[0],
    lead: summary.leads.some(({ lead }) => lead === state.lead) && suits ? state.lead : summary.first_lead,
    cursor: sampleAt(summary.first_at_ms),
    zoom: stretch(0, FIRST_ZOOM_S * summary.rate_hz),
    tool: "cursor",
    callipers: null,
    held: null,
  });
}

/** Reads the document again, and keeps the place in it if it is still the same recording. */
export async function reload() {
  const { target, summary: before } = state;
  if (before === null) return;
  const summary = await get("document", target);
  if (state.target !== target) return;
  if (summary.id === before.id && summary.sample_count === before.sample_count) change({ summary });
  else await open(target);
}

/** Saves one edit after another, each against the version that is on screen by then. */
export function save(route, makeEdit) {
  const { target } = state;
  const attempt = async () => {
    if (state.target !== target) throw new Error("The document was closed before the edit was saved.");
    try {
      await post(`document/${route}`, { ...makeEdit(), version: state.summary.version }, target);
    } finally {
      await reload();
    }
  };
  saving = saving.then(attempt, attempt);
  return saving;
}
