/* The state of the page, its text, and what the user does to it. The user's names go in only as text. */

const element = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
const strips = /** @type {HTMLCanvasElement} */ (element("strips"));
const tree = /** @type {HTMLCanvasElement} */ (element("tree"));
const methodChoice = /** @type {HTMLSelectElement} */ (element("method"));
const stepChoice = /** @type {HTMLSelectElement} */ (element("step"));

/** @type {{blocks: Block[], leaves: string, matrix: string}} */
const given = JSON.parse(element("data").textContent ?? "");
const original = () => new Machine(structuredClone(given.blocks), Array.from(given.leaves, Number));
/** @type {View} */
const view = {machine: original(), cursor: 1.5, first: 0, span: 0, solved: null};
const columns = view.span = view.machine.columns;
const column = () => Math.min(Math.floor(view.cursor), columns - 1);
let playing = 0;

/** @param {string} tag @param {string | number} text @param {string} [style] */
function make(tag, text, style = "") {
  return Object.assign(document.createElement(tag), {textContent: String(text), className: style});
}

function showCursor() {
  const m = view.machine, T = column(), j = m.row(T), leaf = m.leaf(T);
  const names = m.blocks.flatMap(block => [...block.names].reverse());
  const step = j < 0 ? 0 : m.G(j, T, m.H[j][T]);
  const facts = {
    "column T": `${T} = ${T.toString(2).padStart(m.Q, "0")}₂`,
    "assignment": names.map((name, k) => `${name}=${leaf >> k & 1}`).reverse().join(" ") || "none",
    "active row": j < 0 ? "none" : String(j),
    "g reads": j < 0 ? "nothing" : j === 0 ? `ψ = ${m.leaves[leaf]}` : `digit ${j} = ${m.H[j][T]}`,
    "so": step === 0 ? "h rests" : `digit ${j + 1} ${step > 0 ? "rises" : "falls"}`,
  };
  element("readout").replaceChildren(...Object.entries(facts).map(([term, fact]) => {
    const pair = make("div", "");
    pair.append(make("dt", term), make("dd", fact));
    return pair;
  }));
  strips.ariaValueNow = String(T);
  strips.ariaValueText = Object.entries(facts).map(fact => fact.join(" ")).join(", ");

  const count = Math.min(columns + 1, Math.floor(tree.clientWidth / (m.Q > 9 ? 46 : 34)) - 1);
  const from = Math.max(0, Math.min(T - (count >> 1), columns + 1 - count));
  element("table").replaceChildren(...m.H.map((row, i) => {
    const tr = make("tr", "");
    tr.append(make("th", i === 0 ? "T" : `H${i}`));
    for (let k = from; k < from + count; k++)
      tr.append(make(i === 0 ? "th" : "td", i === 0 ? k : row[k], k !== T ? "" : i === j && i > 0 ? "read" : "now"));
    return tr;
  }));
  drawStrips(strips, view);
  drawTree(tree, view);
}

/** @param {Machine} m */
function showMachine(m) {
  view.machine = m;
  const truth = m.H[m.P][columns], turned = m.leaves.filter((leaf, k) => leaf !== Number(given.leaves[k])).length;
  m.blocks.forEach((block, i) => element(`block${i}`).textContent = quantifier(block));
  element("matrix").textContent = given.matrix + (turned ? `, turned at ${turned} of its leaves` : "");
  element("verdict").replaceChildren("The formula is ", make("b", truth ? "true" : "false"), ", and so h(1) = ",
    ...truth ? ["2", make("sup", `−${m.b * m.P}`), "."] : ["0."]);

  const method = METHODS[methodChoice.value], s = view.solved = method ? m.solve(method, Number(stepChoice.value)) : null;
  const end = s ? s.y[s.y.length - 1] * 2 ** (m.b * m.P) : 0;
  element("solved").textContent = !s ? "A solver in doubles is drawn in red over the exact digits." :
    (s.wrong < 0 ? "It reads every digit rightly." : `It first reads a wrong digit in column ${Math.floor(s.wrong / s.steps)}.`) +
    ` Its last digit ends at ${Number(end.toPrecision(3))}, which is ${Math.abs(end - truth) < 0.5 ? "right" : "wrong"}.`;
  showCursor();
}

/** @param {number} first @param {number} [span] */
function look(first, span = view.span) {
  view.span = Math.max(Math.min(4, columns), Math.min(columns, span));
  view.first = Math.max(0, Math.min(columns - view.span, Math.round(first)));
  showCursor();
}

