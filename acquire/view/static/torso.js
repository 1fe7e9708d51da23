// The torso with every electrode, marked by shape and colour for its contact.

import { pointIn, svg } from "./dom.js";
import { nearest, neighbour } from "./sites.js";

const CIRCLE = "M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0";
export const SHAPES = {
  good: CIRCLE,
  doubtful: "M0-1.4L1.45 .9H-1.45Z",
  bad: "M-1.05-1.05h2.1v2.1h-2.1Z",
  unknown: CIRCLE,
};

export function contactOf(electrode) {
  if (!electrode) return "unknown";
  if (electrode.bad) return "bad";
  return electrode.fault ? "doubtful" : "good";
}

export class Torso {
  #drawing;
  #sites = [];
  #marks = new Map();
  #selected;

  constructor(drawing, onSelect) {
    this.#drawing = drawing;
    drawing.addEventListener("click", (event) => {
      const site = nearest(this.#sites, pointIn(drawing, event));
      if (site) onSelect(site.name);
    });
    drawing.addEventListener("keydown", (event) => {
      const from = this.#sites.find((site) => site.name === this.#selected);
      const site = neighbour(this.#sites, from, event.key);
      if (!site) return;
      event.preventDefault();
      onSelect(site.name);
    });
  }

  setLayout({ torso, sites }) {
    this.#sites = sites;
    this.#marks = new Map(sites.map((site) => [site.name, buildMark(site, torso.mark_radius)]));
    this.#drawing.setAttribute("viewBox", torso.box.join(" "));
    this.#drawing.replaceChildren(
      svg("path", { class: "outline", d: torso.outline }),
      ...torso.labels.map(({ x, y, size, anchor, text }) =>
        svg("text", { class: "caption", x, y, "font-size": size, "text-anchor": anchor }, text),
      ),
      ...this.#marks.values(),
    );
  }

  show(electrodes, selected) {
    this.#selected = selected;
    for (const [name, mark] of this.#marks) {
      const contact = contactOf(electrodes.get(name));
      const classes = `electrode ${contact}${name === selected ? " selected" : ""}`;
      if (mark.getAttribute("class") === classes) continue;
      mark.setAttribute("class", classes);
      mark.querySelector("path").setAttribute("d", SHAPES[contact]);
      if (contact !== "good" || name === selected) this.#drawing.append(mark); // In front of its neighbours.
    }
  }
}

// Marks are drawn ten times too large and scaled down, as browsers have a smallest font size.
function buildMark({ name, label, x, y }, radius) {
  return svg(
    "g",
    { transform: `translate(${x} ${y}) scale(${radius / 10})`, "data-name": name },
    svg("circle", { class: "halo", r: 15.5 }),
    svg("path", { transform: "scale(10)" }),
    svg("text", { y: 3.5, "font-size": label.length > 2 ? 9 : 10.5 }, label),
  );
}
