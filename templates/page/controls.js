/* What the user does to the page: buttons, keys, the mouse and fingers. */

/** @param {number} x */
function stepTo(x) {
  pause();
  moveTo(x);
}

/** @type {Record<string, () => void>} */
const actions = {
  back: () => stepTo(column() - 0.5), forth: () => stepTo(column() + 1.5), play,
  in: () => zoom(0.5), out: () => zoom(2),
  left: () => look(view.first - view.span / 4), right: () => look(view.first + view.span / 4),
  leaf: () => flipLeaf(view.machine.leaf(column())), reset,
  jump: () => stepTo((view.solved?.wrong?.T ?? 0) + 0.5),
};
for (const [id, action] of Object.entries(actions))
  element(id).onclick = action;
/* A button that the mouse has clicked gives up the focus, so that Space plays. */
addEventListener("click", event => {
  if (event.detail > 0 && event.target instanceof HTMLButtonElement)
    event.target.blur();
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

/** Where each pointer is, from the strips' left edge. @type {Map<number, number>} */
const pointers = new Map();
let gesture = "", start = {x: 0, y: 0};
const offset = (/** @type {MouseEvent} */ event) => event.clientX - strips.getBoundingClientRect().left;
const columnsPerPixel = () => view.span / strips.clientWidth;
const timeAt = (/** @type {number} */ x) => view.first + Math.max(0, Math.min(strips.clientWidth, x)) * columnsPerPixel();

strips.addEventListener("pointerdown", event => {
  if (event.button !== 0)
    return;
  strips.setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, offset(event));
  start = {x: event.clientX, y: event.clientY};
  gesture = pointers.size > 1 ? "pinch" : event.pointerType === "touch" ? "tap" : event.shiftKey ? "pan" : "drag";
  if (gesture === "drag")
    stepTo(timeAt(offset(event)));
});
strips.addEventListener("pointermove", event => {
  const before = pointers.get(event.pointerId), x = offset(event);
  if (before === undefined)
    return;
  pointers.set(event.pointerId, x);
  const [other] = [...pointers].filter(([id]) => id !== event.pointerId).map(([, place]) => place);
  const across = Math.abs(event.clientX - start.x), down = Math.abs(event.clientY - start.y);
  if (gesture === "tap" && Math.max(across, down) > 8)
    gesture = across > down ? "drag" : "scroll";
  if (gesture === "drag")
    stepTo(timeAt(x));
  else if (gesture === "pan")
    look(view.first + (before - x) * columnsPerPixel());
  else if (gesture === "pinch" && other !== undefined)
    zoom(Math.max(20, Math.abs(before - other)) / Math.max(20, Math.abs(x - other)), timeAt(other));
});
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
element("table").onclick = event => {
  if (event.target instanceof HTMLElement && event.target.dataset.column)
    stepTo(Number(event.target.dataset.column) + 0.5);
};
for (let steps = 0.25; steps <= 64 && steps * view.machine.columns <= 2 ** 17; steps *= 2)
  if (steps * view.machine.columns >= 1)
    stepChoice.add(new Option(steps > 1 ? `1/${steps} column` : `${1 / steps} × column`, String(steps), steps === 1, steps === 1));
/* After Back, a browser may restore the menus without an event of theirs. */
methodChoice.onchange = stepChoice.onchange = onpageshow = runSolver;

/* ---- The start ---- */

given.blocks.forEach((_, i) => element("prefix").prepend(
  make("button", "", {id: `block${i}`, title: "Flip this quantifier", onclick: () => flipQuantifiers([i])})));
element("matrix").textContent = given.matrix || "ψ, which is too long to show here; the tree has its values";
for (const canvas of [strips, tree])
  new ResizeObserver(() => refresh(true)).observe(canvas);
reset();
