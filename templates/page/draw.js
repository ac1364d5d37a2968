/* The two canvases. Time is counted in columns. Their labels and the cursor are elements above them. */
/* exported drawStrips, drawTree, leafAt, ticks */

/**
 * @typedef {object} View
 * @property {Machine} machine
 * @property {number} cursor
 * @property {number} first time in sight
 * @property {number} span
 * @property {ReturnType<Machine["solve"]> | null} solved
 */

const INK = "#1d2330", FAINT = "#c9ccd6", CURSOR = "#5b3fc4", WRONG = "#d1204b", SOLVER = "#00876c";
const RISES = "250 150 70", FALLS = "100 165 220", LEVELS = 48, LARGEST_NODE = 13;

/** A cleared context that counts in CSS pixels, in the page's own font. @param {HTMLCanvasElement} canvas */
function prepare(canvas) {
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = `${0.85 * parseFloat(getComputedStyle(canvas).fontSize)}px system-ui, sans-serif`;
  pen.textBaseline = "middle";
  return pen;
}

/** @param {CanvasRenderingContext2D} pen @param {string} colour @param {number} width @param {number[][]} points */
function line(pen, colour, width, points) {
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.lineJoin = "round";
  pen.beginPath();
  points.forEach(([x, y]) => pen.lineTo(x, y));
  pen.stroke();
}

/** @param {CanvasRenderingContext2D} pen @param {string} colour @param {number[]} centre @param {number} radius */
function disc(pen, colour, [x, y], radius) {
  pen.fillStyle = colour;
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
}

/* ---- The strips ---- */

/**
 * One strip: digit i, from `top` down. It shows the digits from -0.2 to 1.3 times its largest.
 * @typedef {{i: number, top: number, depth: number, most: number,
 *            across: (x: number) => number, up: (z: number) => number}} Strip
 */

/** Row i's field is the same in all its columns but for the sign, so it is painted once for each.
 * @param {Machine} m @param {Strip} strip @param {string} colour */
function fieldColumn(m, {i, most}, colour) {
  const canvas = new OffscreenCanvas(1, LEVELS);
  const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (canvas.getContext("2d"));
  for (let k = 0; k < LEVELS; k++) {
    const g = m.bracket(i, 2 ** m.zeros[i], most * (1.3 - 1.5 * (k + 0.5) / LEVELS));
    pen.fillStyle = `rgb(${colour} / ${Math.abs(g)})`;
    pen.fillRect(0, k, 1, 1);
  }
  return canvas;
}

/** @param {CanvasRenderingContext2D} pen @param {View} view @param {Strip} strip */
function drawField(pen, {machine: m, first, span}, strip) {
  const {i, top, depth, across} = strip, wide = across(1) - across(0);
  const columns = i < m.P ? [RISES, FALLS].map(colour => fieldColumn(m, strip, colour)) : [];
  for (let T = Math.floor(first); T < first + span; T++) {
    const j = m.row(T);
    if (j === i) {
      pen.drawImage(columns[Number(m.G(i, T, m.most(i)) < 0)], across(T), top, Math.max(wide, 1.5), depth);
    } else if (j === 0 && i === 1 && m.G(0, T, 0) !== 0) { /* Row 0 ignores y, so it is a band. */
      pen.fillStyle = `rgb(${m.G(0, T, 0) > 0 ? RISES : FALLS})`;
      pen.fillRect(across(T), top + depth - 6, wide, 6);
    }
  }
}

/**
 * A solver's error in one digit is huge in the units of the next. So a later digit is drawn only at
 * the edges of columns where all before it are 0, as they are whenever g reads it.
 * @param {CanvasRenderingContext2D} pen @param {View} view @param {Strip} strip
 */
