// Random graphs, each with a plain model of itself that shares no parser or lowering with Pollen. A part of a formula is
// { text, at(point) }.
import fc from 'fast-check';
import { createNoise } from '../../dist/lib/index.js';

const clamp = (v, low, high) => Math.min(Math.max(v, low), high);
const smooth = (t) => clamp(t, 0, 1) ** 2 * (3 - 2 * clamp(t, 0, 1));
const smin = (a, b, k) => Math.min(a, b) - ((Math.max(k - Math.abs(a - b), 0) / k) ** 2 * k) / 4;

/** How near the point that is being modelled has come to a step. */
let margin = Infinity;
function nearStep(gap) {
  margin = Math.min(margin, Math.abs(gap));
  return gap;
}
function floor(v) {
  nearStep(v - Math.round(v));
  return Math.floor(v);
}

/** Each has its text and its value. */
const OPERATIONS = [
  ['(A + B)', (a, b) => a + b],
  ['(A - B - C)', (a, b, c) => a - b - c],
  ['(A + B * -C)', (a, b, c) => a + b * -c],
  ['(A / (1 + abs(B)) / 2)', (a, b) => a / (1 + Math.abs(b)) / 2],
  ['(A < B ? C : 0.25)', (a, b, c) => (nearStep(a - b) < 0 ? c : 0.25)],
  ['(A + 0.1 >= B)', (a, b) => Number(nearStep(a + 0.1 - b) >= 0)],
  ['step(0.3, A)', (a) => Number(nearStep(a - 0.3) >= 0)],
  ['floor(A)', floor],
  ['fract(A)', (a) => a - floor(a)],
  ['mod(A, -0.7)', (a) => a + 0.7 * floor(a / -0.7)],
  ['min(A, B)', Math.min],
  ['max(A, B)', Math.max],
  ['clamp(A, B, C)', clamp],
  ['mix(A, B, C)', (a, b, c) => a + (b - a) * c],
  ['smoothstep(0.9, 0.1, A)', (a) => smooth((a - 0.9) / -0.8)],
  ['remap(A, -1, 3, B, C)', (a, b, c) => b + ((c - b) * (a + 1)) / 4],
  ['smin(A, B, 0.4)', (a, b) => smin(a, b, 0.4)],
  ['smax(A, B, 0.3)', (a, b) => -smin(-a, -b, 0.3)],
  ['sqrt(abs(A) + 0.2)', (a) => Math.sqrt(Math.abs(a) + 0.2)],
  ['pow(1 + 0.5 * sin(A), sin(B))', (a, b) => (1 + 0.5 * Math.sin(a)) ** Math.sin(b)],
  ['pow(sin(A), 3)', (a) => Math.sin(a) ** 3],
  ['exp(-abs(A))', (a) => Math.exp(-Math.abs(a))],
  ['log(0.5 + abs(A))', (a) => Math.log(0.5 + Math.abs(a))],
  ['cos(3 * A)', (a) => Math.cos(3 * a)],
  ['atan2(1.5 + sin(A), B)', (a, b) => Math.atan2(1.5 + Math.sin(a), b)],
  ['length(A, B, C)', Math.hypot],
];

function operate([template, value], candidates) {
  const operands = candidates.slice(0, new Set(template.match(/[ABC]/g)).size);
  return {
    text: template.replace(/[ABC]/g, (letter) => operands['ABC'.indexOf(letter)].text),
    at: (point) => value(...operands.map((part) => part.at(point))),
  };
}

/** Each has the text of a move of E by A, and the point where E is then read. */
const MOVES = [
  ['at(E, x + 0.1 * A)', ([x, ...rest], a) => [x + 0.1 * a, ...rest]],
  ['at(E, y, x - 0.1 * A)', ([x, y, ...rest], a) => [y, x - 0.1 * a, ...rest]],
  ['at(E, 0.3, y, 0.1 * A, x)', ([x, y], a) => [0.3, y, 0.1 * a, x]],
  ['at(E, x + 0.25, y - z, w + 0.1 * A)', ([x, y, z, w], a) => [x + 0.25, y - z, w + 0.1 * a, w]],
];

function move([template, pointOf], [field, by]) {
  return {
    text: template.replace(/[EA]/g, (letter) => (letter === 'E' ? field : by).text),
    at: (point) => field.at(pointOf(point, by.at(point))),
  };
}

/** NaN near a step. */
function modelled(part, point) {
  margin = Infinity;
  const value = part.at(point);
  return margin < 1e-3 ? Number.NaN : value;
}

