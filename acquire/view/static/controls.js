// Starting and stopping a recording, and adding notes to it.

import { post } from "./api.js";
import { byId, onSubmit, toast } from "./dom.js";

const DIALOGS = ["start", "stop", "note"];

/** `currentRecording()` names the recording that the operator is looking at. */
export function setUpControls(currentRecording) {
  for (const name of DIALOGS) {
    byId(name).addEventListener("click", () => byId(`${name}-dialog`).showModal());
    byId(`${name}-dialog`).addEventListener("close", () => byId(`${name}-form`).reset());
  }
  onSubmit("start-form", (fields) => {
    const filled = Object.entries(fields).filter(([, value]) => value.trim());
    const { investigator, ...patient } = Object.fromEntries(filled.map(([key, value]) => [key, value.trim()]));
    return post("recording/start", { patient, investigator });
  });
  onSubmit("stop-form", () => post("recording/stop", { recording: currentRecording() }));
  onSubmit("note-form", async ({ text }) => {
    await post("recording/notes", { text, recording: currentRecording() });
    toast(`Note added at ${new Date().toLocaleTimeString()}.`);
  });
}

/** Drops whatever was being typed: it was meant for a recording that is no longer this one. */
export function closeDialogs() {
  for (const name of DIALOGS) byId(`${name}-dialog`).close();
}
