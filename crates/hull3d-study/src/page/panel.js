// The words around the picture. All text is set as text, never as markup.

import { Pen } from "./draw.js";

export const byId = (id) => document.getElementById(id);

/** Where each shape's sample in the legend has its points. */
const TRIANGLE = [[3, 15], [23, 15], [11, 3]];
const STROKE = [[3, 9], [23, 9]];
const SWATCHES = {
  face: TRIANGLE,
  patch: TRIANGLE,
  cover: TRIANGLE,
  border: STROKE,
  path: STROKE,
  loop: STROKE,
  dashes: STROKE,
  tethers: [[3, 9], [3, 9], [3, 9], [21, 4], [21, 14]],
};

function element(tag, text = "") {
  return Object.assign(document.createElement(tag), { textContent: text });
}

function list(id, rows) {
  byId(id).replaceChildren(...rows.flatMap(([name, value]) => [element("dt", name), element("dd", value)]));
}

/** Fills in what is the same at every step. */
export function describeRun({ title, name, verdict, cause, distance, options, counters }) {
  document.title = `${title}: ${name}`;
  byId("title").textContent = title;
  byId("name").textContent = name;
  Object.assign(byId("verdict"), { textContent: `verdict: ${verdict}`, className: verdict });
  const findings = [["distance", distance ? distance.toPrecision(3) : null], ["cause", cause]];
  list("facts", [...options, ...findings.filter(([, value]) => value)]);
  list("counters", counters.map(([counter, value]) => [counter.replaceAll("_", " "), String(value)]));
}

/** Lists the styles of `items` that have a label. */
export function showLegend(items) {
  const styles = new Set(items.map((item) => item.style).filter((style) => style.label));
  byId("legend").replaceChildren();
  for (const style of styles) {
    const [row, swatch] = [element("li"), element("canvas")];
    row.append(swatch, style.label);
    byId("legend").append(row);
    const ids = style.shape === "numbers" ? [] : [1, 2, 4];
    new Pen(swatch).draw({ style, ids }, SWATCHES[style.shape] ?? [[13, 9]]);
  }
}
