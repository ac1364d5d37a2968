/* The mathematics of docs/mathematics.md, in doubles. block is blockwise with a row for each variable. */
"use strict";
/* exported Machine, METHODS, merged */

/** At least `least` values of these variables. @typedef {{names: string[], least: number, counts: boolean}} Block */
/** The change of y in one step. @typedef {(g: (t: number, y: number) => number, t: number, y: number, dt: number) => number} Method */

/** @type {Record<string, Method>} */
const METHODS = {
  Euler: (g, t, y, dt) => dt * g(t, y),
  midpoint: (g, t, y, dt) => dt * g(t + dt / 2, y + dt / 2 * g(t, y)),
  RK4(g, t, y, dt) {
    const a = g(t, y), b = g(t + dt / 2, y + dt / 2 * a), c = g(t + dt / 2, y + dt / 2 * b);
    return dt / 6 * (a + 2 * b + 2 * c + g(t + dt, y + dt * c));
  },
};

/**
 * As blockwise has them: neighbours with the same plain quantifier are one block.
 * @param {Block[]} blocks innermost first
 */
function merged(blocks) {
  /** @type {Block[]} */
  const runs = [];
  for (const block of blocks) {
    const inner = runs.at(-1);
    if (inner && !inner.counts && !block.counts && (inner.least === 1) === (block.least === 1))
      runs[runs.length - 1] = {names: [...block.names, ...inner.names], least: inner.least * block.least, counts: false};
    else
      runs.push(block);
  }
  return runs;
}

/** The rounded sum, and what the rounding has lost. @param {number} a @param {number} b */
function exactSum(a, b) {
  const sum = a + b, fromB = sum - a;
  return [sum, (a - (sum - fromB)) + (b - fromB)];
}

class Machine {
  /**
   * @param {Block[]} blocks innermost first: row i reads for blocks[i - 1]
   * @param {number[]} leaves psi, by the assignment with x_1 as its lowest bit
   */
  constructor(blocks, leaves) {
    this.blocks = blocks;
    this.leaves = leaves;
    this.P = blocks.length + 1;
    this.zeros = [0];
    for (const block of blocks)
      this.zeros.push(this.zeros[this.zeros.length - 1] + block.names.length + 1);
    this.Q = this.zeros[blocks.length] + 1;
    this.zeros.push(this.Q);
    this.columns = 2 ** this.Q;
    this.b = this.Q + 5;
    this.H = Array.from({length: this.P + 1}, () => new Int32Array(this.columns + 1));
    for (let T = 0; T < this.columns; T++)
      for (let i = 0; i < this.P; i++)
        this.H[i + 1][T + 1] = this.H[i + 1][T] + this.G(i, T, this.H[i][T]);
  }

  /** The active row, or -1. @param {number} T */
  row(T) {
    return T > 0 && T < this.columns ? this.zeros.indexOf(31 - Math.clz32(T & -T)) : -1;
  }

  /** The assignment that column T spells. @param {number} T */
  leaf(T) {
    return this.blocks.reduce((x, block, i) => {
      const bits = (T >> this.zeros[i] + 1) ^ -(T >> this.zeros[i + 1] & 1);
      return x | (bits & 2 ** block.names.length - 1) << this.zeros[i] - i;
    }, 0);
  }

  /** The most that digit i counts to. @param {number} i */
  most(i) {
    return i > 0 && i < this.P ? 2 ** this.blocks[i - 1].names.length : 2;
  }

  /** @param {number} i @param {number} T @param {number} Y */
  G(i, T, Y) {
    if (this.row(T) !== i)
      return 0;
    const holds = i === 0 ? this.leaves[this.leaf(T)] : this.blocks[i - 1].least <= Y && Y <= this.most(i);
    return holds ? 1 - 2 * (T >> this.zeros[i + 1] & 1) : 0;
  }

  /** The digit in z, and the way along the ramp to the next. @param {number} j @param {number} z */
  read(j, z) {
    const whole = Math.floor(z), up = z - whole >= 0.75, M = 2 * this.most(j);
    return {Y: (whole % M + M + Number(up)) % M, w: up ? 0 : Math.max(0, 2 * (z - whole) - 0.5)};
  }

  /** G between whole digits. @param {number} j @param {number} T @param {number} z */
  bracket(j, T, z) {
    const {Y, w} = this.read(j, z);
    return (1 - w) * this.G(j, T, Y) + w * this.G(j, T, (Y + 1) % (2 * this.most(j)));
  }

  /** @param {number} t @param {number} y */
  g(t, y) {
    const T = Math.floor(t * this.columns), theta = t * this.columns - T, j = this.row(T);
    if (j < 0)
      return 0;
    const z = Math.max(-1, Math.min(1, y)) * 2 ** (this.b * j);
    return 2 ** (this.Q - this.b * (j + 1)) * Math.PI / 2 * Math.sin(Math.PI * theta) * this.bracket(j, T, z);
  }

  /** Row i at the time x, in columns. @param {number} i @param {number} x */
  digit(i, x) {
    const T = Math.min(Math.floor(x), this.columns - 1), row = this.H[i];
    return row[T] + (row[T + 1] - row[T]) * Math.sin(Math.PI / 2 * (x - T)) ** 2;
  }

  /** @param {number} t */
  h(t) {
    const x = Math.max(0, Math.min(1, t)) * this.columns;
    return this.H.reduceRight((sum, _, i) => sum + this.digit(i, x) * 2 ** (-this.b * i), 0);
  }

  /** How many bits y needs, from the top of its first digit down to the answer. */
  bitsNeeded() {
    return this.b * (this.P - 1) + Math.log2(this.most(1)) + 1;
  }

  /**
   * y after each step, the first place where g would read a wrong digit, and the last digit at the end.
   * @param {Method} method @param {number} steps in each column; a power of 2
   * @param {boolean} [keepsRoundings] What each sum loses is then carried along in a second double.
   */
  solve(method, steps, keepsRoundings = false) {
    const y = new Float64Array(this.columns * steps + 1), dt = 1 / (y.length - 1), g = this.g.bind(this);
    /** @type {{T: number, row: number, z: number} | null} */
    let wrong = null;
    let lost = 0;
    for (let k = 1; k < y.length; k++) {
      const [sum, rest] = exactSum(y[k - 1], method(g, (k - 1) * dt, y[k - 1], dt));
      [y[k], lost] = keepsRoundings ? exactSum(sum, lost + rest) : [sum, 0];
      const T = Math.floor(k / steps), row = this.row(T);
      if (!wrong && row > 0) {
        const z = y[k] * 2 ** (this.b * row), {Y, w} = this.read(row, z);
        wrong = Y !== this.H[row][T] || w > 0 ? {T, row, z} : null;
      }
    }
    const end = y[y.length - 1] * 2 ** (this.b * this.P);
    return {y, method, steps, wrong, end, isRight: Math.abs(end - this.H[this.P][this.columns]) < 0.5};
  }
}
