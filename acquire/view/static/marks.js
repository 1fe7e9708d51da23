// Moving, adding and removing wave marks. Each change is saved at once.

import { byId, html, toast } from "./dom.js";
import { save } from "./opening.js";
import { change, clamp, lastSample, state } from "./state.js";

const MARKERS = {
  pOnset: "P onset",
  pOffset: "P offset",
  qrsOnset: "QRS onset",
  qrsOffset: "QRS offset (J)",
  tOnset: "T onset",
  tOffset: "T offset",
  uOnset: "U onset",
  uOffset: "U offset",
};

const samplesOf = (lead, marker) => state.summary.annotations.marks[lead]?.[marker] ?? [];

async function saveMarks(lead, marker, edit) {
  try {
    await save("marks", () => ({ lead, marker, samples: edit(samplesOf(lead, marker)) }));
    toast(`${MARKERS[marker]} saved.`);
    return true;
  } catch (error) {
    toast(error.message, "failed");
    return false;
  }
}

/** Moves the held mark, but never past another mark of the picture. */
export function moveHeld(sample, marks) {
  const from = state.held.sample;
  const others = marks.map((mark) => mark.sample);
  const earliest = Math.max(-1, ...others.filter((other) => other < from)) + 1;
  const latest = Math.min(lastSample() + 1, ...others.filter((other) => other > from)) - 1;
  change({ held: { ...state.held, to: clamp(sample, earliest, latest) } });
}

export async function dropHeld() {
  if (state.held?.to === undefined || state.held.to === state.held.sample) return;
  const { lead, marker, sample, to } = state.held;
  change({ held: { lead, marker, sample: to } });
  const saved = await saveMarks(lead, marker, (samples) => samples.map((each) => (each === sample ? to : each)));
  if (!saved) change({ held: null });
}

export function setUpMarks() {
  const menu = byId("add-mark");
  const options = Object.entries(MARKERS).map(([value, title]) => html("option", { value }, title));
  menu.append(html("option", { value: "" }, "Add…"), ...options);
  menu.addEventListener("change", () => {
    const [marker, sample] = [menu.value, state.cursor];
    const lead = samplesOf(state.lead, marker).length ? state.lead : "*";
    const oneBeat = state.summary.kind === "averaged";
    menu.value = "";
    saveMarks(lead, marker, (samples) => (oneBeat ? [sample] : [...new Set([...samples, sample])]));
  });
  byId("remove-mark").addEventListener("click", () => {
    const { lead, marker, sample } = state.held;
    change({ held: null });
    saveMarks(lead, marker, (samples) => samples.filter((each) => each !== sample));
  });
}
