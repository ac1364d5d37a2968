/* Drives the page in the BROWSER chrome or firefox, and holds it to the C machine. With SHOTS=FOLDER it keeps
 * screenshots. */
/* global view, moveCursor, look */
const assert = require("node:assert/strict");
const {execFileSync, execSync, spawnSync} = require("node:child_process");
const fs = require("node:fs"), os = require("node:os"), path = require("node:path");
const {after, before, test} = require("node:test");
const puppeteer = require("puppeteer-core");

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "qbfc-page-"));
let browser;
const BROWSERS = {
  chrome: {browser: "chrome", executablePath: "/usr/bin/chromium", args: ["--no-sandbox"]},
  firefox: {browser: "firefox", executablePath: "/usr/bin/firefox-esr"},
};
const isChrome = process.env.BROWSER !== "firefox";
before(async () => browser = await puppeteer.launch({...BROWSERS[process.env.BROWSER ?? "chrome"],
  defaultViewport: {width: 1280, height: 720}}));
after(async () => {
  await browser.close();
  fs.rmSync(folder, {recursive: true});
});

const drawn = page => page.evaluate(() => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done))));
const text = async (page, selector) => {
  await drawn(page);
  return (await page.$eval(selector, e => e.textContent)).replace(/[\u2068\u2069]/g, "");
};
const box = (page, selector) => page.$eval(selector, e => e.getBoundingClientRect().toJSON());
const state = page => page.evaluate(() => [view.cursor, view.first, view.span]);
const PAPER = "exists x2. forall x1. x1 | x2";
const SIX = "forall a. exists b. forall c. exists d. forall e. exists f. (a ^ b) & (c ^ d) & (e | f)";

async function open(formula, ...options) {
  const file = path.join(folder, "f.html"), page = await browser.newPage();
  execFileSync("qbfc", ["--emit", "html", "-o", file, ...options], {input: formula});
  page.on("pageerror", error => assert.fail(error));
  await page.goto(`file://${file}`);
  await drawn(page);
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
  for (const [width, height] of [[390, 720], [1024, 768], [1920, 1080], [1280, 720]]) {
    await page.setViewport({width, height});
    await drawn(page);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    const overflowing = await page.$$eval("dd, #formula, #verdict, #solver", all =>
      all.filter(e => e.scrollHeight > e.clientHeight + 2 || e.scrollWidth > e.clientWidth + 2).map(e => e.textContent));
    assert.deepEqual(overflowing, [], `no box overflows at ${width}`);
    if (name === "paper" && width > 900)
      assert.ok(await page.evaluate(() => document.documentElement.scrollHeight <= innerHeight), `all fits at ${width}`);
    if (process.env.SHOTS)
      await page.screenshot({path: path.join(process.env.SHOTS, `${name}-${width}-${process.env.BROWSER}.png`), fullPage: true});
  }
}

test("clicks, drags and keys, on the paper's example", async () => {
  const page = await open(PAPER), strips = await box(page, "#strips");
  await agrees(page, PAPER);
  await page.mouse.move(strips.x + 50, strips.y + 50);
  await page.mouse.down();
  await page.mouse.move(strips.x + strips.width * 12.5 / 32, strips.y + 50);
  await page.mouse.up();
  assert.match(await text(page, "#readout"), /12 = 01100₂.*B = 2¹⁰2·2⁻¹⁰.*digit 1 = 2; ∀ needs 2.*digit 2 rises/);
  await page.$eval("#strips", (e, at) => e.dispatchEvent(new PointerEvent("pointerdown", {button: 2, ...at})),
    {clientX: strips.x + 9, clientY: strips.y + 9});
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("+");
  assert.deepEqual(await page.evaluate(() => [view.cursor, view.span]), [11.5, 16]);
  await page.mouse.wheel({deltaY: -3000});
  await page.waitForFunction(() => view.span === 1);
  await page.mouse.wheel({deltaY: 3000});
  await page.waitForFunction(() => view.span === 32);
  await page.keyboard.press("End");
  assert.match(await text(page, "#readout"), /32 = .*1·2⁻³⁰.*digit 3 is the answer/);
  await page.click('td[data-column="27"]');
  assert.match(await text(page, "#readout"), /27 = .*ψ = 1 at x2=0 x1=1/);

  await page.select("#method", "Euler");
  assert.match(await text(page, "#solved"), /column 4 its digit 1 is 0, where the exact one is 1/);
  await page.click("#jump");
  assert.equal(await page.evaluate(() => view.cursor), 4.5);
  await page.keyboard.press(" ");
  assert.equal(await text(page, "#play"), "Pause");
  await page.click("#back");
  assert.equal(await text(page, "#play"), "Play");
  await page.select("#method", "RK4");
  await page.select("#step", "8");
  assert.match(await text(page, "#solved"), /every digit rightly.*is right/);
  await shoot(page, "paper");

  await page.click("#block1");
  const tree = await box(page, "#tree");
  await page.mouse.click(tree.x + tree.width / 4, tree.y + tree.height * 5 / 6);
  assert.match(await text(page, "#verdict"), /It is false/);
  await page.mouse.click(tree.x + tree.width / 8, tree.y + tree.height * 5 / 6);
  assert.match(await text(page, "#verdict"), /It is true/);
  assert.match(await text(page, "#flips"), /changed ψ at 1 of its leaves/);
  await agrees(page, "forall x2. forall x1. true");
});

