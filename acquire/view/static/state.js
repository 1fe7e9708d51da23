// What the review page is showing. Times are sample numbers, counted from 0.

const listeners = [];

export const state = {
  /** {path, transform} of the open document, and the server's summary of it. */
  target: null,
  summary: null,
  picture: null,
  lead: null,
  cursor: 0,
  /** The first and last sample of the enlarged lead. */
  zoom: [0, 1],
  tool: "cursor",
  /** Two samples, the one that was moved last second; or null. */
  callipers: null,
  /** The wave mark in hand, {marker, lead, sample}, with `to` once it is moved; or null. */
  held: null,
  playing: false,
};

export const onChange = (listener) => listeners.push(listener);

export function change(changes = {}) {
  Object.assign(state, changes);
  for (const listener of listeners) listener();
}

export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
export const lastSample = () => state.summary.sample_count - 1;
export const msOf = (sample) => (sample * 1000) / state.summary.rate_hz;
export const sampleAt = (ms) => clamp(Math.round((ms * state.summary.rate_hz) / 1000), 0, lastSample());

/** A stretch of `length` samples from `first`, moved to lie within the document. */
export function stretch(first, length) {
  const kept = clamp(Math.round(length), 1, Math.max(1, lastSample()));
  const start = clamp(Math.round(first), 0, Math.max(0, lastSample() - kept));
  return [start, start + kept];
}

/** Moves the cursor, and the enlarged lead with it when the cursor leaves the stretch shown. */
export function moveCursor(sample) {
  const cursor = clamp(sample, 0, lastSample());
  const [first, last] = state.zoom;
  const inView = first <= cursor && cursor <= last;
  change({ cursor, zoom: inView ? state.zoom : stretch(cursor - (last - first) / 2, last - first) });
}
