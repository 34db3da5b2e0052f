// Graphs that several tests share.
import { countsOf, FUNCTIONS } from '../../src/recipe/formula/functions.ts';

export const graphOf = (formula, nodes = {}, more = {}) => ({
  kind: 'graph',
  nodes: { ...nodes, out: formula },
  output: 'out',
  ...more,
});

/** `zero` is 0 within the frame, but no compiler can know that. */
export const NO_ANSWER = [
  ['3 / zero', 0],
  ['zero / zero', 0],
  ['mod(3, zero)', 0],
  ['sqrt(zero - 4)', 0],
  ['log(zero)', 0],
  ['log(zero - 2)', 0],
  ['atan2(zero, zero)', 0],
  ['atan2(-zero, -1 * zero)', 0],
  ['pow(zero, -1)', 0],
  ['pow(zero - 2, 0.5)', 0],
  ['pow(zero - 2, 2)', 4],
  ['pow(zero - 2, -3)', -0.125],
  ['pow(zero, zero)', 1],
  ['exp(zero + 1000) / 1e30', 1],
  ['pow(zero + 10, 300) / 1e30', 1],
  ['pow(zero - 10, 301) / 1e30', -1],
  ['smoothstep(zero + 1, 1, 1)', 1],
  ['smoothstep(zero + 1, 1, 0.9)', 0],
  ['remap(3, zero, zero, 2, 5)', 2],
  ['smin(1, 2, zero)', 1],
  ['clamp(zero + 2, 3, 1)', 1],
  ['mod(zero - 1, 3)', 2],
  ['asin(zero + 1.01) + acos(zero - 2)', 0],
  ['(zero == 0) + 2 * (zero != 1e-30) + 4 * !zero + 8 * (zero || -3) + 16 * (2 && zero)', 15],
];

/** A graph whose frame is cut into a column for each formula. */
export function sideBySide(formulas, nodes = {}) {
  const columns = formulas.map((formula, i) => [
    `from${i}`,
    i + 1 < formulas.length ? `x < ${(i + 1) / formulas.length} ? (${formula}) : from${i + 1}` : formula,
  ]);
  return graphOf('from0', { ...nodes, ...Object.fromEntries(columns) });
}

/** The fields that the calls below work on. */
export const OPERANDS = {
  one: 'x * 0.7 + 0.25 * sin(5 * y)',
  two: '0.5 + 0.4 * cos(4 * x - 3 * y + z)',
  cells: { kind: 'noise', basis: 'cellular', dimensions: 2, octaves: 1 },
};

/** For each function, a call with its defaults, and one with every argument given. */
export const CALLS = [...FUNCTIONS].flatMap(([name, definition]) => {
  const counts = countsOf(definition);
  const argument = ({ name: own, range, isWhole }, i) => {
    if (own === 'cells') return 'cells';
    if (!range) return i % 2 ? 'two' : 'one';
    const value = range[0] + (range[1] - range[0]) * (0.17 + 0.077 * i);
    return isWhole ? Math.ceil(value) : Number(value.toFixed(3));
  };
  const given = new Set([counts[0], definition.counts ? Math.min(counts.at(-1), 7) : counts.at(-1)]);
  return [...given].map((count) => `${name}(${definition.args.slice(0, count).map(argument).join(', ')})`);
});

/** A chain of this many nodes, of which every fifth is a noise. */
export function largeGraph(count) {
  const nodes = { n0: 'x' };
  for (let i = 1; i < count; i++) {
    const basis = ['perlin', 'value', 'simplex'][i % 3];
    if (i % 5 === 1)
      nodes[`n${i}`] = { kind: 'noise', seed: i, basis, dimensions: 2, frequency: 1 + (i % 7), octaves: 6 };
    else nodes[`n${i}`] = `mix(n${i - 1}, n${i - 2}, 0.5 + 0.3 * sin(${i} + 3 * n${Math.max(i - 3, 0)}))`;
  }
  return { kind: 'graph', nodes };
}
