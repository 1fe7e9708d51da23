// The time cursor's slider, and playing it in slow motion.

import { byId, setText } from "./dom.js";
import { change, lastSample, moveCursor, msOf, state } from "./state.js";

const SPEED = 1 / 20;
const FRAME_MS = 50;

export function showPlayer() {
  Object.assign(byId("time"), { max: lastSample(), value: state.cursor });
  setText("time-text", `${Math.round(msOf(state.cursor) * 10) / 10} ms`);
  setText("play", state.playing ? "Pause" : "Play");
  byId("play").setAttribute("aria-pressed", state.playing);
}

export function setUpPlayer() {
  byId("time").addEventListener("input", ({ target }) => moveCursor(target.valueAsNumber));
  byId("play").addEventListener("click", () => {
    const moves = state.picture === "vcg" || !state.summary.pictures.includes("isopotential");
    change({ playing: !state.playing, picture: state.playing || moves ? state.picture : "isopotential" });
  });
  let owedSamples = 0;
  setInterval(() => {
    if (!state.playing) return;
    owedSamples += (FRAME_MS / 1000) * SPEED * state.summary.rate_hz;
    const next = state.cursor + Math.floor(owedSamples);
    owedSamples %= 1;
    moveCursor(next > state.zoom[1] ? state.zoom[0] : next);
  }, FRAME_MS);
}