/** Whether a part is small and gentle enough that rounding cannot grow, and still varies enough to show a fault. */
function isFit(part, z, w) {
  const probes = Array.from({ length: 16 }, (_, i) => [(i * 0.618 + 0.1) % 1, (i + 0.5) / 25]);
  const values = probes.map(([x, y]) => modelled(part, [x, y, z, w]));
  const slopes = probes.map(([x, y], i) => Math.abs(part.at([x + 1e-7, y + 2e-7, z, w]) - values[i]) / 2e-7);
  const distinct = new Set(values.map((value) => value.toFixed(2))).size;
  return distinct > 8 && values.every((value, i) => Math.abs(value) < 4 && slopes[i] < 40);
}

/** A node is asked for one point by each node that uses it. */
function remembered(at) {
  const known = new WeakMap();
  return (point) => known.get(point) ?? known.set(point, at(point)).get(point);
}

const hundredths = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((n) => n / 100);
const anyNoise = fc.record({
  basis: fc.constantFrom('perlin', 'value', 'simplex', 'cellular'),
  fractal: fc.constantFrom('fbm', 'turbulence', 'ridged'),
  dimensions: fc.integer({ min: 1, max: 3 }),
  seed: fc.constantFrom(0, 5, 2 ** 32 - 1),
  frequency: hundredths(1, 3),
  octaves: hundredths(1, 2.5),
  warp: fc.constantFrom(undefined, undefined, undefined, { octaves: 1, frequency: 2 }),
});
const anyPlan = fc.record({
  seed: fc.constantFrom(0, 3, 4e9),
  tile: fc.boolean(),
  dimensions: fc.constantFrom(2, 3, 4),
  levels: fc.constantFrom([0, 1], [2, -1]),
  knob: hundredths(-2, 2),
  noises: fc.array(anyNoise, { minLength: 1, maxLength: 2 }),
  steps: fc.array(fc.array(fc.nat(9999), { minLength: 5, maxLength: 5 }), { minLength: 16, maxLength: 20 }),
});

/** Words that JavaScript, a shading language or a recipe has a use for. */
const NAMES = [
  'float',
  'main',
  'constructor',
  'kind',
  'slope',
  'u',
  'toString',
  'epsilon',
  'fn',
  'gl_x',
  'a__b',
  'TIME',
];

function build({ seed, tile, dimensions, levels, knob, noises, steps }, { width, height, z, w }) {
  const aspect = width / height;
  const own = (point) => point.map((coordinate, axis) => (axis < dimensions ? coordinate : 0));
  const nodes = {};
  const parts = [
    ...[...'xyzw'].map((text, axis) => ({ text, at: (point) => point[axis] })),
    ...Object.entries({ knob, aspect, pi: Math.PI }).map(([text, n]) => ({ text, at: () => n })),
  ];
  function addNode(node, part) {
    const name = NAMES[Object.keys(nodes).length] ?? `node${parts.length}`;
    nodes[name] = node;
    parts.push({ at: remembered(part.at), text: name });
  }
  for (const noise of noises) {
    const sampler = createNoise({ ...noise, tile, seed: (noise.seed + seed) % 2 ** 32 }, { aspect });
    addNode({ kind: 'noise', ...noise }, { at: (point) => sampler(...point) });
  }
  let moves = 0;
  for (const [choice, kind, ...picks] of steps) {
    // The first operand is the last part, so that all of the graph counts.
    const operands = [parts.at(-1), ...picks.slice(1).map((pick) => parts.at(-1 - (pick % parts.length)))];
    const isMove = kind % 4 === 0 && moves < 2;
    const part = isMove
      ? move(MOVES[choice % MOVES.length], operands)
      : operate(OPERATIONS[choice % OPERATIONS.length], operands);
    if (!isFit(part, ...own([0, 0, z, w]).slice(2))) continue;
    moves += isMove;
    if (picks[0] % 3 === 0 && part.text.length < 200) parts.push(part);
    else addNode(part.text, part);
  }
  const last = parts.at(-1);
  nodes.result = last.text;
  return {
    recipe: { kind: 'graph', seed, tile, dimensions, levels, params: { knob }, nodes, output: 'result' },
    model: (...point) => (modelled(last, own(point)) - levels[0]) / (levels[1] - levels[0]),
  };
}

/** The same graphs every time, for an image, each as `{ recipe, model }`. The model gives NaN near a step. */
export function randomGraphs(count, image) {
  return fc.sample(fc.noBias(anyPlan), { seed: 15, numRuns: count }).map((plan) => build(plan, image));
}
