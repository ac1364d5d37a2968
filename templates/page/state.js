/* The state of the page, and its showing. Whatever changes, it is drawn at most once in a frame. */
/* exported element, strips, tree, given, view, column, isCursorInSight, moveCursor, look, zoom, play, pause, flipLeaf,
   flipQuantifier, reset, runSolver */

const element = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
const strips = /** @type {HTMLCanvasElement} */ (element("strips"));
const tree = /** @type {HTMLCanvasElement} */ (element("tree"));
const methodChoice = /** @type {HTMLSelectElement} */ (element("method"));
const stepChoice = /** @type {HTMLSelectElement} */ (element("step"));

/** @type {{blocks: Block[], leaves: string, matrix: string, merges: boolean}} */
const given = JSON.parse(element("data").textContent ?? "");
/** The formula as it is shown. Its blocks stay apart, also where the machine merges them. */
let formula = {blocks: given.blocks, leaves: Array.from(given.leaves, Number)};
const build = () => new Machine(given.merges ? merged(formula.blocks) : formula.blocks, formula.leaves);
/** @type {View} */
const view = {machine: build(), cursor: 1.5, first: 0, span: Infinity, solved: null};
const column = () => Math.floor(view.cursor);
let frame = 0, playing = 0, isFieldStale = true, treeColumn = NaN, firstInTable = 0;
/** @type {string[]} */
let longest = [];

/** @param {string} tag @param {string | number} text @param {object} [more] */
function make(tag, text, more = {}) {
  return Object.assign(document.createElement(tag), {textContent: String(text), ...more});
}

function showTable() {
  const m = view.machine, T = column(), j = m.row(T), table = element("table");
  const cell = parseFloat(getComputedStyle(table).fontSize) * (0.5 * String(m.columns).length + 0.9);
  const count = Math.min(m.columns + 1, Math.floor(tree.clientWidth / cell));
  /* The table stays where it is for as long as it shows the cursor's column. */
  if (T < firstInTable || T >= firstInTable + count)
    firstInTable = T - (count >> 1);
  const from = firstInTable = Math.max(0, Math.min(firstInTable, m.columns + 1 - count));
  table.replaceChildren(...m.H.map((row, i) => {
    const tr = make("tr", "");
    tr.append(make("th", i === 0 ? "T" : `H${i}`));
    for (let k = from; k < from + count; k++) {
      const entry = make(i === 0 ? "th" : "td", i === 0 ? k : row[k],
        {className: k !== T ? "" : i === j && i > 0 ? "read" : "now"});
      entry.dataset.column = String(k);
      tr.append(entry);
    }
    return tr;
  }));
}

function showFacts() {
  const facts = Object.entries(factsAt(view.machine, column(), view.cursor));
  element("readout").replaceChildren(...facts.map(([term, fact], i) => {
    const pair = make("div", ""), box = make("dd", "");
    box.dataset.longest = longest[i];
    box.append(make("span", fact));
    pair.append(make("dt", term), box);
    return pair;
  }));
  strips.ariaValueNow = String(column());
  strips.ariaValueText = facts.map(fact => fact.join(" ")).join(", ");
}

function showCursor() {
  const share = (view.cursor - view.first) / view.span;
  element("cursor").hidden = !isCursorInSight();
  element("cursor").style.left = `${100 * share}%`;
  Object.assign(element("away"), {hidden: isCursorInSight(), className: share > 1 ? "later" : "",
    textContent: share > 1 ? "cursor ▶" : "◀ cursor"});
}

function showAxis() {
  element("axis").replaceChildren(...ticks(view, strips.clientWidth).map((tick, k, all) => {
    const label = make("span", tick), share = k / (all.length - 1);
    label.style.left = `${100 * share}%`;
    label.style.setProperty("--lean", Number.isInteger(share) ? `${100 * share}%` : "50%");
    return label;
  }));
}

function show() {
  const m = view.machine, T = column();
  frame = 0;
  showFacts();
  showCursor();
  showTable();
  element("leaf").toggleAttribute("disabled", m.row(T) !== 0);
  if (isFieldStale) {
    showAxis();
    drawStrips(strips, view);
  }
  if (isFieldStale || T !== treeColumn)
    drawTree(tree, m, T, given.leaves);
  isFieldStale = false;
  treeColumn = T;
}

/** @param {boolean} withField */
function refresh(withField) {
  isFieldStale ||= withField;
  frame ||= requestAnimationFrame(show);
}

/* ---- Time ---- */

/** @param {number} first @param {number} [span] */
function look(first, span = view.span) {
  const before = [view.first, view.span], columns = view.machine.columns;
  view.span = Math.max(1, Math.min(columns, span));
  view.first = Math.max(0, Math.min(columns - view.span, first));
  refresh(view.first !== before[0] || view.span !== before[1]);
}

