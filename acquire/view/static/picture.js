// A box that shows a picture drawn by the server, always the one that was last asked for.

import { address, get } from "./api.js";
import { html } from "./dom.js";

const LEAST_WIDTH_PX = 300;
const LEAST_HEIGHT_PX = 140;
const MOST_PX = 4000;

const within = (size, least) => Math.round(Math.min(Math.max(size, least), MOST_PX));

export class PictureBox {
  /** The server's reply for what is on screen, and its <svg>; null while nothing is. */
  reply = null;
  drawing = null;
  #box;
  #exportLink;
  #onDrawn;
  #query = null;
  #leastHeight;
  #askedFor = null;
  #busy = false;

  constructor(box, exportLink, onDrawn) {
    this.#box = box;
    this.#exportLink = exportLink;
    this.#onDrawn = onDrawn;
    new ResizeObserver(() => this.#update()).observe(box);
  }

  /**
   * One request is under way at a time, so dragging skips pictures and never queues them.
   * A picture that scrolls gives its least height for a width.
   */
  show(query, leastHeight = () => LEAST_HEIGHT_PX) {
    this.#query = query;
    this.#leastHeight = leastHeight;
    this.#update();
  }

  /** Empties the box at once, and disowns a picture that is still on its way. */
  clear(message = "") {
    this.#query = this.#askedFor = null;
    this.#showMessage(message);
  }

  /** Asks again, because the document has changed. */
  refresh() {
    this.#askedFor = null;
    this.#update();
  }

  #showMessage(message) {
    this.reply = this.drawing = null;
    this.#box.replaceChildren(html("p", { class: "message" }, message));
    this.#exportLink.removeAttribute("href");
  }

  async #update() {
    if (this.#busy || this.#query === null || !this.#box.offsetParent) return;
    const { clientWidth, clientHeight } = this.#box;
    const query = this.#query;
    const width = within(clientWidth, LEAST_WIDTH_PX);
    const sized = { ...query, width, height: within(clientHeight, this.#leastHeight(width)) };
    if (JSON.stringify(sized) === this.#askedFor) return;
    this.#askedFor = JSON.stringify(sized);
    this.#busy = true;
    const reply = await get("picture", sized).catch((error) => ({ unavailable: error.message }));
    this.#busy = false;
    if (this.#askedFor !== null) this.#accept(reply, query);
    this.#update();
  }

  #accept(reply, query) {
    if (reply.unavailable) return this.#showMessage(reply.unavailable);
    // The server builds this markup from numbers and escaped text; none of it is the document's.
    this.drawing = new DOMParser().parseFromString(reply.svg, "image/svg+xml").documentElement;
    this.drawing.querySelector("title").remove();
    this.reply = reply;
    this.#box.replaceChildren(this.drawing);
    this.#exportLink.href = address("picture.svg", query);
    this.#onDrawn(reply);
  }
}
