// The enlarged lead: its time cursor, zoom, callipers and wave marks, by pointer and by key.

import { byId, pointIn, svg } from "./dom.js";
import { dropHeld, moveHeld } from "./marks.js";
import { PictureBox } from "./picture.js";
import { change, clamp, lastSample, moveCursor, msOf, sampleAt, state, stretch } from "./state.js";

const REACH_PX = 18;
const LEAST_ZOOM_SAMPLES = 20;
const LONG_STEP = 10;

const box = byId("enlarged");
const overlay = svg("g");
export const enlarged = new PictureBox(box, byId("export-lead"), () => drawOverlay());
let shadedMs = null;

function xOf(ms) {
  const { box: frame, from_ms: from, to_ms: to } = enlarged.reply.axes;
  return frame.left + clamp((ms - from) / (to - from), 0, 1) * frame.width;
}

function sampleUnder(event) {
  const { box: frame, from_ms: from, to_ms: to } = enlarged.reply.axes;
  const share = clamp((pointIn(enlarged.drawing, event).x - frame.left) / frame.width, 0, 1);
  return sampleAt(from + share * (to - from));
}

/** Shades the stretch that the large picture stands for. */
export function shade(spanMs) {
  shadedMs = spanMs;
  drawOverlay();
}

function drawOverlay() {
  if (!enlarged.reply || !state.summary) return;
  const { top, height } = enlarged.reply.axes.box;
  const upright = (sample, kind) => svg("path", { class: kind, d: `M${xOf(msOf(sample))} ${top}v${height}` });
  overlay.replaceChildren(upright(state.cursor, "cursor"));
  if (shadedMs) {
    const [left, right] = shadedMs.map(xOf);
    overlay.append(svg("rect", { class: "shade", x: left - 1, y: top, width: right - left + 2, height }));
  }
  if (state.held) overlay.append(upright(state.held.to ?? state.held.sample, "held"));
  enlarged.drawing.append(overlay);
}

export function showEnlarged() {
  const [from, to] = state.zoom.map(msOf);
  const callipers = state.callipers?.map(msOf).join(",");
  enlarged.show({ ...state.target, picture: "lead", lead: state.lead, from_ms: from, to_ms: to, callipers_ms: callipers });
  drawOverlay();
}

function withinReach(items, sampleOf, sample) {
  const distance = (item) => Math.abs(xOf(msOf(sampleOf(item))) - xOf(msOf(sample)));
  return items.filter((item) => distance(item) <= REACH_PX).sort((a, b) => distance(a) - distance(b))[0];
}

// What each tool does when it is pressed at a sample, moved to one, stepped by key, or switched.
const TOOLS = {
  cursor: {
    press: moveCursor,
    move: moveCursor,
    position: () => state.cursor,
    next: () => {},
  },
  callipers: {
    press(sample) {
      const grabbed = withinReach(state.callipers ? [0, 1] : [], (leg) => state.callipers[leg], sample);
      change({ callipers: [grabbed === undefined ? sample : state.callipers[1 - grabbed], sample] });
    },
    move: (sample) => change({ callipers: [state.callipers?.[0] ?? state.cursor, clamp(sample, 0, lastSample())] }),
    position: () => state.callipers?.[1] ?? state.cursor,
    next: () => change({ callipers: state.callipers && [...state.callipers].reverse() }),
  },
  marks: {
    press(sample) {
      change({ held: withinReach(enlarged.reply.marks, (mark) => mark.sample, sample) ?? null });
      if (!state.held) moveCursor(sample);
    },
    move: (sample) => (state.held ? moveHeld(sample, enlarged.reply.marks) : moveCursor(sample)),
    position: () => state.held?.to ?? state.held?.sample ?? state.cursor,
    next(direction) {
      const { marks } = enlarged.reply;
      const index = marks.findIndex(({ marker, sample }) => marker === state.held?.marker && sample === state.held.sample);
      change({ held: marks.at((index + direction) % marks.length) ?? null });
    },
  },
};

function zoomBy(factor, about = state.cursor) {
  const [first, last] = state.zoom;
  const length = Math.max(LEAST_ZOOM_SAMPLES, (last - first) * factor);
  const share = clamp((about - first) / (last - first), 0, 1);
  change({ zoom: stretch(about - share * length, length) });
}

function onKey(event) {
  const tool = TOOLS[state.tool];
  const step = event.shiftKey ? LONG_STEP : 1;
  const action = {
    ArrowLeft: () => tool.move(tool.position() - step),
    ArrowRight: () => tool.move(tool.position() + step),
    ArrowUp: () => tool.next(-1),
    ArrowDown: () => tool.next(1),
    Escape: () => change({ callipers: null, held: null }),
    " ": () => byId("play").click(),
    "+": () => zoomBy(1 / 2),
    "-": () => zoomBy(2),
  }[event.key];
  if (!action || !enlarged.reply || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  action();
}

export function setUpEnlarged() {
  box.addEventListener("pointerdown", (event) => {
    if (!enlarged.reply || event.button !== 0) return;
    box.setPointerCapture(event.pointerId);
    TOOLS[state.tool].press(sampleUnder(event));
  });
  box.addEventListener("pointermove", (event) => {
    if (enlarged.reply && box.hasPointerCapture(event.pointerId)) TOOLS[state.tool].move(sampleUnder(event));
  });
  box.addEventListener("pointercancel", () => change({ held: null }));
  box.addEventListener("pointerup", dropHeld);
  box.addEventListener("keyup", dropHeld);
  box.addEventListener("keydown", onKey);
  const onWheel = (event) => {
    event.preventDefault();
    if (enlarged.reply) zoomBy(1.25 ** Math.sign(event.deltaY), sampleUnder(event));
  };
  box.addEventListener("wheel", onWheel, { passive: false });
  byId("zoom-in").addEventListener("click", () => zoomBy(1 / 2));
  byId("zoom-out").addEventListener("click", () => zoomBy(2));
  byId("zoom-all").addEventListener("click", () => change({ zoom: stretch(0, Infinity) }));
}