test("each flip of a quantifier gives what C gives for the formula then shown", async () => {
  const counting = "exists>=5 é, p, q. forall r, s. exists u, v. (é -> u) & (r ^ v) & (p | s | q)";
  for (const [formula, construction, flips] of [[PAPER, "block", [0, 1, 0]], [PAPER, "blockwise", [0, 1, 0]],
    [counting, "blockwise", [2, 2, 1, 0, 2]]]) {
    const page = await open(formula, "--construction", construction);
    for (const i of flips) {
      await page.click(`#block${i}`);
      await drawn(page);
      const prefix = await page.$$eval("#prefix button", all => all.map(e => e.textContent).join(". "));
      const shown = `${prefix}. ${await text(page, "#matrix")}`.replace(/[\u2068\u2069]/g, "").replace("∃≥", "exists>=");
      await agrees(page, shown, "--construction", construction);
    }
    await shoot(page, `${construction}-${flips.length}`);
  }
});

test("a second click on a quantifier of the tree undoes the first, and keeps the focus", async () => {
  const page = await open(PAPER, "--construction", "blockwise");
  await page.focus("#level1");
  for (const prefix of ["∀x2∀x1", "∃x2∀x1"]) {
    await page.keyboard.press("Enter");
    assert.equal(await text(page, "#prefix"), prefix);
  }
});

test("the solver's report names the cause of a wrong answer", async () => {
  const page = await open("exists a, b. forall c, d. exists e, f. (a | c | e) & (b | d | f)", "--construction", "blockwise");
  await page.select("#method", "Euler");
  for (const [steps, report] of [["1", /error of its steps/], ["8", /which is right/], ["16", /rightly.*wrong.*rounding/]]) {
    await page.select("#step", steps);
    assert.match(await text(page, "#solved"), report);
  }
});

test("nothing moves under the pointer, and the cursor is never lost", async () => {
  const page = await open(SIX), heights = new Set();
  for (const x of [0, 1.5, 4224.2, 4369.5, 8192]) {
    await page.evaluate(x => moveCursor(x), x);
    await drawn(page);
    heights.add((await box(page, "#strips")).height);
    assert.equal(await page.$eval("#leaf", e => e.disabled), Math.floor(x) % 2 === 0);
  }
  assert.equal(heights.size, 1);
  const strips = await box(page, "#strips"), quarter = await box(page, "#axis span:nth-child(2)");
  assert.ok(Math.abs(quarter.x + quarter.width / 2 - strips.x - strips.width / 4) < 2, "0.25 stands at t = 0.25");

  await page.evaluate(() => look(100, 10));
  assert.equal(await text(page, "#away"), "cursor ▶");
  await page.click("#forth");
  assert.deepEqual(await state(page), [105.5, 100, 10]);
  await page.click("#answer");
  assert.match(await text(page, "#readout"), /digit 7 rises/);
  await page.click("#whole");
  assert.deepEqual(await state(page), [4096.5, 0, 8192]);

  await page.click("#play");
  await (await page.$("#table")).scrollIntoView();
  const table = await box(page, "#table"), at = [table.x + table.width / 3, table.bottom - 8];
  await page.mouse.click(...at, {delay: 60});
  assert.equal(await text(page, "#play"), "Play");
  const [first] = await state(page);
  await page.mouse.click(...at);
  assert.equal((await state(page))[0], first);
});

