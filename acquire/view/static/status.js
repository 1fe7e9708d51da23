// The rig's state in words: recording, alarms, staleness and the footer.

import { byId, html, setFacts, setList, setText } from "./dom.js";
import { STALE_MS } from "./feed.js";

const STATES = {
  connecting: "Waiting for the amplifier",
  reconnecting: "The amplifier is disconnected",
  stopped: "The service has stopped",
};

function clock(seconds) {
  const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60];
  return parts.map((part) => `${Math.floor(part)}`.padStart(2, "0")).join(":");
}

function bytes(count) {
  return count >= 1e9 ? `${(count / 1e9).toFixed(1)} GB` : `${Math.round(count / 1e6)} MB`;
}

function uplinkText(uplink) {
  if (!uplink) return "not set up";
  const counts = `${uplink.delivered_documents} sent, ${uplink.backlog_documents} waiting`;
  return `${uplink.connected ? "" : "not "}connected, ${counts}${uplink.problem ? `. ${uplink.problem}` : ""}`;
}

/** Why what is on screen is not the present, or null if it is. */
export function whyStale(status, feed) {
  if (!feed.isCurrent("state")) return "No connection to the service";
  if (status.state !== "streaming") return STATES[status.state];
  if (status.sample_age_s * 1000 > STALE_MS) return "The amplifier sends no samples";
  return feed.isCurrent("samples") ? null : "No samples reach this page";
}

export function showStaleness(reason, lastLiveAt, connected) {
  document.body.classList.toggle("stale", reason !== null);
  document.body.classList.toggle("away", !connected);
  const since = lastLiveAt ? ` Last live at ${lastLiveAt.toLocaleTimeString()}.` : "";
  setText("stale-reason", reason ? `${reason}.${since}` : "");
  for (const button of byId("recording-buttons").children) button.disabled = !connected;
  if (!connected) setText("recording-state", "Recording state unknown");
  if (reason) setText("heart-rate", "–");
}

export function showStatus(status) {
  const recording = status.recording !== null;
  document.body.classList.toggle("recording", recording);
  setText("recording-state", recording ? `Recording ${clock(status.signal_s)}` : "Not recording");
  setText("patient", recording ? `Patient ${status.patient_id}` : "");
  setText("heart-rate", status.heart_rate_bpm ? `${Math.round(status.heart_rate_bpm)}` : "–");
  if (recording) byId("review-link").hash = new URLSearchParams({ folder: status.recording });
  byId("start").hidden = recording;
  byId("stop").hidden = byId("note").hidden = !recording;
  setList("alarms", Object.values(status.alarms), (sentence) => html("li", {}, sentence));

  const lost = status.gaps ? `${status.gaps} (${status.lost_samples} samples lost)` : "none";
  const documents = Object.entries(status.documents).map(([series, count]) => `${count} ${series}`);
  setFacts("rig-facts", [
    ["Amplifier", status.device && `${status.device}, ${status.rate_hz} Hz`],
    ["Gaps", recording ? lost : null],
    ["Documents", recording ? documents.join(", ") || "none yet" : null],
    ["Disk", status.disk_free_bytes === null ? null : `${bytes(status.disk_free_bytes)} free`],
    ["Uplink", uplinkText(status.uplink)],
  ]);
}
