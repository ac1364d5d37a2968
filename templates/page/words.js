/* What the page says about a machine. The user's names go in only as text. */
/* exported quantifier, factsAt, longestFacts, solverReport */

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
    "t, and its column": `${(x / m.columns).toFixed(5)}, in ${T} = ${T.toString(2).padStart(m.Q, "0")}₂`,
    [`h(t), with B = ${powerOfTwo(m.b)}`]: terms.join(" + ") || "0",
    "on h, g reads": j < 0 ? "nothing" : j === 0 ? `ψ = ${m.leaves[leaf]}${assignment && " at "}${assignment}` :
      `digit ${j} = ${m.H[j][T]}${rule}`,
    "so": T === m.columns ? `digit ${m.P} is the answer` : step === 0 ? "h rests" :
      `digit ${j + 1} ${step > 0 ? "rises" : "falls"}`,
  };
}

/** The longest text of each fact. Within a column, a digit has two places. @param {Machine} m */
function longestFacts(m) {
  const longest = ["", "", "", ""];
  for (let T = 0; T <= m.columns; T++)
    Object.values(factsAt(m, T, T + 0.3)).forEach((fact, i) => {
      if (fact.length >= longest[i].length)
        longest[i] = fact;
    });
  return longest;
}

/** Why a solver misses the answer, and what would help. @param {Machine} m @param {ReturnType<Machine["solve"]>} solved */
function causeOfMiss(m, {method, steps}) {
  if (m.bitsNeeded() > 53)
    return `No step will help: y needs ${m.bitsNeeded()} bits to hold the answer, and a double has 53.`;
  if (m.solve(method, steps, true).isRight)
    return "The cause is rounding: with longer numbers, the same steps would give the answer.";
  return "The cause is the error of its steps. Try a finer step, or a method further down the list.";
}

/** @param {Machine} m @param {ReturnType<Machine["solve"]>} solved */
function solverReport(m, solved) {
  const {wrong, end, isRight} = solved;
  const reading = wrong ? `In column ${wrong.T} its digit ${wrong.row} is ${Number(wrong.z.toPrecision(3))}, ` +
    `where the exact one is ${m.H[wrong.row][wrong.T]}.` : "It reads every digit rightly.";
  const ending = `${reading} Its last digit ends at ${Number(end.toPrecision(3))}`;
  if (isRight && m.bitsNeeded() <= 53)
    return `${ending}, which is right.`;
  return `${ending}, which is ${isRight ? "right only by luck" : "wrong"}. ${causeOfMiss(m, solved)}`;
}
