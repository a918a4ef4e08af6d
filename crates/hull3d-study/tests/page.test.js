// The replay page in headless Chromium, made by the command and used as a person uses it.
// HULL3D and CHROMIUM name the programs. If SCREENSHOTS names a folder, pictures are left there.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

const folder = mkdtempSync(join(tmpdir(), "hull3d-page-"));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const context = await browser.newContext({
  offline: true,
  reducedMotion: "reduce",
  viewport: { width: 1100, height: 680 },
});
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

const hull3d = (...args) => execFileSync(process.env.HULL3D, args, { cwd: folder, encoding: "utf8" });

/** Opens the replay of generated points. The test fails on any error, dialog or further request. */
async function open(t, shape, options, name = "points.xyz") {
  hull3d("generate", ...shape.split(" "), "-o", name);
  hull3d("study", name, "-a", ...options.split(" "), "-o", "steps.html");
  const [page, url] = [await context.newPage(), pathToFileURL(join(folder, "steps.html")).href];
  const trouble = [];
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
  page.on("dialog", (dialog) => trouble.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => request.url().startsWith(url) || trouble.push(request.url()));
  t.after(async () => {
    await page.close();
    assert.deepEqual(trouble, []);
  });
  await page.goto(url);
  return page;
}

const stepOf = async (page) => Number.parseInt(await page.textContent("#count"), 10);
const picture = (page) => page.$eval("#scene", (canvas) => canvas.toDataURL());

/** Steps through the whole run, and gives each step's legend and how much of each canvas is drawn on. */
function playThrough(page) {
  return page.evaluate(() => {
    const inked = (canvas) => {
      if (!canvas.clientWidth) return 0;
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return new Uint32Array(data.buffer).reduce((count, pixel) => count + Math.sign(pixel), 0);
    };
    return Array.from({ length: Number(document.getElementById("scrub").max) + 1 }, () => {
      const [sentence, legend] = ["sentence", "legend"].map((id) => document.getElementById(id).textContent);
      const [scene, projection] = ["scene", "projection"].map((id) => inked(document.getElementById(id)));
      document.getElementById("forward").click();
      return { sentence, legend, scene, projection };
    });
  });
}

const LESSON = ["sphere 16 --seed 2", "giftwrap --ranking score --bits 8"];

// Each algorithm's own idea: what one step must show together, and whether it has a 2D view.
for (const [name, shape, options, ideas, isProjected] of [
  ["sugihara", ...LESSON, ["unfilled region", "(C1)", "(C2)"], false],
  ["rim", "ball 14", "giftwrap --start rim", ["rim"], true],
  ["projective", "ball 24", "projective", ["edge looked along", "earlier candidates", "E¹"], true],
  ["day-2d", "ball 16", "divide", ["lower hull", "upper hull", "supporting lines"], true],
  ["day", "sphere 16", "divide", ["lower hull", "upper hull", "seam"], false],
  ["mulzer", "ball 24", "incremental", ["conflict list", "conflict region", "horizon"], false],
  ["quickhull", "ball 40", "quick", ["outside set", "visible", "horizon"], false],
  ["ono", "grid 27", "quick --kernel sos", ["kept as vertices", "left out"], false],
]) {
  test(`${name} shows ${ideas.join(", ")}`, async (t) => {
    const page = await open(t, shape, options);
    const steps = await playThrough(page);
    assert.ok(steps.every((step) => step.sentence.endsWith(".") && step.scene > 100));
    assert.ok(steps.at(-1).scene > 20 * steps[0].scene, "the surface is drawn");
    const showing = steps.filter((step) => ideas.every((idea) => step.legend.includes(idea)));
    assert.ok(showing.length > 0 && showing.every((step) => step.projection > 100 === isProjected));
    assert.equal(await page.textContent("#verdict"), "verdict: hull");
    assert.ok(await page.isHidden("#to-wrong"));
    if (process.env.SCREENSHOTS) {
      await page.fill("#scrub", String(steps.indexOf(showing[Math.floor(showing.length * 0.4)])));
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
    }
  });
}

test("the first wrong step is marked, and playing stops there", async (t) => {
  const page = await open(t, LESSON[0], `${LESSON[1]} --method conventional`);
  assert.equal(await page.textContent("#verdict"), "verdict: failed");
  assert.equal(await page.textContent("#wrong"), "");
  await page.click("#to-wrong");
  assert.equal(await stepOf(page), 18);
  assert.match(await page.textContent("#wrong"), /^First wrong step/);
  assert.match(await page.textContent("#sentence"), /breaks \(C[12]\)/);
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, "study.png") });

  await page.fill("#scrub", "15");
  await page.selectOption("#pace", "fast");
  await page.click("#play");
  await page.waitForSelector("#play:text('Play')");
  assert.equal(await stepOf(page), 18);
  await page.goto(`${page.url()}#3`);
  await page.waitForSelector("#count:text('3 / 19')");
});

test("keys, buttons and the slider move between steps", async (t) => {
  const page = await open(t, ...LESSON);
  for (const [key, step] of [
    ["ArrowLeft", 0], ["ArrowRight", 1], ["PageDown", 11], ["End", 29],
    ["ArrowRight", 29], ["PageUp", 19], ["ArrowLeft", 18], ["Home", 0],
  ]) {
    await page.keyboard.press(key);
    assert.equal(await stepOf(page), step, key);
  }
  await page.click("#scrub");
  const middle = await stepOf(page);
  assert.ok(middle === 14 || middle === 15);
  await page.keyboard.press("ArrowRight");
  await page.click("#forward");
  assert.equal(await stepOf(page), middle + 2);
  await page.click("#back");
  await page.selectOption("#pace", "slow");
  await page.keyboard.press("Space");
  assert.equal(await page.textContent("#play"), "Pause");
  await page.keyboard.press("Space");
  assert.equal(await page.textContent("#play"), "Play");
  assert.ok((await stepOf(page)) >= middle + 2);
});

test("the mouse and the keys turn and zoom the picture", async (t) => {
  const page = await open(t, ...LESSON);
  await page.keyboard.press("End");
  await page.mouse.move(300, 300);
  const drag = async () => {
    await page.mouse.down();
    await page.mouse.move(360, 320, { steps: 3 });
    await page.mouse.up();
  };
  const presses = ["Shift+ArrowLeft", "Shift+ArrowUp", "+", "-"].map((key) => () => page.keyboard.press(key));
  for (const act of [drag, () => page.mouse.wheel(0, -100), ...presses, () => page.check("#numbers")]) {
    const before = await picture(page);
    await act();
    await page.waitForFunction((old) => document.getElementById("scene").toDataURL() !== old, before);
  }
  assert.equal(await stepOf(page), 29);
});

test("a file's name stays text", async (t) => {
  const name = "<img src=x onerror=alert(1)><!--<script> \"&amp; é.xyz";
  const page = await open(t, "ball 8", "quick", name);
  assert.equal(await page.textContent("#name"), name);
  assert.ok((await page.title()).endsWith(name));
  assert.equal(await page.locator("img").count(), 0);
});

test("input with no hull still gives a page", async (t) => {
  const page = await open(t, "ball 1", "divide");
  await page.keyboard.press("End");
  assert.match(await page.textContent("#sentence"), /^The run fails: a surface needs 4 points/);
});
