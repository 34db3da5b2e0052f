// Graphs that aim at steps and edges. Each is a table, { name, recipe, image, mistakes(values) }, with a formula to a
// column and its operands down the rows, so that one shader tries many cases and no compiler can fold them.
import { createNoise } from '../../dist/lib/index.js';
import { countsOf, FUNCTIONS } from '../../src/recipe/formula/functions.ts';
import { OPERANDS, sideBySide } from './graph-cases.js';
import { randomNumbers, samplePixels } from './noise-cases.js';

const ROWS = 49;

/** The first mistake of each formula. `describe(index, row, column)` gives nothing for a pixel that is right. */
function firstMistakes(formulas, { width, height }, describe) {
  const found = new Map();
  for (let index = 0; index < width * height; index++) {
    const column = Math.floor(((index % width) * formulas.length) / width);
    const mistake = describe(index, height - 1 - Math.floor(index / width), column);
    if (mistake && !found.has(column)) found.set(column, `${formulas[column]} ${mistake}`);
  }
  return [...found.values()];
}

/** Each case is a formula of `n`, from -24 to 24, and `a` and `b`, from -3 to 3. Its model gives NaN where it is not exact. */
function exactTable(name, cases) {
  const formulas = cases.map(([formula]) => formula);
  const image = { width: cases.length, height: ROWS };
  const nodes = { row: `floor(y * ${cases.length})`, n: 'row - 24', a: 'floor(row / 7) - 3', b: 'mod(row, 7) - 3' };
  const mistakes = (values) =>
    firstMistakes(formulas, image, (index, row, column) => {
      const operands = { n: row - 24, a: Math.floor(row / 7) - 3, b: (row % 7) - 3 };
      const expected = cases[column][1](operands);
      if (Number.isNaN(expected) || Math.fround(values[index]) === Math.fround(expected)) return undefined;
      return `is ${values[index]}, not ${expected}, at ${JSON.stringify(operands)}`;
    });
  return { name, recipe: sideBySide(formulas, nodes), image, mistakes };
}

const modulo = (a, b) => (b === 0 ? 0 : ((a % b) + b) % b);
const clamp = (v, low, high) => Math.min(Math.max(v, low), high);
const quarterSine = (quarters) => (Number.isInteger(quarters) ? [0, 1, 0, -1][modulo(quarters, 4)] : Number.NaN);
const product = (base, count) => (count === 0 ? 1 : base * product(base, count - 1));

/** In eighths of a turn, on the axes and the diagonals. */
function eighths(rise, run) {
  if (Number.isNaN(rise + run) || (rise && run && Math.abs(rise) !== Math.abs(run))) return Number.NaN;
  return [-3, -2, -1, 4, 0, 0, 3, 2, 1][3 * Math.sign(rise) + Math.sign(run) + 4];
}

const PRIMITIVES = [
  ['pow(n, 2)', ({ n }) => n * n],
  ['pow(n, b + 2)', ({ n, b }) => (b < -2 ? Number.NaN : product(n, b + 2))],
  ['pow(10, b + 4)', ({ b }) => product(10, b + 4)],
  ['pow(2, n)', ({ n }) => (n < 0 ? 1 / product(2, -n) : product(2, n))],
  ['pow(0.1, -abs(b))', ({ b }) => product(10, Math.abs(b))],
  ['pow(1, n / 7) + pow(n / 7, 0)', () => 2],
  ['pow(n / 7, 1) - n / 7', () => 0],
  ['pow(n * n / 16, 0.5)', ({ n }) => Math.abs(n) / 4],
  ['pow(n * n, 1.5)', ({ n }) => product(Math.abs(n), 3)],
  ['pow(abs(n * n * n), 1 / 3)', ({ n }) => Math.abs(n)],
  ['mod(pow(n, 2), 2)', ({ n }) => modulo(n, 2)],
  ['sqrt(n * n * 1681)', ({ n }) => 41 * Math.abs(n)],
  ['length(3 * n, 4 * n)', ({ n }) => 5 * Math.abs(n)],
  ['(n * (b + 44)) / (b + 44)', ({ n }) => n],
  ['floor(n * 41) / 41 + floor(n * 55) / 110', ({ n }) => 1.5 * n],
  ['(n + 100000) * 47 / (47 + floor(x))', ({ n }) => n + 100_000],
  ['(n + 0.3) / (n + 0.3)', () => 1],
  ['mod(41 * n, 41) + mod(n, b)', ({ n, b }) => modulo(n, b)],
  ['sin(n * pi / 2)', ({ n }) => quarterSine(n)],
  ['cos(n * pi / 2)', ({ n }) => quarterSine(n + 1)],
  ['sin(2 * pi * (n / 4 + 100))', ({ n }) => quarterSine(n)],
  ['cos(n * 90 * (pi / 180))', ({ n }) => quarterSine(n + 1)],
  ['floor(tan(n * pi / 4)) + ceil(tan(n * pi / 4))', ({ n }) => [0, 2, 0, -2][modulo(n, 4)]],
  ['floor(cos(0)) + floor(sin(pi / 2)) + floor(pow(10, 2))', () => 102],
  ['exp(n)', ({ n }) => (n === 0 ? 1 : Number.NaN)],
  ['exp(-1000 - n) > 0', () => 0],
  ['log(n)', ({ n }) => (n <= 1 ? 0 : Number.NaN)],
  ['atan2(a, b) / (pi / 4)', ({ a, b }) => eighths(a, b)],
  ['mix(1000.1 + n, 0.3, b > 0)', ({ b }) => (b > 0 ? 0.3 : Number.NaN)],
  ['mix(0.3, 1000.1 + n, b > 0)', ({ b }) => (b > 0 ? Number.NaN : 0.3)],
  ['floor(mix(b, b, n / 49))', ({ b }) => b],
  ['smoothstep(0.1, 0.3 + abs(n), 0.3 + abs(n))', () => 1],
];

