/* What the user does to the page: buttons, keys, the mouse and fingers. */

/** @param {number} x */
function stepTo(x) {
  pause();
  moveCursor(x);
}

/** A cursor that is out of sight starts from the middle of the view. @param {number} columns */
function stepBy(columns) {
  const from = isCursorInSight() ? column() + columns : Math.floor(view.first + view.span / 2);
  stepTo(from + 0.5);
}

/** Puts the cursor into a column, and zooms in far enough to see it. @param {number} T */
function visit(T) {
  const span = Math.min(view.span, 32);
  look(T - span / 2, span);
  stepTo(T + 0.5);
}

/** @type {Record<string, () => void>} */
const actions = {
  back: () => stepBy(-1), forth: () => stepBy(1), play,
  in: () => zoom(0.5), out: () => zoom(2), whole: () => look(0, Infinity),
  left: () => look(view.first - view.span / 4), right: () => look(view.first + view.span / 4),
  leaf: () => flipLeaf(view.machine.leaf(column())), reset,
  answer: () => visit(view.machine.columns / 2), jump: () => visit(view.solved?.wrong?.T ?? 0),
};
for (const [id, action] of Object.entries(actions))
  element(id).onclick = action;
/* A button or a menu that a pointer has used gives up the focus, so that the keys move the cursor. */
let isUsingPointer = false;
addEventListener("pointerdown", () => isUsingPointer = true, true);
addEventListener("keydown", () => isUsingPointer = false, true);
for (const [kind, control] of Object.entries({click: HTMLButtonElement, change: HTMLSelectElement}))
  addEventListener(kind, () => {
    if (isUsingPointer && document.activeElement instanceof control)
      document.activeElement.blur();
  });

/* ---- Keys. Those that also scroll a page are ours only while the strips have the focus. ---- */

/** @type {Record<string, () => void>} */
const keys = {"ArrowLeft": actions.back, "ArrowRight": actions.forth, " ": play, "+": actions.in, "=": actions.in, "-": actions.out};
/** @type {Record<string, () => void>} */
const keysOfStrips = {Home: () => stepTo(0), End: () => stepTo(Infinity), PageUp: actions.left, PageDown: actions.right};
onkeydown = event => {
  const action = keys[event.key] ?? (event.target === strips ? keysOfStrips[event.key] : undefined);
  const isTaken = event.target instanceof HTMLSelectElement || (event.key === " " && event.target instanceof HTMLButtonElement);
  if (action && !isTaken && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    action();
  }
};

/* ---- The strips. A finger moves the cursor only by a tap or a sideways drag, and two fingers zoom. ---- */

/** Where each pointer is, from the strips' left edge. @type {Map<number, {x: number, y: number}>} */
const pointers = new Map();
let gesture = "", start = {x: 0, y: 0};
const offset = (/** @type {MouseEvent} */ event) => event.clientX - strips.getBoundingClientRect().left;
/** @param {{x: number, y: number}} a @param {{x: number, y: number}} b */
const gap = (a, b) => Math.max(20, Math.hypot(a.x - b.x, a.y - b.y));
const columnsPerPixel = () => view.span / strips.clientWidth;
const timeAt = (/** @type {number} */ x) => view.first + Math.max(0, Math.min(strips.clientWidth, x)) * columnsPerPixel();

strips.addEventListener("pointerdown", event => {
  if (event.button !== 0)
    return;
  strips.setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, {x: offset(event), y: event.clientY});
  start = {x: event.clientX, y: event.clientY};
  gesture = pointers.size > 1 ? "pinch" : event.pointerType === "touch" ? "tap" : event.shiftKey ? "pan" : "drag";
  if (gesture === "drag")
    stepTo(timeAt(offset(event)));
});
strips.addEventListener("pointermove", event => {
  const before = pointers.get(event.pointerId), x = offset(event);
  if (before === undefined)
    return;
  const now = {x, y: event.clientY};
  pointers.set(event.pointerId, now);
  const [other] = [...pointers].filter(([id]) => id !== event.pointerId).map(([, place]) => place);
  /* A finger that is about to scroll often slips sideways first, so a drag needs a longer way. */
  const across = Math.abs(event.clientX - start.x), down = Math.abs(event.clientY - start.y);
  if (gesture === "tap" && across > 16 && across > 2 * down)
    gesture = "drag";
  else if (gesture === "tap" && down > 8)
    gesture = "scroll";
  if (gesture === "drag")
    stepTo(timeAt(x));
  else if (gesture === "pan")
    look(view.first + (before.x - x) * columnsPerPixel());
  else if (gesture === "pinch" && other !== undefined)
    zoom(gap(before, other) / gap(now, other), timeAt(other.x));
});
/* The browser would take two fingers that move up and down for a scroll. */
strips.addEventListener("touchmove", event => {
  if (event.touches.length > 1 && event.cancelable)
    event.preventDefault();
}, {passive: false});
strips.addEventListener("pointerup", event => {
  if (pointers.delete(event.pointerId) && gesture === "tap")
    stepTo(timeAt(offset(event)));
});
strips.addEventListener("pointercancel", event => pointers.delete(event.pointerId));
strips.addEventListener("wheel", event => {
  /* A touchpad's pinch comes as a wheel with the control key. Some wheels count in lines. */
  const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
  event.preventDefault();
  look(view.first + event.deltaX * pixels * columnsPerPixel());
  zoom(2 ** (event.deltaY * pixels / (event.ctrlKey ? 60 : 240)), timeAt(offset(event)));
}, {passive: false});

/* ---- The tree, the table and the solver ---- */

tree.addEventListener("click", event => {
  const k = leafAt(tree, view.machine, event.offsetX, event.offsetY);
  if (k >= 0)
    flipLeaf(k);
});
tree.addEventListener("mousemove", event => {
  tree.style.cursor = leafAt(tree, view.machine, event.offsetX, event.offsetY) < 0 ? "" : "pointer";
});
/* During Play the entries are made anew in each frame, so a whole click would never land on one. */
element("table").onpointerdown = event => {
  if (event.button === 0 && event.target instanceof HTMLElement && event.target.dataset.column)
    stepTo(Number(event.target.dataset.column) + 0.5);
};
for (let steps = 0.25; steps <= 256 && steps * view.machine.columns <= 2 ** 20; steps *= 2)
  if (steps * view.machine.columns >= 1)
    stepChoice.add(new Option(steps > 1 ? `1/${steps} column` : `${1 / steps} × column`, String(steps), steps === 1, steps === 1));
/* After Back, a browser may restore the menus without an event of theirs. */
methodChoice.onchange = stepChoice.onchange = onpageshow = runSolver;

/* ---- The start ---- */

given.blocks.forEach((_, i) => element("prefix").prepend(
  make("button", "", {id: `block${i}`, title: "Flip this quantifier", onclick: () => flipQuantifier(i)})));
element("counts").hidden = !given.blocks.some(block => block.counts);
element("matrix").textContent = given.matrix || "ψ, which is too long to show here; the tree has its values";
for (const canvas of [strips, tree])
  new ResizeObserver(() => refresh(true)).observe(canvas);
reset();
