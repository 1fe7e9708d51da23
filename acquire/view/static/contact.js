// Words about electrode contact: the list of what to fix, and the selected electrode.

import { byId, html, setFacts, setList, setText, svg } from "./dom.js";
import { SHAPES, contactOf } from "./torso.js";

const FAULTS = {
  off: ["off", "The amplifier reports it off. Reattach it."],
  railed: ["railed", "At the amplifier's limit. Reattach it."],
  flat: ["flat", "No signal. Check its wire and connector."],
  noisy: ["noisy", "Noisy. Press it down, or add gel."],
  mains: ["mains", "Picks up mains. Clean the skin and add gel."],
  offset: ["offset", "Large offset. Add gel, or replace it."],
  unlike: ["unlike", "Unlike its neighbours. Check its place and its wire."],
  marked: ["marked", "Marked bad by the operator."],
};
const NOT_JUDGED = { good: "Good contact.", unknown: "Not judged yet.", bad: "Bad contact." };

const faultWord = (electrode) => FAULTS[electrode.fault]?.[0] ?? "bad";

const symbol = (contact) =>
  svg(
    "svg",
    { class: `symbol electrode ${contact}`, viewBox: "-1.6 -1.6 3.2 3.2", "aria-hidden": "true" },
    svg("path", { d: SHAPES[contact] }),
  );

export function voltage(uv) {
  if (!Number.isFinite(uv)) return "–";
  const [value, unit] = Math.abs(uv) < 1000 ? [uv, "µV"] : [uv / 1000, "mV"];
  return `${value.toFixed(Math.abs(value) < 10 ? 1 : 0)} ${unit}`.replace("-", "−");
}

export function showSummary(sites, electrodes, onSelect) {
  const having = (contact) => sites.filter((site) => contactOf(electrodes.get(site.name)) === contact);
  const counts = ["good", "doubtful", "bad"].map((contact) => [contact, having(contact).length]);
  setList("legend", counts, ([contact, count]) => html("li", {}, symbol(contact), `${count} ${contact}`));

  const toFix = [...having("bad"), ...having("doubtful")].map(({ name, label }) => {
    const electrode = electrodes.get(name);
    return [name, contactOf(electrode), `${label} ${faultWord(electrode)}`];
  });
  setList("to-fix", toFix, ([name, contact, text]) =>
    html("button", { class: `chip ${contact}`, click: () => onSelect(name) }, symbol(contact), text),
  );
  const allJudged = sites.length > 0 && having("unknown").length === 0;
  setText("to-fix-title", toFix.length ? "To fix" : allJudged ? "Nothing to fix" : "Not judged yet");
}

export function showElectrode(site, electrode) {
  const contact = contactOf(electrode);
  setText("electrode-name", site ? `${/^\d+$/.test(site.label) ? "Lead " : ""}${site.label}` : "Electrode");
  setText("electrode-channel", site ? `channel ${site.channel}` : "");
  const overruled = electrode?.verdict === "good" ? "Marked good by the operator. " : "";
  setText("electrode-cause", overruled + (FAULTS[electrode?.fault]?.[1] ?? NOT_JUDGED[contact]));
  byId("electrode-cause").className = contact;
  setFacts("electrode-facts", [
    ["Offset", voltage(electrode?.offset_mv * 1000)],
    ["Noise", voltage(electrode?.noise_uv)],
    ["Mains", voltage(electrode?.mains_uv)],
  ]);
  for (const button of byId("verdicts").children) {
    button.setAttribute("aria-pressed", button.value === electrode?.verdict);
    button.disabled = !electrode;
  }
}
