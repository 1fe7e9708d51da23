// Calls to the server's routes, and signing in where it has a token.

import { html, onSubmit } from "./dom.js";

const TIMEOUT_MS = 60_000;

export function address(route, query = {}) {
  const given = Object.entries(query).filter(([, value]) => value !== null && value !== undefined);
  return given.length ? `/api/${route}?${new URLSearchParams(given)}` : `/api/${route}`;
}

/** The reply's JSON. A refusal throws an Error with the server's sentence and `status`. */
async function call(url, { timeoutMs = TIMEOUT_MS, ...options }) {
  let response;
  try {
    response = await fetch(url, { ...options, signal: AbortSignal.timeout(timeoutMs) });
  } catch {
    throw new Error("The server does not answer.");
  }
  const content = await response.json().catch(() => ({ error: "The server failed." }));
  if (content.error) throw Object.assign(new Error(content.error), { status: response.status });
  return content;
}

export const get = (route, query, timeoutMs) => call(address(route, query), { timeoutMs });

export const post = (route, body, query) =>
  call(address(route, query), {
    method: "POST",
    body: body instanceof Blob ? body : JSON.stringify(body),
  });

/** Resolves with the session once this page may use the routes, asking for the token if need be. */
export async function signIn() {
  const session = await get("session");
  if (session.authorised) return session;
  const field = { name: "token", type: "password", autocomplete: "current-password", required: "" };
  const form = html(
    "form",
    { id: "token-form" },
    html("h2", {}, "This view needs its token"),
    html("label", {}, "Token", html("input", field)),
    html("p", { class: "problem", role: "alert" }),
    html("div", { class: "actions" }, html("button", { type: "submit", class: "primary" }, "Open")),
  );
  const dialog = document.body.appendChild(html("dialog", {}, form));
  onSubmit("token-form", (fields) => post("session", fields));
  dialog.showModal();
  await new Promise((resolve) => dialog.addEventListener("close", resolve));
  dialog.remove();
  return signIn();
}
