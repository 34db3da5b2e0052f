// Checks and bricks alternate, so where the frame repeats they need even counts. With an odd one, two rows or columns
// that are alike meet at the seam. A weave needs a multiple of its own period.
import { type Formula, parseFormula } from '../recipe/formula/parse.ts';
import { inputsOf, nodeOf } from '../recipe/graph/nodes.ts';
import { childPath } from '../recipe/group.ts';
import { plainWord } from '../recipe/spelling.ts';
import { Call, SCATTERS } from './calls.ts';
import type { InspectedGraph, WrittenFormula } from './graphs.ts';
import type { Note } from './note.ts';

/** The counts along the axes that wrap: `columns` if x repeats, and `rows` if y does. */
type Seams = readonly ('columns' | 'rows')[];
const [NONE, ACROSS, BOTH]: Seams[] = [[], ['columns'], ['columns', 'rows']];

/** The functions that change which edges of their first argument meet. After `at` or `scale`, that cannot be told. */
const SEAMS_INSIDE = new Map<string, Seams>([
  ['repeat', BOTH],
  ...['globe', 'equirect', 'polar'].map((name): [string, Seams] => [name, ACROSS]),
  ...[...SCATTERS, 'mirror', 'scale', 'at'].map((name): [string, Seams] => [name, NONE]),
]);

/** The counts of a pattern that must be multiples of its period. */
function repeatOf(call: Call): [counts: Seams, period: number] {
  if (call.name === 'checks' || call.name.startsWith('basket')) return [BOTH, 2];
  if (call.name.startsWith('weave')) return [BOTH, call.value('over') + call.value('under')];
  const isWall = ['bricks', 'brick_random', 'brick_x'].includes(call.name);
  return [isWall && !Number.isInteger(call.value('shift')) ? ['rows'] : NONE, 2];
}

function parityNote(call: Call, seams: Seams): Note[] {
  const [counts, period] = repeatOf(call);
  // A single row or column has nothing to alternate with: checks(8, 1) is a way to get stripes.
  const misfits = counts
    .filter((count) => seams.includes(count))
    .map((count): [string, number] => [count, call.value(count)])
    .filter(([, value]) => value > 1 && Number.isInteger(value) && value % period > 0);
  if (misfits.length === 0) return [];
  const fitted = misfits.map(([count, value]): [string, number] => [count, period * Math.ceil(value / period)]);
  const spelt = (all: [string, number][]): string => all.map(([count, value]) => `${value} ${count}`).join(' and ');
  return [
    {
      finding: `${call.formula.path}: ${call.name} has ${spelt(misfits)}, which do not alternate across the seam`,
      advice: `use ${period === 2 ? 'an even count' : `a multiple of ${period}`}, such as ${spelt(fitted)}`,
      settings: call.settingsFor(Object.fromEntries(fitted)),
    },
  ];
}

/** Follows names from the output and the material, since a node has the seams of the places where it is read. */
export function parityNotes(graph: InspectedGraph): Note[] {
  const { nodes, output, tile, dimensions } = graph.recipe;
  const ownSeams = tile ? (dimensions > 1 ? BOTH : ACROSS) : NONE;
  const names = new Map(Object.keys(nodes).map((name) => [plainWord(name), name]));
  const seamsOfNodes = new Map<string, Seams[]>();
  const pending: [WrittenFormula, Formula, Seams][] = [];
  const notes: Note[] = [];

  function addFormula(formula: WrittenFormula, seams: Seams): void {
    pending.push([formula, parseFormula(formula.text), seams]);
  }

  function addNode(word: string, seams: Seams): void {
    const name = names.get(plainWord(nodeOf(word)));
    if (!name || seamsOfNodes.get(name)?.includes(seams)) return;
    seamsOfNodes.set(name, [...(seamsOfNodes.get(name) ?? []), seams]);
    const node = nodes[name];
    if (typeof node === 'string') addFormula({ path: childPath(graph.path, `nodes.${name}`), text: node }, seams);
    if (typeof node === 'object') for (const [, input] of inputsOf(node)) addNode(input, seams);
  }

  function visitPending(): void {
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [formula, part, seams] = next;
      if (part.type === 'name') addNode(part.name, seams);
      if (!('args' in part)) continue;
      if (part.type === 'call' && seams !== NONE) notes.push(...parityNote(new Call(graph, formula, part), seams));
      const inside = SEAMS_INSIDE.get(plainWord(part.name)) ?? seams;
      for (const [i, arg] of part.args.entries()) pending.push([formula, arg, i === 0 ? inside : seams]);
    }
  }

  for (const formula of graph.formulas) {
    if (formula.path.startsWith(childPath(graph.path, 'material.'))) addFormula(formula, ownSeams);
  }
  // A node that nothing reads yet is likely the one being written.
  for (const name of [output, ...Object.keys(nodes).toReversed()]) {
    if (!seamsOfNodes.has(name)) addNode(name, ownSeams);
    visitPending();
  }
  return notes;
}