function drawSolver(pen, {machine: m, first, span, solved}, {i, most, across, up}) {
  if (!solved)
    return;
  const gap = 7 / (across(1) - across(0)), stride = i === 1 ? 1 : Math.max(1, solved.steps), points = [];
  let last = -Infinity;
  for (let k = Math.floor(first * solved.steps / stride) * stride; k < solved.y.length; k += stride) {
    const x = k / solved.steps, isAlone = m.H.slice(1, i).every(row => row[x] === 0);
    if (isAlone && x - last >= (i === 1 ? gap / 14 : gap)) {
      const z = m.digit(i, x) + (solved.y[k] - m.h(x / m.columns)) * 2 ** (m.b * i);
      points.push([across(x), up(Math.max(-0.15 * most, Math.min(1.25 * most, z)))]);
      last = x;
    }
    if (x > first + span)
      break;
  }
  if (i === 1)
    line(pen, SOLVER, 1.5, points);
  else
    points.forEach(point => disc(pen, SOLVER, point, 2.8));
}

/** The edges and the numbers of the columns, once there is room for them.
 * @param {CanvasRenderingContext2D} pen @param {View} view @param {number} width @param {number} height */
function drawColumns(pen, {first, span}, width, height) {
  const wide = width / span;
  if (wide < pen.measureText(String(Math.ceil(first + span))).width + 16)
    return;
  pen.textAlign = "center";
  pen.fillStyle = "#596072";
  for (let T = Math.floor(first); T < first + span; T++) {
    const left = (T - first) * wide;
    line(pen, "#7b819455", 1, [[left, 0], [left, height]]);
    pen.fillText(String(T), Math.max(left, 0) / 2 + Math.min(left + wide, width) / 2, height - 14);
  }
}

/** @param {HTMLCanvasElement} canvas @param {View} view */
function drawStrips(canvas, view) {
  const {machine: m, first, span, solved} = view, pen = prepare(canvas);
  const width = canvas.clientWidth, tall = canvas.clientHeight / m.P;
  const across = (/** @type {number} */ x) => (x - first) / span * width;
  /* With many columns to a pixel, every edge is a point, so that no spike is lost. */
  const each = Math.max(1, 2 ** Math.ceil(Math.log2(width / 2 / span))), start = Math.floor(first);
  const times = Array.from({length: (Math.ceil(first + span) - start) * each + 1}, (_, k) => start + k / each);

  for (let i = 1; i <= m.P; i++) {
    const most = i < m.P ? m.most(i) : 1, top = (i - 1) * tall, depth = tall - 5;
    const up = (/** @type {number} */ z) => top + depth * (1.3 - z / most) / 1.5;
    const strip = {i, top, depth, most, across, up};
    pen.fillStyle = "#f6f6f9";
    pen.fillRect(0, top, width, depth);
    drawField(pen, view, strip);
    /* Where the digit is level on both sides of a point, the point is left out. */
    const digits = times.map(x => m.digit(i, x));
    line(pen, INK, span > 512 ? 1 : 2.2, times.flatMap((x, k) =>
      digits[k - 1] === digits[k] && digits[k + 1] === digits[k] ? [] : [[across(x), up(digits[k])]]));
    drawSolver(pen, view, strip);
    pen.fillStyle = "#596072";
    pen.fillText(String(most), 3, up(most));
    if (solved?.wrong?.row === i) {
      pen.strokeStyle = WRONG;
      pen.lineWidth = 3;
      pen.strokeRect(across(solved.wrong.T), top + 1.5, Math.max(across(1) - across(0), 3), depth - 3);
    }
  }
  drawColumns(pen, view, width, canvas.clientHeight);
}

/** Labels for the axis, as many as fit. @param {View} view @param {number} width */
function ticks({machine, first, span}, width) {
  const places = Math.min(6, Math.ceil(Math.log10(machine.columns / span)) + 2), parts = width < 400 ? 2 : 4;
  return Array.from({length: parts + 1}, (_, k) =>
    (k === 0 ? "t = " : "") + Number(((first + k * span / parts) / machine.columns).toFixed(places)));
}