/** @param {number} x */
function moveTo(x) {
  view.cursor = Math.max(0, Math.min(columns, x));
  look(Math.max(Math.ceil(view.cursor - view.span), Math.min(view.first, Math.floor(view.cursor))));
}

/** @param {number} factor */
function zoom(factor) {
  const span = Math.max(4, view.span * factor);
  look(view.cursor - span / 2, span);
}

function play() {
  let before = performance.now();
  /** @param {number} now */
  const frame = now => {
    moveTo(view.cursor + Math.max(0, now - before) / 1000 * Math.max(2, view.span / 16));
    before = now;
    playing = requestAnimationFrame(frame);
    if (view.cursor === columns)
      play();
  };
  cancelAnimationFrame(playing);
  if (!playing && view.cursor === columns)
    moveTo(0);
  playing = playing ? 0 : requestAnimationFrame(frame);
  element("play").textContent = playing ? "Pause" : "Play";
}

/** @param {number} k */
function turnLeaf(k) {
  const {blocks, leaves} = view.machine;
  showMachine(new Machine(blocks, leaves.map((leaf, i) => i === k ? 1 - leaf : leaf)));
}

/** A count goes round through ∃, ∀ and itself. @param {number} i */
function turnQuantifier(i) {
  const {blocks, leaves} = view.machine, all = 2 ** blocks[i].names.length;
  const round = [...new Set([1, all, given.blocks[i].least])];
  blocks[i].least = round[(round.indexOf(blocks[i].least) + 1) % round.length];
  showMachine(new Machine(blocks, leaves));
}

/** @type {Record<string, () => void>} */
const actions = {
  back: () => moveTo(column() - 0.5), forth: () => moveTo(column() + 1.5), play,
  in: () => zoom(0.5), out: () => zoom(2),
  left: () => look(view.first - view.span / 4), right: () => look(view.first + view.span / 4),
  leaf: () => turnLeaf(view.machine.leaf(column())), reset: () => showMachine(original()),
};
/** @type {Record<string, () => void>} */
const keys = {
  "ArrowLeft": actions.back, "ArrowRight": actions.forth, "Home": () => moveTo(0), "End": () => moveTo(columns),
  " ": play, "+": actions.in, "=": actions.in, "-": actions.out, "PageUp": actions.left, "PageDown": actions.right,
};
for (const [id, action] of Object.entries(actions))
  element(id).onclick = action;
onkeydown = event => {
  const taken = event.target instanceof HTMLSelectElement || (event.key === " " && event.target instanceof HTMLButtonElement);
  if (keys[event.key] && !taken && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    keys[event.key]();
  }
};

strips.onpointerdown = (/** @type {PointerEvent} */ down) => {
  const {first, span} = view, scale = span / (strips.clientWidth - STRIP_MARGIN);
  strips.setPointerCapture(down.pointerId);
  strips.onpointermove = event => down.shiftKey ? look(first - (event.offsetX - down.offsetX) * scale) :
    moveTo(view.first + (event.offsetX - STRIP_MARGIN) * scale);
  strips.onpointermove(down);
};
strips.onlostpointercapture = () => strips.onpointermove = null;
tree.onclick = (/** @type {MouseEvent} */ event) => {
  const m = view.machine, level = Math.floor((1 - event.offsetY / tree.clientHeight) * m.P);
  if (level > 0 && level < m.P)
    turnQuantifier(level - 1);
  else if (event.offsetX >= TREE_MARGIN)
    turnLeaf(Math.floor((event.offsetX - TREE_MARGIN) / (tree.clientWidth - TREE_MARGIN) * m.leaves.length));
};

given.blocks.forEach((_, i) => element("prefix").prepend(
  Object.assign(make("button", ""), {id: `block${i}`, title: "Turn this quantifier", onclick: () => turnQuantifier(i)})));
for (let steps = 0.25; steps <= 64 && steps * columns <= 2 ** 17; steps *= 2)
  if (steps * columns >= 1)
    stepChoice.add(new Option(steps > 1 ? `1/${steps} column` : `${1 / steps} × column`, String(steps), false, steps === 1));
methodChoice.onchange = stepChoice.onchange = () => showMachine(view.machine);
onresize = showCursor;
strips.ariaValueMax = String(columns - 1);
showMachine(view.machine);
