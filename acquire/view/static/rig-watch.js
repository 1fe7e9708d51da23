// On a rig, the review page keeps the rig's state in sight.

import { get } from "./api.js";
import { byId, setText } from "./dom.js";

const POLL_MS = 1000;
const TIMEOUT_MS = 3000;

function words(status) {
  if (status === null) return "Rig: no connection";
  const alarms = Object.keys(status.alarms).length;
  if (status.state !== "streaming") return `Rig: ${status.state}`;
  if (alarms) return `Rig: ${alarms} ${alarms === 1 ? "alarm" : "alarms"}`;
  return status.recording ? "Rig: recording" : "Rig: not recording";
}

export async function watchRig(onNewRecording) {
  let recording;
  for (;;) {
    const status = await get("status", {}, TIMEOUT_MS).catch(() => null);
    setText("rig-state", words(status));
    byId("rig-state").classList.toggle("alarmed", status?.state !== "streaming" || Object.keys(status.alarms).length > 0);
    if (status !== null) {
      if (recording !== undefined && status.recording && status.recording !== recording) onNewRecording();
      recording = status.recording;
    }
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}
