// The served folder, one level and one page at a time.

import { get } from "./api.js";
import { byId, html, setText, toast } from "./dom.js";

const PAGE_ENTRIES = 200;
const TYPING_PAUSE_MS = 200;
const RECORDING_NAME = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)Z-\w+$/;

const readable = (name) => name.replace(RECORDING_NAME, "$1-$2-$3 $4:$5:$6 UTC");
const joined = (folder, name) => (folder ? `${folder}/${name}` : name);

export class Files {
  #onOpen;
  #folder = "";
  #offset = 0;
  #current = null;
  #requests = 0;

  constructor(onOpen) {
    this.#onOpen = onOpen;
    let timer;
    byId("search").addEventListener("input", () => {
      clearTimeout(timer);
      timer = setTimeout(() => this.#list(0), TYPING_PAUSE_MS);
    });
    byId("earlier").addEventListener("click", () => this.#list(this.#offset - PAGE_ENTRIES));
    byId("later").addEventListener("click", () => this.#list(this.#offset + PAGE_ENTRIES));
  }

  enter(folder) {
    this.#folder = folder;
    byId("search").value = "";
    const parts = folder ? folder.split("/") : [];
    const crumb = (name, depth) => html("button", { click: () => this.enter(parts.slice(0, depth).join("/")) }, readable(name));
    byId("crumbs").replaceChildren(...["All", ...parts].map(crumb));
    byId("entries").replaceChildren();
    return this.#list(0);
  }

  /** Goes down as long as there is no choice of folder, and opens the first document there. */
  async openFirst(folder = "") {
    const { entries: [first] = [], total } = (await this.enter(folder)) ?? {};
    if (first && !first.is_folder) this.#onOpen(joined(folder, first.name));
    else if (total === 1) await this.openFirst(joined(folder, first.name));
  }

  markCurrent(path) {
    this.#current = path;
    for (const button of byId("entries").querySelectorAll("button")) {
      button.setAttribute("aria-current", button.value === path);
    }
  }

  async #list(offset) {
    const request = ++this.#requests;
    const query = { path: this.#folder, search: byId("search").value, offset: Math.max(0, offset) };
    const page = await get("folder", query).catch((error) => toast(error.message, "failed"));
    if (!page || request !== this.#requests) return;
    const end = page.offset + page.entries.length;
    this.#offset = page.offset;
    byId("entries").replaceChildren(...page.entries.map((entry) => this.#row(entry)));
    byId("entries").scrollTop = 0;
    this.markCurrent(this.#current);
    setText("shown", page.total ? `${page.offset + 1} to ${end} of ${page.total.toLocaleString()}` : "No documents");
    byId("earlier").disabled = page.offset === 0;
    byId("later").disabled = end >= page.total;
    return page;
  }

  #row({ name, is_folder: isFolder }) {
    const path = joined(this.#folder, name);
    const click = () => (isFolder ? this.enter(path) : this.#onOpen(path));
    return html("li", {}, html("button", { class: isFolder ? "folder" : "", value: path, title: name, click }, readable(name)));
  }
}
