// The current step and the camera, and the controls that change them.

import { Camera } from "./camera.js";
import { drawScene } from "./draw.js";
import { byId, describeRun, showLegend } from "./panel.js";
import { ball, normal, sub } from "./vector.js";

/** Radians for each pixel dragged and for each key pressed, and milliseconds for a turn to follow. */
const DRAG = 0.008;
const NUDGE = 0.15;
const GLIDE = 350;

const data = JSON.parse(byId("data").textContent);
const last = data.steps.length - 1;
const wrong = data.first_wrong;
const camera = new Camera(data.up);
const { centre, radius: reach } = ball(data.points);
const points = [...data.points, data.origin ?? centre].map((point) => sub(point, centre));
const scene = { points, count: data.points.length };
const allItems = data.items
  .map(([from, to, style, ids]) => ({ from, to, style: data.styles[style], ids }))
  .filter((item) => item.ids.length > 0);

let step = 0;
let items = [];
let timer = null;
let glide = null;

/** The middle and half the side of a square around places in the plane. */
function fit(places) {
  const [xs, ys] = [0, 1].map((i) => places.map((place) => place[i]));
  const ranges = [xs, ys].map((values) => [Math.min(...values), Math.max(...values)]);
  const radius = Math.max(...ranges.map(([low, high]) => (high - low) / 2)) || 1;
  return { middle: ranges.map(([low, high]) => (low + high) / 2), radius };
}

function drawSpace() {
  const frame = () => ({ middle: [0, 0], radius: (reach || 1) / camera.zoom });
  drawScene(byId("scene"), { ...scene, hasNumbers: byId("numbers").checked }, items, camera.basis(), frame);
}

function drawAll() {
  const { view } = data.steps[step];
  byId("view").hidden = !view;
  if (view) {
    byId("caption").textContent = view.caption;
    const marks = items.filter((item) => !["face", "border"].includes(item.style.shape));
    drawScene(byId("projection"), scene, marks, view.basis, fit);
  }
  showLegend(items);
  drawSpace();
}

/** Turns the camera to the step's face: smoothly from a neighbouring step, and otherwise at once. */
function follow(isSmooth) {
  cancelAnimationFrame(glide);
  const { facing } = data.steps[step];
  if (!facing || !byId("follow").checked) return;
  const [yaw, pitch] = camera.turnTowards(normal(facing.map((id) => scene.points[id])));
  if (!isSmooth || matchMedia("(prefers-reduced-motion)").matches) return camera.turn(yaw, pitch);
  const start = performance.now();
  const slide = (done) => {
    const share = Math.min((performance.now() - start) / GLIDE, 1);
    camera.turn(yaw * (share - done), pitch * (share - done));
    drawSpace();
    if (share < 1) glide = requestAnimationFrame(() => slide(share));
  };
  if (yaw || pitch) slide(0);
}

function show(target) {
  const before = step;
  step = Math.min(Math.max(target, 0), last);
  items = allItems.filter((item) => item.from <= step && step < item.to);
  byId("sentence").textContent = data.steps[step].text;
  byId("wrong").textContent = step === wrong?.step ? `First wrong step. ${wrong.reason}` : "";
  byId("count").textContent = `${step} / ${last}`;
  byId("scrub").value = step;
  follow(Math.abs(step - before) === 1);
  drawAll();
}

function pause() {
  clearTimeout(timer);
  timer = null;
  byId("play").textContent = "Play";
}

/** Plays on to the end, or to the first wrong step. */
function advance() {
  show(step + 1);
  if (step === last || step === wrong?.step) pause();
  else timer = setTimeout(advance, Number(byId("pace").value));
}

function playOrPause() {
  if (timer !== null) return pause();
  if (step === last) show(0);
  byId("play").textContent = "Pause";
  advance();
}

function go(target) {
  pause();
  show(target);
}

function turn(yaw, pitch) {
  cancelAnimationFrame(glide);
  byId("follow").checked = false;
  camera.turn(yaw, pitch);
  drawSpace();
}

function magnify(factor) {
  camera.magnify(factor);
  drawSpace();
}

const KEYS = {
  " ": playOrPause,
  ArrowLeft: () => go(step - 1),
  ArrowRight: () => go(step + 1),
  PageUp: () => go(step - 10),
  PageDown: () => go(step + 10),
  Home: () => go(0),
  End: () => go(last),
  w: () => go(wrong?.step ?? step),
  "+": () => magnify(1.25),
  "=": () => magnify(1.25),
  "-": () => magnify(0.8),
};
const SHIFTED_KEYS = {
  ArrowLeft: () => turn(NUDGE, 0),
  ArrowRight: () => turn(-NUDGE, 0),
  ArrowUp: () => turn(0, -NUDGE),
  ArrowDown: () => turn(0, NUDGE),
  W: KEYS.w,
};

addEventListener("keydown", (event) => {
  const action = (event.shiftKey && SHIFTED_KEYS[event.key]) || KEYS[event.key];
  const isForControl = event.key === " " && event.target.matches("summary, select, [type=checkbox]");
  if (!action || isForControl || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
});

let pointer = null;
byId("scene").onpointerdown = (event) => event.target.setPointerCapture(event.pointerId);
byId("scene").onpointerup = () => (pointer = null);
byId("scene").onpointermove = (event) => {
  if (pointer && event.buttons) turn((pointer.x - event.x) * DRAG, (event.y - pointer.y) * DRAG);
  pointer = event;
};
byId("scene").addEventListener("wheel", (event) => {
  event.preventDefault();
  magnify(event.deltaY < 0 ? 1.1 : 1 / 1.1);
}, { passive: false });

byId("back").onclick = KEYS.ArrowLeft;
byId("forward").onclick = KEYS.ArrowRight;
byId("play").onclick = playOrPause;
byId("to-wrong").onclick = KEYS.w;
byId("scrub").oninput = (event) => go(Number(event.target.value));
byId("follow").onchange = () => show(step);
byId("numbers").onchange = drawSpace;
addEventListener("resize", drawAll);

/** The address may end in `#12` or `#wrong`. */
function showLinkedStep() {
  const link = location.hash.slice(1);
  go((link === "wrong" ? wrong?.step : Number.parseInt(link, 10)) || 0);
}
addEventListener("hashchange", showLinkedStep);

describeRun(data);
byId("scrub").max = last;
byId("to-wrong").hidden = byId("flag").hidden = !wrong;
byId("flag").style.setProperty("--at", (wrong?.step ?? 0) / last);
showLinkedStep();
