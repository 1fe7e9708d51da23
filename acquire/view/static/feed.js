// The live connection: decodes messages, reconnects, and knows how old its news is.

import { signIn } from "./api.js";

export const STALE_MS = 1500;
const RETRY_MS = 1000;
const GIVE_UP_MS = 6000;
// How fast the two clocks may drift apart without that being taken for delay.
const CLOCK_TOLERANCE = 0.0005;

/** A binary message is a header's length, the header in JSON, then rows of 16-bit microvolts. */
function decode(data) {
  if (typeof data === "string") return JSON.parse(data);
  const length = new DataView(data).getUint32(0, true);
  const header = JSON.parse(new TextDecoder().decode(new Uint8Array(data, 4, length)));
  const values = new Int16Array(data.slice(4 + length));
  const count = values.length / header.row_count;
  const row = (_, index) => values.subarray(index * count, (index + 1) * count);
  return { ...header, rows: Array.from({ length: header.row_count }, row) };
}

export class Feed {
  #handlers;
  #leastOffsetMs = Infinity;
  #receivedAt = 0;
  #sentAt = new Map();

  /** `handlers` has a function for each type of message. */
  constructor(handlers) {
    this.#handlers = handlers;
  }

  /** Whether a message of this type has come that the server sent only just now. */
  isCurrent(type) {
    return Math.abs(Date.now() - this.#sentAt.get(type)) <= STALE_MS;
  }

  async run() {
    for (;;) {
      await signIn().then(
        () => this.#listen(),
        () => {}, // The page already shows that the server is away.
      );
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }

  #listen() {
    const socket = new WebSocket(`${location.origin.replace(/^http/, "ws")}/api/live`);
    socket.binaryType = "arraybuffer";
    socket.onmessage = (event) => this.#receive(decode(event.data));
    this.#leastOffsetMs = Infinity;
    this.#receivedAt = Date.now();
    return new Promise((resolve) => {
      // A pulled cable closes nothing, and a clock that is set makes all news look old. So a
      // connection that brings nothing current is given up too.
      let staleMs = 0;
      const watch = setInterval(() => {
        staleMs = this.isCurrent("state") ? 0 : staleMs + RETRY_MS;
        if (staleMs >= GIVE_UP_MS) end();
      }, RETRY_MS);
      const end = () => {
        clearInterval(watch);
        socket.onmessage = socket.onclose = null;
        socket.close();
        this.#sentAt.clear();
        resolve();
      };
      socket.onclose = end;
    });
  }

  // The quickest delivery so far relates the server's clock to ours. A message that waited in a
  // slow network is then known to be old, although it has only just arrived.
  #receive(message) {
    const now = Date.now();
    const drifted = this.#leastOffsetMs + (now - this.#receivedAt) * CLOCK_TOLERANCE;
    this.#leastOffsetMs = Math.min(drifted, now - message.clock_ms);
    this.#receivedAt = now;
    this.#sentAt.set(message.type, message.clock_ms + this.#leastOffsetMs);
    this.#handlers[message.type](message);
  }
}
