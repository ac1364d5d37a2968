/* Drives the page in Chromium, and holds it to the C machine. With SHOTS=FOLDER it keeps screenshots. */
/* global view */
const assert = require("node:assert/strict");
const {execFileSync, execSync, spawnSync} = require("node:child_process");
const fs = require("node:fs"), os = require("node:os"), path = require("node:path");
const {after, before, test} = require("node:test");
const {chromium} = require("playwright-core");

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "qbfc-page-"));
let browser;
before(async () => browser = await chromium.launch({executablePath: "/usr/bin/chromium"}));
after(async () => {
  await browser.close();
  fs.rmSync(folder, {recursive: true});
});

async function open(formula, ...options) {
  const file = path.join(folder, "f.html"), page = await browser.newPage();
  execFileSync("qbfc", ["--emit", "html", "-o", file, ...options], {input: formula});
  page.on("pageerror", error => assert.fail(error));
  await page.goto(`file://${file}`);
  return page;
}

async function agrees(page, formula, ...options) {
  execFileSync("qbfc", ["-o", path.join(folder, "f.c"), ...options], {input: formula});
  execSync("cc f.c $(qbfc --cflags --libs) -o f", {cwd: folder});
  const points = await page.evaluate(() => Array.from({length: 600}, (_, i) => {
    const m = view.machine, T = (i * 2654435761 % m.columns | 1) << m.zeros[i % m.P] & m.columns - 1;
    const eighths = 8 * T + i % 7 + 1, y = i % 47 - 5, bits = m.b * (i % m.P) + 3, t = eighths / 8 / m.columns;
    return {t: `${eighths}*2^-${m.Q + 3}`, y: `${y}*2^-${bits}`, values: [m.g(t, y * 2 ** -bits), m.h(t)]};
  }));
  const input = points.map(({t, y}) => `g ${t} ${y}\nh ${t}\n`).join("");
  const wanted = execFileSync(path.join(folder, "f"), ["serve"], {input}).toString().split("\n").map(Number);
  points.flatMap(point => point.values).forEach((got, i) =>
    assert.ok(Math.abs(got - wanted[i]) <= 1e-12 * Math.abs(wanted[i]), `${got} is not ${wanted[i]}`));
  assert.ok(points.filter(point => point.values[0] !== 0).length > 30);
}

async function shoot(page, name) {
  for (const [width, height] of [[390, 800], [1024, 768], [1920, 1080]]) {
    await page.setViewportSize({width, height});
    await page.evaluate(() => new Promise(requestAnimationFrame));
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    if (process.env.SHOTS)
      await page.screenshot({path: path.join(process.env.SHOTS, `${name}-${width}.png`), fullPage: true});
  }
}

test("clicks, drags and keys, on the paper's example", async () => {
  const page = await open("exists x2. forall x1. x1 | x2"), text = id => page.textContent(id);
  await agrees(page, "exists x2. forall x1. x1 | x2");
  const strips = await page.locator("#strips").boundingBox();
  await page.mouse.move(strips.x + 50, strips.y + 50);
  await page.mouse.down();
  await page.mouse.move(strips.x + 34 + (strips.width - 34) * 12.5 / 32, strips.y + 50);
  await page.mouse.up();
  assert.match(await text("#readout"), /12 = 01100₂.*digit 1 = 2.*digit 2 rises/);
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("+");
  assert.deepEqual(await page.evaluate(() => [view.cursor, view.span]), [11.5, 16]);
  await page.keyboard.press("-");

  await page.selectOption("#method", "Euler");
  assert.match(await text("#solved"), /wrong digit in column 4/);
  await page.selectOption("#method", "RK4");
  await page.selectOption("#step", "8");
  assert.match(await text("#solved"), /every digit rightly.*is right/);
  await shoot(page, "paper");

  await page.click("#block1");
  assert.match(await text("#verdict"), /false/);
  await agrees(page, "forall x2. forall x1. x1 | x2");
  const tree = await page.locator("#tree").boundingBox();
  await page.click("#tree", {position: {x: 64 + (tree.width - 64) / 8, y: tree.height * 5 / 6}});
  assert.match(await text("#verdict"), /true/);
  await agrees(page, "forall x2. forall x1. true");
});

test("the largest pages", async () => {
  const deep = "forall f. exists e. forall d. exists c. forall b. exists a. (a ^ b) & (c ^ d) & (e | f)";
  await agrees(await open(deep), deep);
  const wide = "exists>=5 é, p, q. forall r, s. exists u, v, w, z. (é -> u) & (r ^ v) & (p | s | q) & !z";
  const page = await open(wide, "--construction", "blockwise");
  await agrees(page, wide, "--construction", "blockwise");
  await shoot(page, "wide");
  const refusal = spawnSync("qbfc", ["--emit", "html"], {input: `exists g. ${deep}`});
  assert.equal(refusal.status, 1);
  assert.match(refusal.stderr.toString(), /up to 2\^13 columns/);
});

test("the formula stays text", async () => {
  const page = await open("exists script. forall b'. script <- b'");
  assert.equal(await page.textContent("#formula"), "∃script∀b' script <- b'");
});