/** NaN unless float32 holds the number with bits to spare. */
const exact = (v) => (Number.isInteger(16 * v) && Math.abs(v) < 64 ? v : Number.NaN);
const quotient = (a, b) => (b === 0 ? 0 : exact(a / b));
const unit = (v, low, high) => (low === high ? Number(v >= low) : clamp(quotient(v - low, high - low), 0, 1));

const STEP_OPERATIONS = [
  ['(A + B)', (a, b) => a + b],
  ['(A - B)', (a, b) => a - b],
  ['(A * B)', (a, b) => a * b],
  ['(A / B)', quotient],
  ['(A < B)', (a, b) => Number(a < b)],
  ['(A >= B)', (a, b) => Number(a >= b)],
  ['(A ? B : C)', (a, b, c) => (a === 0 ? c : b)],
  ['floor(A / 2)', (a) => Math.floor(a / 2)],
  ['fract(A / 4)', (a) => modulo(a / 4, 1)],
  ['mod(A, B)', modulo],
  ['step(A, B)', (a, b) => Number(b >= a)],
  ['clamp(A, B, C)', clamp],
  ['mix(A, B, C)', (a, b, c) => a * (1 - c) + b * c],
  ['smoothstep(A, B, C)', (a, b, c) => 3 * unit(c, a, b) ** 2 - 2 * unit(c, a, b) ** 3],
  ['levels(A, B, C)', unit],
  ['smin(A, B, 0)', Math.min],
  ['sqrt(A * A)', Math.abs],
  ['pow(A, floor(abs(B)))', (a, b) => product(a, Math.floor(Math.abs(b)))],
  ['sin(A * pi / 2)', quarterSine],
  ['cos(A * pi)', (a) => quarterSine(2 * a + 1)],
  ['(atan2(A, B) / (pi / 4))', eighths],
];

const random = randomNumbers(23);
const pick = (list) => list[Math.floor(random() * list.length)];
const LEAVES = ['a', 'b', 'a', 'b', 'a', 'b', 0, 1, -1, 2, 0.5];

function randomFormula(depth) {
  if (depth === 0) {
    const leaf = pick(LEAVES);
    return [`(${leaf})`, (operands) => operands[leaf] ?? leaf];
  }
  const [template, value] = pick(STEP_OPERATIONS);
  const parts = [...new Set(template.match(/[ABC]/g))].map(() =>
    randomFormula(depth - 1 - (depth > 1 && random() < 0.3)),
  );
  return [
    template.replace(/[ABC]/g, (letter) => parts['ABC'.indexOf(letter)][0]),
    (operands) => {
      const args = parts.map(([, model]) => model(operands));
      return args.some(Number.isNaN) ? Number.NaN : exact(value(...args));
    },
  ];
}

