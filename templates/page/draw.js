/* The two canvases. Time is counted in columns. */
/* exported drawStrips, drawTree, quantifier, STRIP_MARGIN, TREE_MARGIN */

/**
 * @typedef {object} View
 * @property {Machine} machine
 * @property {number} cursor
 * @property {number} first column in sight
 * @property {number} span
 * @property {ReturnType<Machine["solve"]> | null} solved
 */

const INK = "#1d2330", FAINT = "#c9ccd6", CURSOR = "#5b3fc4", WRONG = "#d1204b";
const STRIP_MARGIN = 34, TREE_MARGIN = 64;

/** @param {Block} block */
function quantifier({names, least}) {
  return (least === 1 ? "∃" : least === 2 ** names.length ? "∀" : `∃≥${least} `) + names.join(", ");
}

/** A cleared context that counts in CSS pixels. @param {HTMLCanvasElement} canvas @param {number} height */
function prepare(canvas, height) {
  canvas.style.height = `${height}px`;
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = `${Math.max(13, Math.min(18, canvas.clientWidth / 90))}px system-ui, sans-serif`;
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

/** @param {HTMLCanvasElement} canvas @param {View} view */
function drawStrips(canvas, {machine: m, cursor, first, span, solved}) {
  const tall = Math.max(76, Math.min(150, innerHeight * 0.46 / m.P)), bottom = tall * m.P;
  const pen = prepare(canvas, bottom + 26), width = canvas.clientWidth - STRIP_MARGIN;
  const across = (/** @type {number} */ x) => STRIP_MARGIN + (x - first) / span * width;
  const samples = Math.max(span, 2 ** Math.ceil(Math.log2(width / 2)));
  const times = Array.from({length: samples + 1}, (_, k) => first + k * span / samples);

  for (let i = 1; i <= m.P; i++) {
    const most = i < m.P ? m.most(i) : 1, top = (i - 1) * tall + 22, depth = tall - 26;
    const up = (/** @type {number} */ z) => top + depth * (1.3 - z / most) / 1.5;
    pen.fillStyle = INK;
    pen.fillText(i < m.P ? `digit ${i} counts for ${quantifier(m.blocks[i - 1])}` : `digit ${i} is the answer`,
      STRIP_MARGIN, top - 10, width);
    for (const z of [0, most])
      pen.fillText(String(z), 0, up(z), STRIP_MARGIN - 4);
    pen.save();
    pen.beginPath();
    pen.rect(STRIP_MARGIN, top, width, depth);
    pen.fillStyle = "#f8f8fa";
    pen.fill();
    pen.clip();
    for (let T = first; T < first + span; T++) {
      const j = m.row(T), wide = Math.max(width / span, j > 0 ? 2 : 0);
      for (let k = 0; j === i && k < 48; k++) {
        const g = m.bracket(j, T, most * (1.3 - 1.5 * (k + 0.5) / 48));
        pen.fillStyle = g > 0 ? `rgb(250 150 70 / ${g})` : `rgb(100 165 220 / ${-g})`;
        pen.fillRect(across(T), top + k * depth / 48, wide, depth / 48 + 0.3);
      }
      if (i === 1 && j === 0 && m.G(0, T, 0) !== 0) { /* row 0 ignores y: a band along the floor */
        pen.fillStyle = m.G(0, T, 0) > 0 ? "#fa9646" : "#64a5dc";
        pen.fillRect(across(T), top + depth - 5, wide, 5);
      }
    }
    line(pen, INK, span > 512 ? 1 : 2.2, times.map(x => [across(x), up(m.digit(i, x))]));
    if (solved) {
      const stride = Math.max(1, solved.steps * span / samples), points = [];
      for (let k = Math.floor(first * solved.steps); k < solved.y.length && k < (first + span) * solved.steps + stride; k += stride) {
        const x = k / solved.steps, z = m.digit(i, x) + (solved.y[k] - m.h(x / m.columns)) * 2 ** (m.b * i);
        points.push([across(x), up(Math.max(-most, Math.min(2 * most, z)))]);
      }
      line(pen, WRONG, 1.3, points);
    }
    pen.restore();
  }

  pen.fillStyle = INK;
  for (let k = 0; k <= 4; k++) {
    pen.textAlign = k === 0 ? "left" : k === 4 ? "right" : "center";
    const t = Number(((first + k * span / 4) / m.columns).toFixed(4));
    pen.fillText(k === 0 ? `t = ${t}` : String(t), across(first + k * span / 4), bottom + 13);
  }
  for (const x of solved && solved.wrong >= 0 ? [solved.wrong / solved.steps, cursor] : [cursor])
    if (x >= first)
      line(pen, x === cursor ? CURSOR : WRONG, 2, [[across(x), 0], [across(x), bottom]]);
}

/** A level for each block, outermost on top. @param {HTMLCanvasElement} canvas @param {View} view */
function drawTree(canvas, {machine: m, cursor}) {
  const tall = Math.max(44, 200 / m.P), pen = prepare(canvas, tall * m.P);
  const width = canvas.clientWidth - TREE_MARGIN, leaf = m.leaf(Math.min(Math.floor(cursor), m.columns - 1));
  let truths = m.leaves;
  for (let i = 0; i < m.P; i++) {
    const y = tall * (m.P - i - 0.5), count = truths.length, fan = i < m.P - 1 ? m.most(i + 1) : 1;
    const radius = Math.min(10, width / count * 0.4), chosen = Math.floor(leaf * count / m.leaves.length);
    const across = (/** @type {number} */ k) => TREE_MARGIN + (k + 0.5) * width / count;
    pen.fillStyle = INK;
    pen.fillText(i === 0 ? "ψ" : quantifier(m.blocks[i - 1]), 0, y, TREE_MARGIN - 6);
    for (let k = 0; k < count && fan > 1; k++)
      if (k === chosen || count <= 256)
        line(pen, k === chosen ? CURSOR : FAINT, k === chosen ? 3 : 1,
          [[across(k), y], [across(k - k % fan + (fan - 1) / 2), y - tall]]);
    truths.forEach((truth, k) => {
      pen.fillStyle = truth ? "#1b8a5a" : "white";
      pen.strokeStyle = k === chosen ? CURSOR : "#7b8194";
      pen.lineWidth = k === chosen ? 3 : 1;
      pen.beginPath();
      if (radius < 2)
        pen.rect(across(k - 0.5), y - 8, width / count, 16);
      else
        pen.arc(across(k), y, radius, 0, 2 * Math.PI);
      pen.fill();
      if (radius >= 2 || k === chosen)
        pen.stroke();
    });
    const below = truths;
    truths = Array.from({length: fan > 1 ? count / fan : 0}, (_, k) =>
      Number(below.slice(k * fan, (k + 1) * fan).filter(Boolean).length >= m.blocks[i].least));
  }
}
