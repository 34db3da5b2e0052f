// Arguments that lie where their function breaks down. A slider's range is no limit in itself: `stripes(190)` and
// `add(a, b, 3)` are sound, so only what is listed here gets a note.
import { parseFormula } from '../recipe/formula/parse.ts';
import { spreadPoint } from '../util/spread.ts';
import { Call, partsOf, SCATTERS } from './calls.ts';
import type { InspectedGraph, WrittenFormula } from './graphs.ts';
import type { Note } from './note.ts';

interface Rule {
  functions: string[];
  argument: string;
  /** `value` is NaN where it differs from point to point, and then no comparison holds. */
  spoils(value: number, call: Call): boolean;
  effect: string;
  /** The values to advise, where those are not the slider's. */
  range?(call: Call): [min: number, max: number];
}

/** A copy is cut visibly if it loses a part that is brighter than this, and more than this fraction of its radius. */
const VISIBLE = 0.05;

/** `scatter` looks one cell from the middle of a copy's own, so it cuts off whatever reaches farther. */
function cutsCopies(call: Call): boolean {
  const largest = Math.max(Math.abs(1 - call.value('shrink')), 1);
  const keptRadius = Math.max((1 - Math.abs(call.value('jitter')) / 2) / largest, 0);
  if (!(keptRadius < 0.5 * (1 - VISIBLE))) return false;
  // A small shape has room to move. One that cannot be sampled is taken to fill its circle.
  const shape = call.graph.samplerOf(call.text('e')) ?? (() => 1);
  return Array.from({ length: 256 }, (_, i) => spreadPoint(i)).some(([outward, turn, z]) => {
    const [radius, angle] = [keptRadius + outward * (0.5 - keptRadius), 2 * Math.PI * turn];
    return shape(0.5 + radius * Math.cos(angle), 0.5 / call.graph.aspect + radius * Math.sin(angle), z) > VISIBLE;
  });
}

function halfOfBox(call: Call): number {
  return Math.min(call.value('width'), call.value('height')) / 2;
}

const FLAT = 'leaves one flat value';
const isNegative = (value: number): boolean => value < 0;
const isZero = (value: number): boolean => value === 0;
const isNoFraction = (value: number): boolean => value < 0 || value > 1;

const RULES: Rule[] = [
  {
    functions: SCATTERS,
    argument: 'jitter',
    spoils: (jitter, call) => Math.abs(jitter) > 1 && cutsCopies(call),
    effect: 'moves copies so far that they are cut off',
  },
  {
    functions: SCATTERS,
    argument: 'shrink',
    spoils: (shrink, call) => Math.abs(1 - shrink) > 1 && cutsCopies(call),
    effect: 'makes copies so large that they are cut off',
  },
  { functions: ['bias', 'gain'], argument: 'amount', spoils: isNoFraction, effect: 'sends values far outside 0 to 1' },
  { functions: ['levels'], argument: 'gamma', spoils: isNegative, effect: 'sends values far outside 0 to 1' },
  { functions: ['levels'], argument: 'gamma', spoils: isZero, effect: FLAT },
  {
    functions: ['terraces', 'terraces_at'],
    argument: 'sharpness',
    spoils: (value) => value > 1,
    effect: 'turns each step backward',
  },
  { functions: ['terraces', 'stripes', 'rings', 'scatter'], argument: 'count', spoils: isZero, effect: FLAT },
  { functions: ['posterize'], argument: 'count', spoils: (count) => count <= 1, effect: FLAT },
  {
    functions: ['stripes', 'rings'],
    argument: 'width',
    spoils: (width, call) => Math.abs(width - 0.5) > 0.5 + Math.abs(call.value('soft')),
    effect: `${FLAT}, since it is a fraction of one period`,
  },
  {
    functions: ['fill', 'pulse', 'select', 'select_between', 'stripes', 'rings', 'blend_height'],
    argument: 'soft',
    spoils: isNegative,
    effect: 'swaps the two sides of the edge',
  },
  { functions: ['polygon'], argument: 'corners', spoils: (corners) => corners <= 2, effect: 'leaves no inside' },
  { functions: ['star'], argument: 'corners', spoils: (corners) => corners <= 1, effect: 'leaves no inside' },
  {
    functions: ['box'],
    argument: 'round',
    spoils: (round, call) => halfOfBox(call) > 0 && round > (1 + VISIBLE) * halfOfBox(call),
    effect: 'is more than half of a side, and so pinches the box',
    range: (call) => [0, halfOfBox(call)],
  },
  {
    functions: ['radial'],
    argument: 'radius',
    spoils: isNegative,
    effect: 'makes it rise from 1 without end',
    range: () => [0.01, 1],
  },
  // With a fade of 4, the middle reaches only 0.02.
  { functions: ['falloff'], argument: 'fade', spoils: (fade) => fade < 0 || fade > 4, effect: 'leaves almost nothing' },
  { functions: ['scale'], argument: 'wide', spoils: isZero, effect: 'reads only the middle of the field' },
  { functions: ['dx', 'dy', 'dz', 'slope', 'steepness', 'curvature'], argument: 'step', spoils: isZero, effect: FLAT },
];

function rangeNote(call: Call, { argument, spoils, effect, range }: Rule): Note[] {
  const value = call.value(argument);
  if (!spoils(value, call)) return [];
  const bounds = range?.(call) ?? call.declaration(argument).range ?? [];
  const [shown, min, max] = [value, ...bounds].map((number) => Number(number.toPrecision(6)));
  return [
    {
      finding: `${call.formula.path}: in ${call.name}, ${argument} is ${shown}, which ${effect}`,
      advice: `keep it from ${min} to ${max}`,
      settings: call.settingsFor({ [argument]: Math.min(Math.max(value, min), max) }),
    },
  ];
}

export function rangeNotes(graph: InspectedGraph, formula: WrittenFormula): Note[] {
  return partsOf(parseFormula(formula.text)).flatMap((part) => {
    if (part.type !== 'call') return [];
    const call = new Call(graph, formula, part);
    return RULES.filter(({ functions }) => functions.includes(call.name)).flatMap((rule) => rangeNote(call, rule));
  });
}