/* Only Chromium can be sent several fingers. */
test("two fingers zoom, and a scroll moves no cursor", {skip: !isChrome}, async () => {
  const page = await open(SIX), touch = await page.createCDPSession();
  await page.setViewport({width: 390, height: 720, hasTouch: true});
  await drawn(page);
  const {x, y} = await box(page, "#strips");
  const swipe = async fingers => {
    for (let k = 0; k <= 8; k++)
      await touch.send("Input.dispatchTouchEvent", {type: k ? "touchMove" : "touchStart", touchPoints: fingers(k)});
    await touch.send("Input.dispatchTouchEvent", {type: "touchEnd", touchPoints: []});
    await drawn(page);
  };
  await swipe(k => [{x: x + 100 - 8 * k, y: y + 150, id: 1}, {x: x + 140 + 8 * k, y: y + 150, id: 2}]);
  assert.ok((await state(page))[2] < 4096);
  await swipe(k => [{x: x + 100, y: y + 130 - 8 * k, id: 1}, {x: x + 100, y: y + 170 + 8 * k, id: 2}]);
  assert.ok((await state(page))[2] < 1024);
  await swipe(k => [{x: x + 100 + 9 * Math.sign(k), y: y + 200 - (k > 1 ? 20 : 7) * k}]);
  assert.ok(await page.evaluate(() => scrollY) > 0);
  assert.equal((await state(page))[0], 1.5);
});

test("on the largest page the cursor redraws no field", async () => {
  const page = await open(SIX);
  await agrees(page, SIX);
  await page.select("#method", "RK4");
  assert.match(await text(page, "#solved"), /a double has 53/);
  await page.evaluate(() => moveCursor(4369.5));
  await shoot(page, "six");
  await page.evaluate(() => moveCursor(1.5));
  await drawn(page);
  await page.evaluate(() => {
    const paint = CanvasRenderingContext2D.prototype.drawImage;
    window.paints = 0;
    CanvasRenderingContext2D.prototype.drawImage = function (...values) {
      window.paints++;
      return paint.apply(this, values);
    };
  });
  for (let k = 0; k < 5; k++)
    await page.keyboard.press("ArrowRight");
  assert.match(await text(page, "#readout"), /6 = /);
  assert.equal(await page.evaluate(() => window.paints), 0);

  await page.setViewport({width: 390, height: 800});
  await drawn(page);
  assert.ok(await page.evaluate(() => window.paints) > 0);

  const refusal = spawnSync("qbfc", ["--emit", "html"], {input: `exists g. ${SIX}`});
  assert.equal(refusal.status, 1);
  assert.match(refusal.stderr.toString(), /up to 2\^13 columns/);
});

test("the formula stays text, with one spelling of each name", async () => {
  assert.equal(await text(await open("exists script. forall b'. script <- b'"), "#formula"), "∃script∀b' script ← b'");
  assert.equal(await text(await open("p cnf 2 1\ne 2 0\na 1 0\n1 -2 0\n"), "#formula"), "∃v2∀v1 v1 ∨ ¬v2");
  assert.equal(await (await open("forall שלום. exists בית. שלום | בית")).$eval("#matrix", e => e.textContent),
    "\u2068שלום\u2069 ∨ \u2068בית\u2069");
  const gates = Array.from({length: 7}, (_, i) => `g${i + 1} = xor(g${i}, -g${i})\nh${i} = or(${`g${i + 1}, `.repeat(9)}a)`);
  const page = await open(`exists(a)\noutput(h6)\ng0 = and(a, a)\n${gates.join("\n")}`);
  assert.match(await text(page, "#matrix"), /too long to show/);
});