/** Only formulas that are exact in most rows, and differ between them. */
function stepFormulas(count) {
  const formulas = [];
  while (formulas.length < count) {
    const formula = randomFormula(3);
    const values = Array.from({ length: ROWS }, (_, row) =>
      formula[1]({ a: Math.floor(row / 7) - 3, b: (row % 7) - 3 }),
    );
    const known = values.filter((value) => !Number.isNaN(value));
    if (known.length > 30 && new Set(known).size > 2) formulas.push(formula);
  }
  return formulas;
}

export const EXACT_TABLES = [
  exactTable('the primitives', PRIMITIVES),
  ...Array.from({ length: process.env.CI ? 3 : 1 }, (_, i) =>
    exactTable(`random formulas of zeros, whole numbers and equal arguments (${i + 1})`, stepFormulas(20)),
  ),
];

/** For each function that has sliders: their arguments, and `call(texts)`, a call with a text for each of them. */
export const RANGED_FUNCTIONS = [...FUNCTIONS].flatMap(([name, definition]) => {
  const args = definition.args.slice(0, Math.min(countsOf(definition).at(-1), name === 'curve' ? 5 : Infinity));
  const sliders = args.filter(({ range }) => range);
  const operand = (arg, i) => (arg.name === 'cells' ? 'cells' : i % 2 ? 'two' : 'one');
  const call = (texts) => `${name}(${args.map((arg, i) => texts[sliders.indexOf(arg)] ?? operand(arg, i)).join(', ')})`;
  return sliders.length > 0 ? { name, sliders, call } : [];
});

/** Two corners, two sides and the middle of the frame, and a point inside it, as fractions of its sides. */
const POINTS = [
  [0, 0],
  [1, 1],
  [1, 0.3],
  [0.37, 0],
  [0.5, 0.5],
  [0.29, 0.71],
];
const NUDGES = [-1, 0, 1].flatMap((right) => [-1.3, 0, 1.3].map((up) => [1e-6 * right, 1e-6 * up]));

/**
 * The bits of a row's number put each slider at one of its ends, but for one that must be a plain number, which is at its
 * least. On a step, the value of either side is right.
 */
function endTable(functions) {
  const calls = functions.map(({ sliders, call }) =>
    call(sliders.map(({ range: [min, max], isSettled }, i) => (isSettled ? min : `(bit${i % 5} ? ${max} : ${min})`))),
  );
  const image = { width: POINTS.length * calls.length, height: 32, z: 0.2 };
  const choose = (axis) =>
    POINTS.reduce((rest, point, i) => `point < ${POINTS.length - i} ? ${point[axis]} : (${rest})`, 0);
  // The row's number is carried in w, which no function moves.
  const graph = ([right, up]) => ({
    ...sideBySide(
      calls.map((call) => `at(${call}, across, up, z, row)`),
      {
        ...OPERANDS,
        ...Object.fromEntries([0, 1, 2, 3, 4].map((i) => [`bit${i}`, `fract(w / ${2 ** (i + 1)}) >= 0.5`])),
        row: `floor(y * ${image.width})`,
        point: `mod(floor(x * ${image.width}), ${POINTS.length})`,
        across: `(${choose(0)}) + ${right}`,
        up: `((${choose(1)}) + ${up}) / aspect`,
      },
    ),
    dimensions: 4,
  });
  let sides;
  function mistakes(values, tolerance) {
    sides ??= NUDGES.map((nudge) =>
      samplePixels(createNoise(graph(nudge), { aspect: image.width / image.height }), image),
    );
    return firstMistakes(calls, image, (index, row, column) => {
      const right = sides.map((side) => side[index]);
      // A finite difference divides float32's rounding by its step.
      const step = functions[column].sliders.find(({ name }) => name === 'step')?.range[0] ?? 1;
      const allowed = Math.max(tolerance, 5e-7 / step);
      if (right.some((value) => Math.abs(values[index] - value) < allowed * Math.max(Math.abs(value), 1)))
        return undefined;
      return `is ${values[index]}, not ${right[4]}, in row ${row} at (${POINTS.at(-1 - (index % POINTS.length))})`;
    });
  }
  return { name: `${functions[0].name} to ${functions.at(-1).name}`, recipe: graph([0, 0]), image, mistakes };
}

/** Few enough that a table fits on the GPU. */
const PER_TABLE = 20;

export const END_TABLES = Array.from({ length: Math.ceil(RANGED_FUNCTIONS.length / PER_TABLE) }, (_, part) =>
  endTable(RANGED_FUNCTIONS.slice(part * PER_TABLE, (part + 1) * PER_TABLE)),
);