/* ---- The game tree. It has a level for each block, outermost on top, and then the leaves. ---- */

/** @param {HTMLCanvasElement} canvas @param {Machine} m @param {number} count of nodes in a level */
function nodeRadius(canvas, m, count) {
  return Math.min(LARGEST_NODE, canvas.clientWidth / count * 0.42, canvas.clientHeight / m.P * 0.36);
}

/** The leaf under a point, or -1. @param {HTMLCanvasElement} canvas @param {Machine} m @param {number} x @param {number} y */
function leafAt(canvas, m, x, y) {
  const count = m.leaves.length, wide = canvas.clientWidth / count, k = Math.floor(x / wide);
  const reach = Math.max(nodeRadius(canvas, m, count), 8) + 4;
  const isHit = Math.abs(x - (k + 0.5) * wide) <= reach && Math.abs(y - canvas.clientHeight * (1 - 0.5 / m.P)) <= reach;
  return isHit && k >= 0 && k < count ? k : -1;
}

/**
 * @param {HTMLCanvasElement} canvas @param {Machine} m
 * @param {number} T the column @param {string} given leaves, before any flip
 */
function drawTree(canvas, m, T, given) {
  const row = m.row(T);
  const pen = prepare(canvas), width = canvas.clientWidth, tall = canvas.clientHeight / m.P;
  pen.textAlign = "center";
  let truths = m.leaves;
  for (let i = 0; i < m.P; i++) {
    const y = tall * (m.P - i - 0.5), count = truths.length, fan = i < m.P - 1 ? m.most(i + 1) : 1;
    const radius = nodeRadius(canvas, m, count), onPath = Math.floor(m.leaf(T) * count / m.leaves.length);
    /* The path from the root is lit down to the active row's level, and below that what its digit has counted. */
    const isLit = (/** @type {number} */ k) => row >= 0 &&
      (i >= row ? k === onPath : i === row - 1 && Math.floor(k / fan) === Math.floor(onPath / fan));
    const across = (/** @type {number} */ k) => (k + 0.5) * width / count;
    for (let k = 0; k < count && fan > 1; k++) {
      const parent = across(k - k % fan + (fan - 1) / 2);
      if (isLit(k) || count <= 256)
        line(pen, isLit(k) ? CURSOR : FAINT, isLit(k) ? 3 : 1, [[across(k), y], [parent, y - tall]]);
      pen.fillStyle = "#596072";
      if (width / count >= 14 * Math.log2(fan) + 14 && tall >= 44)
        pen.fillText((k % fan).toString(2).padStart(Math.log2(fan), "0"),
          (2 * across(k) + parent) / 3 + 9 * Math.sign(across(k) - parent), y - tall / 2);
    }
    truths.forEach((truth, k) => {
      const isFlipped = i === 0 && truth !== Number(given[k]), isMarked = isFlipped || isLit(k);
      pen.fillStyle = truth ? "#1b7a52" : "white";
      pen.strokeStyle = isLit(k) ? CURSOR : isFlipped ? "#e08a00" : "#7b8194";
      pen.lineWidth = isMarked ? 3 : 1;
      pen.beginPath();
      if (radius < 2)
        pen.rect(across(k - 0.5), y - 8, width / count, 16);
      else if (isFlipped)
        pen.rect(across(k) - radius, y - radius, 2 * radius, 2 * radius);
      else
        pen.arc(across(k), y, radius, 0, 2 * Math.PI);
      pen.fill();
      if (radius >= 2 || isMarked)
        pen.stroke();
      pen.fillStyle = truth ? "white" : INK;
      if (radius >= 8)
        pen.fillText(String(truth), across(k), y + 1);
    });
    const below = truths;
    truths = Array.from({length: fan > 1 ? count / fan : 0}, (_, k) =>
      Number(below.slice(k * fan, (k + 1) * fan).filter(Boolean).length >= m.blocks[i].least));
  }
}
