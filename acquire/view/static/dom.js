// Building elements. Text goes in as text nodes only, so it can never become markup.

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

export const byId = (id) => document.getElementById(id);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else element.setAttribute(name, value);
  }
  element.append(...children);
  return element;
}

/** An HTML element. An attribute whose value is a function is an event listener. */
export const html = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS(SVG_NAMESPACE, tag), attributes, children);

/** Leaves equal text alone, so that screen readers do not announce it again. */
export function setText(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

const shownItems = new WeakMap();

/** Rebuilds a list only when its items differ, which keeps focus and half-made clicks. */
export function setList(id, items, build) {
  const key = JSON.stringify(items);
  if (shownItems.get(byId(id)) === key) return;
  shownItems.set(byId(id), key);
  byId(id).replaceChildren(...items.map(build));
}

/** Fills a <dl> from [term, value] pairs, leaving out those without a value. */
export function setFacts(id, pairs) {
  const known = pairs.filter(([, value]) => value !== null && value !== undefined && value !== "");
  setList(id, known, ([term, value]) => html("div", {}, html("dt", {}, term), html("dd", {}, `${value}`)));
}

/** Where a pointer event happened, in the coordinates of an SVG drawing. */
export const pointIn = (drawing, event) =>
  new DOMPoint(event.clientX, event.clientY).matrixTransform(drawing.getScreenCTM().inverse());

const TOAST_MS = 6000;
let toastTimer;

export function toast(text, kind = "done") {
  const box = byId("toast");
  Object.assign(box, { textContent: text, className: kind, hidden: false });
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (box.hidden = true), TOAST_MS);
}

/** Runs `action` on submit. The form keeps what was typed, and says why, if the action fails. */
export function onSubmit(id, action) {
  const form = byId(id);
  const problem = form.querySelector(".problem");
  const button = form.querySelector("[type=submit]");
  form.querySelector(".cancel")?.addEventListener("click", () => form.closest("dialog").close());
  form.addEventListener("reset", () => (problem.textContent = ""));
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    button.disabled = true;
    try {
      await action(Object.fromEntries(new FormData(form)));
      form.reset();
      form.closest("dialog")?.close();
    } catch (error) {
      problem.textContent = error.message;
    } finally {
      button.disabled = false;
    }
  });
}
