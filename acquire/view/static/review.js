// The review page: joins its parts, and keeps the open document in the address.

import { address, get, post, signIn } from "./api.js";
import { showDetails } from "./details.js";
import { byId, html, onSubmit, setList, setText, toast } from "./dom.js";
import { enlarged, setUpEnlarged, shade, showEnlarged } from "./enlarged.js";
import { Files } from "./files.js";
import { setUpMarks } from "./marks.js";
import { close, open, reload, save } from "./opening.js";
import { overview, setUpOverview, showOverview } from "./overview.js";
import { setUpPlayer, showPlayer } from "./player.js";
import { watchRig } from "./rig-watch.js";
import { change, moveCursor, msOf, onChange, sampleAt, state } from "./state.js";

const narrow = matchMedia("(max-width: 1250px)");
// What the user has shown or hidden stays so from one document to the next.
const panels = { trace: true, details: matchMedia("(min-width: 1400px)").matches };
const session = await signIn();
const files = new Files((path) => goTo({ path }));
let shownSummary = null;

function showPanel(name, shown) {
  byId(name).hidden = !shown;
  byId(`show-${name}`).setAttribute("aria-pressed", shown);
}

function goTo(target) {
  const fragment = `#${new URLSearchParams(target)}`;
  if (location.hash === fragment) followAddress();
  else location.hash = fragment;
}

function followAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  const path = session.only_document ?? given.get("path");
  files.markCurrent(path);
  if (path === null) close("Choose a document.");
  else open({ path, transform: given.get("transform") });
}

function showDocument() {
  const { summary, target } = state;
  const opened = summary !== null;
  if (opened !== (shownSummary !== null)) {
    showPanel("files", !session.only_document && !(opened && narrow.matches));
    for (const name of ["trace", "details"]) showPanel(name, opened && panels[name]);
  }
  shownSummary = summary;
  document.body.classList.toggle("opened", opened);
  byId("welcome").hidden = opened;
  for (const id of ["picture-card", "show-trace", "show-details"]) byId(id).hidden = !opened;
  setText("subject", opened ? `Patient ${summary.patient.id} · ${target.path.split("/").pop()}` : "");
  const derived = opened && target.transform !== null;
  const cautions = [...(derived ? ["Result of an ECGTml"] : []), ...(summary?.cautions ?? [])];
  setText("cautions", cautions.join(" · "));
  byId("banner").hidden = cautions.length === 0;
  byId("derived").hidden = !derived;
  byId("transform").hidden = derived || !opened;
  if (!opened) {
    overview.clear();
    enlarged.clear();
    shade(null);
    byId("comment-form").reset();
    return;
  }
  showDetails(summary, (lead, ms) => {
    if (summary.leads.some((each) => each.lead === lead)) change({ lead });
    if (ms !== null) moveCursor(sampleAt(ms));
  });
  setList("lead", summary.leads, ({ lead, title }) => html("option", { value: lead }, title));
  byId("save-derived").href = address("document.xml", target);
  overview.refresh();
  enlarged.refresh();
}

onChange(() => {
  if (state.summary !== shownSummary) showDocument();
  if (state.summary === null) return;
  byId("lead").value = state.lead;
  for (const button of byId("tools").children) {
    button.setAttribute("aria-pressed", button.value === state.tool);
    button.disabled = button.value === "marks" && !state.summary.editable;
  }
  byId("mark-buttons").hidden = state.tool !== "marks";
  byId("player").hidden = state.tool === "marks";
  byId("remove-mark").disabled = state.held === null;
  showOverview();
  showEnlarged();
  showPlayer();
});

onSubmit("comment-form", async ({ about, ...comment }) => {
  if (about !== "document" && !/^\d+$/.test(state.lead)) {
    throw new Error(`${state.lead} is derived, so it cannot hold comments. Select a lead of the torso.`);
  }
  const place = { lead: about === "document" ? "*" : state.lead, ms: about === "instant" ? msOf(state.cursor) : null };
  await save("comments", () => ({ ...comment, ...place }));
  byId("comment-form").elements.full_name.defaultValue = comment.full_name;
  toast("Comment saved.");
});

onSubmit("transform-form", async ({ shipped, file }) => {
  const transform = file.size ? (await post("transforms", file)).transform : shipped;
  const target = { path: state.target.path, transform };
  await get("document", target);
  goTo(target);
});

byId("transform").addEventListener("click", async () => {
  const { transforms } = await get("transforms").catch(() => ({ transforms: [] }));
  setList("shipped", transforms, ({ name, title }) => html("option", { value: name }, title));
  byId("transform-dialog").showModal();
});
byId("original").addEventListener("click", () => goTo({ path: state.target.path }));
byId("lead").addEventListener("change", ({ target }) => change({ lead: target.value, held: null }));
byId("tools").addEventListener("click", ({ target }) => target.value && change({ tool: target.value, held: null, playing: false }));
for (const name of ["files", "trace", "details"]) {
  byId(`show-${name}`).addEventListener("click", () => {
    panels[name] = byId(name).hidden;
    showPanel(name, panels[name]);
  });
}
setUpOverview();
setUpEnlarged();
setUpMarks();
setUpPlayer();
addEventListener("hashchange", followAddress);
addEventListener("focus", () => reload().catch((error) => toast(error.message, "failed")));

byId("live-link").hidden = !session.live;
byId("show-files").hidden = Boolean(session.only_document);
showPanel("files", !session.only_document);
if (!session.only_document) {
  const { path = "", folder = "" } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  // On a rig, an earlier patient's document is never opened unasked.
  if (path || (session.live && !folder)) files.enter(path.split("/").slice(0, -1).join("/"));
  else files.openFirst(folder);
}
if (session.live) {
  watchRig(() => {
    history.replaceState(null, "", location.pathname);
    close("A new recording has started, so the earlier document was closed.");
    files.enter("");
  });
}
showDocument();
followAddress();
