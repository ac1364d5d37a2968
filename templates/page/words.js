/* What the page says about a machine. The user's names go in only as text. */
/* exported quantifier, factsAt, solverReport */

/** A name between isolates, which keep a script that runs from right to left in its place. @param {string} name */
const isolated = name => `\u2068${name}\u2069`;

/** @param {number} exponent */
const powerOfTwo = exponent => "2" + Array.from(String(exponent), c => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(c)] ?? "⁻").join("");

/** @param {Block} block */
const sign = ({least, counts}) => counts ? `∃≥${least}` : least === 1 ? "∃" : "∀";

/** @param {Block} block */
function quantifier(block) {
  return sign(block) + (block.counts ? " " : "") + block.names.map(isolated).join(", ");
}

/** What the read-out says of column T, at the time x. @param {Machine} m @param {number} T @param {number} x */
function factsAt(m, T, x) {
  const j = m.row(T), leaf = m.leaf(T), step = j < 0 ? 0 : m.G(j, T, m.H[j][T]);
  const names = m.blocks.flatMap(block => [...block.names].reverse());
  const assignment = names.map((name, k) => `${isolated(name)}=${leaf >> k & 1}`).reverse().join(" ");
  const terms = m.H.slice(1).map((_, i) => [Number(m.digit(i + 1, x).toFixed(2)), i + 1])
    .filter(([digit]) => digit !== 0).map(([digit, i]) => `${digit}·${powerOfTwo(-m.b * i)}`);
  const rule = j > 0 ? `; ${sign(m.blocks[j - 1])} needs ${m.blocks[j - 1].least}` : "";
  return {
    [`t = ${Number((x / m.columns).toFixed(5))}, in column`]: `${T} = ${T.toString(2).padStart(m.Q, "0")}₂`,
    [`h(t), in base B = ${powerOfTwo(m.b)}`]: terms.join(" + ") || "0",
    "g reads": j < 0 ? "nothing" : j === 0 ? `ψ = ${m.leaves[leaf]}${assignment && " at "}${assignment}` :
      `digit ${j} = ${m.H[j][T]}${rule}`,
    "so": T === m.columns ? `digit ${m.P} is the answer` : step === 0 ? "h rests" :
      `digit ${j + 1} ${step > 0 ? "rises" : "falls"}`,
  };
}

/** @param {Machine} m @param {ReturnType<Machine["solve"]>} solved */
function solverReport(m, {y, wrong}) {
  const end = y[y.length - 1] * 2 ** (m.b * m.P), truth = m.H[m.P][m.columns];
  const reading = !wrong ? "" : `In column ${wrong.T} it reads digit ${wrong.row} as ` +
    `${wrong.onRamp ? "a value past " : ""}${wrong.Y}, not ${m.H[wrong.row][wrong.T]}. `;
  if (m.bitsNeeded() > 53)
    return `${reading}No step will give the answer: y needs ${m.bitsNeeded()} bits to hold it, and a double has 53.`;
  return `${reading || "It reads every digit rightly. "}Its last digit ends at ${Number(end.toPrecision(3))}, ` +
    `which is ${Math.abs(end - truth) < 0.5 ? "right" : "wrong"}.`;
}