const isCursorInSight = () => view.cursor >= view.first && view.cursor <= view.first + view.span;

/** A cursor that leaves the view takes it along, half a view at a time. @param {number} x */
function moveCursor(x) {
  view.cursor = Math.max(0, Math.min(view.machine.columns, x));
  look(isCursorInSight() ? view.first : view.cursor - view.span / 2);
}

/** The time `fixed` keeps its place on the screen. @param {number} factor @param {number} [fixed] */
function zoom(factor, fixed = isCursorInSight() ? view.cursor : view.first + view.span / 2) {
  const span = Math.max(1, Math.min(view.machine.columns, view.span * factor));
  look(fixed - (fixed - view.first) * span / view.span, span);
}

function pause() {
  cancelAnimationFrame(playing);
  playing = 0;
  element("play").textContent = "Play";
}

/** It starts within the view. */
function play() {
  if (playing)
    return pause();
  if (!isCursorInSight() || view.cursor === view.machine.columns)
    moveCursor(view.first);
  let before = performance.now();
  /** @param {number} now */
  const advance = now => {
    moveCursor(view.cursor + Math.max(0, now - before) / 1000 * Math.max(1, view.span / 16));
    before = now;
    playing = requestAnimationFrame(advance);
    if (view.cursor === view.machine.columns)
      pause();
  };
  playing = requestAnimationFrame(advance);
  element("play").textContent = "Pause";
}

/* ---- The formula ---- */

function runSolver() {
  const m = view.machine, method = METHODS[methodChoice.value];
  view.solved = method ? m.solve(method, Math.max(Number(stepChoice.value), 1 / m.columns)) : null;
  element("solved").textContent = view.solved ? solverReport(m, view.solved) :
    "A solver in doubles is drawn in green, over the exact digits.";
  element("jump").hidden = !view.solved?.wrong;
  refresh(true);
}

/** The cursor and the view keep their times t. @param {typeof formula} next */
function setFormula(next) {
  formula = next;
  const m = build(), scale = m.columns / view.machine.columns, truth = m.H[m.P][m.columns];
  const flips = m.leaves.filter((leaf, k) => leaf !== Number(given.leaves[k])).length;
  view.machine = m;
  view.cursor *= scale;
  look(view.first * scale, view.span * scale);
  strips.ariaValueMax = String(m.columns);
  document.body.style.setProperty("--rows", String(m.P));
  longest = longestFacts(m);

  formula.blocks.forEach((block, i) => element(`block${i}`).textContent = quantifier(block));
  element("verdict").replaceChildren("It is ", make("b", truth ? "true" : "false"),
    `, so h(1) = ${truth ? powerOfTwo(-m.b * m.P) : 0}.`);
  element("matrix").classList.toggle("changed", flips > 0);
  element("flips").textContent = flips ? `Flips have changed ψ at ${flips} of its leaves.` : "";
  showLabels();
  runSolver();
}

/** The labels of the strips, and the tree's buttons: one for each quantifier, also where a level has several. */
function showLabels() {
  const m = view.machine, focused = document.activeElement?.id;
  element("digits").replaceChildren(...m.H.slice(1).map((_, i) => {
    const label = make("div", ""), text = i + 1 < m.P ? quantifier(m.blocks[i]) : "the answer";
    label.append(make("b", `digit ${i + 1}`), make("span", text, {title: text}));
    return label;
  }));
  element("levels").replaceChildren(...m.blocks.map(block => {
    const level = make("div", "");
    formula.blocks.forEach((part, i) => {
      if (block.names.includes(part.names[0]))
        level.prepend(make("button", quantifier(part),
          {id: `level${i}`, title: `Flip ${quantifier(part)}`, onclick: () => flipQuantifier(i)}));
    });
    return level;
  }).reverse(), make("div", "ψ"));
  if (focused?.startsWith("level"))
    element(focused).focus();
}

function reset() {
  setFormula({blocks: given.blocks, leaves: Array.from(given.leaves, Number)});
}

/** @param {number} k */
function flipLeaf(k) {
  setFormula({...formula, leaves: formula.leaves.map((leaf, i) => i === k ? 1 - leaf : leaf)});
}

/** ∃ and ∀ become each other. One that was given with a count goes round through ∃, ∀ and itself.
 * @param {number} chosen */
function flipQuantifier(chosen) {
  setFormula({...formula, blocks: formula.blocks.map((block, i) => {
    if (i !== chosen)
      return block;
    if (!block.counts && block.least > 1 && given.blocks[i].counts)
      return given.blocks[i];
    return {...block, counts: false, least: block.counts || block.least > 1 ? 1 : 2 ** block.names.length};
  })});
}
