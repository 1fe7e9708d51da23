// The live page: keeps what the feed last said, and shows it.

import { post } from "./api.js";
import { drawAverage } from "./average.js";
import { showElectrode, showSummary, voltage } from "./contact.js";
import { closeDialogs, setUpControls } from "./controls.js";
import { byId, html, setText, toast } from "./dom.js";
import { Feed } from "./feed.js";
import { History } from "./history.js";
import { showStaleness, showStatus, whyStale } from "./status.js";
import { Sweep } from "./sweep.js";
import { Torso } from "./torso.js";

const CHECK_MS = 200;

let layout = { sites: [], groups: [] };
let history = new History(0, 1);
let status = null;
let electrodes = new Map();
let average = null;
let reference = 0;
let selected = null;
let lastLiveAt = null;
let drawingRequested = false;

const torso = new Torso(byId("torso"), select);
const mainSweep = new Sweep(byId("traces"));
const electrodeSweep = new Sweep(byId("electrode-trace"));
const selectedSite = () => layout.sites.find((site) => site.name === selected);

const feed = new Feed({
  layout(message) {
    layout = message;
    history = new History(layout.row_count, layout.rate_hz);
    torso.setLayout(layout);
    setText("layout-name", `Layout ${layout.name}`);
    byId("group").replaceChildren(...layout.groups.map(({ name }) => html("option", {}, name)));
    forgetPatient();
  },
  state(message) {
    const changed = status !== null && message.status.recording !== status.recording;
    status = message.status;
    if (changed) {
      closeDialogs();
      forgetPatient();
    }
    setText("filter", message.filter ? `Filtered ${message.filter}` : "");
    showStatus(status);
    checkStaleness();
  },
  electrodes({ fields, electrodes: rows }) {
    const named = rows.map((row) => Object.fromEntries(fields.map((field, index) => [field, row[index]])));
    electrodes = new Map(named.map((electrode) => [electrode.name, electrode]));
    showContact();
  },
  samples(message) {
    reference = message.reference;
    history.append(message.first, message.rows);
    requestDrawing();
  },
  average(message) {
    average = message.beats && message.recording === status?.recording ? message : null;
    showAverage();
  },
});

function forgetPatient() {
  history.clear();
  electrodes = new Map();
  average = null;
  select(layout.sites[0]?.name);
}

function select(name) {
  selected = name;
  showContact();
  showAverage();
  requestDrawing();
}

function showContact() {
  torso.show(electrodes, selected);
  showSummary(layout.sites, electrodes, select);
  showElectrode(selectedSite(), electrodes.get(selected));
}

function showAverage() {
  const sound = layout.sites.filter((site) => !electrodes.get(site.name)?.bad);
  drawAverage(byId("average"), average, sound.map((site) => site.row), selectedSite()?.row);
  const beats = average && `${average.beats} ${average.beats === 1 ? "beat" : "beats"}`;
  const noise = average?.noise_uv ? `, noise ${voltage(average.noise_uv)}` : "";
  setText("average-facts", average ? beats + noise : "no beats yet");
}

/** A live trace is never repaired, so one that is made from a bad electrode says so. */
function withWarning(trace) {
  const bad = (trace.electrodes[reference] ?? []).find((name) => electrodes.get(name)?.bad);
  return { row: trace.row, label: trace.label, warning: bad && `${/^\d/.test(bad) ? "lead " : ""}${bad} bad` };
}

function requestDrawing() {
  if (drawingRequested) return;
  drawingRequested = true;
  requestAnimationFrame(() => {
    drawingRequested = false;
    const scale = { mmPerS: Number(byId("speed").value), mmPerMv: Number(byId("gain").value) };
    const group = layout.groups[byId("group").selectedIndex];
    mainSweep.draw(history, group?.traces.map(withWarning) ?? [], scale);
    const site = selectedSite();
    electrodeSweep.draw(history, site ? [{ row: site.row, label: "" }] : [], scale);
    // How far the drawing has got, for tests and the benchmark.
    byId("traces").dataset.endS = history.end / history.rateHz;
  });
}

function checkStaleness() {
  const reason = whyStale(status, feed);
  if (reason === null) lastLiveAt = new Date();
  showStaleness(reason, lastLiveAt, feed.isCurrent("state"));
}

byId("verdicts").addEventListener("click", ({ target }) => {
  if (!target.value) return;
  const body = { verdict: target.value, recording: status.recording };
  post(`electrodes/${encodeURIComponent(selected)}`, body).catch((error) => toast(error.message, "failed"));
});
for (const id of ["group", "speed", "gain"]) byId(id).addEventListener("change", requestDrawing);
for (const id of ["average", "traces"]) new ResizeObserver(() => select(selected)).observe(byId(id));
document.addEventListener("visibilitychange", checkStaleness);
setUpControls(() => status.recording);
setInterval(checkStaleness, CHECK_MS);
feed.run();
