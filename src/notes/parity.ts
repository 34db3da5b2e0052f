// Checks and bricks alternate, so where the frame repeats they need even counts. With an odd one, two rows or columns
// that are alike meet at the seam.
import { type Formula, parseFormula } from '../recipe/formula/parse.ts';
import { inputsOf, nodeOf } from '../recipe/graph/nodes.ts';
import { childPath } from '../recipe/group.ts';
import { plainWord } from '../recipe/spelling.ts';
import { Call } from './calls.ts';
import type { InspectedGraph, WrittenFormula } from './graphs.ts';
import type { Note } from './note.ts';

/** The counts whose cells meet their own kind across a seam: `columns` if x repeats, and `rows` if y does. */
type Seams = readonly ('columns' | 'rows')[];
const [NONE, ACROSS, BOTH]: Seams[] = [[], ['columns'], ['columns', 'rows']];

/** The functions that change which edges of their first argument meet. After `at` or `scale`, that cannot be told. */
const SEAMS_INSIDE = new Map<string, Seams>([
  ['repeat', BOTH],
  ...['globe', 'equirect', 'polar'].map((name): [string, Seams] => [name, ACROSS]),
  ...['scatter', 'scatter_random', 'scatter_x', 'scatter_y', 'mirror', 'scale', 'at'].map((name): [string, Seams] => [
    name,
    NONE,
  ]),
]);

function alternatingCounts(call: Call): Seams {
  if (call.name === 'checks' || call.name.startsWith('basket')) return BOTH;
  const isWall = ['bricks', 'brick_random', 'brick_x'].includes(call.name);
  return isWall && !Number.isInteger(call.value('shift')) ? ['rows'] : NONE;
}

function parityNote(call: Call, seams: Seams): Note[] {
  // A single row or column has nothing to alternate with: checks(8, 1) is a way to get stripes.
  const odd = alternatingCounts(call)
    .filter((count) => seams.includes(count))
    .map((count) => ({ count, value: call.value(count) }))
    .filter(({ value }) => value > 1 && value % 2 === 1);
  if (odd.length === 0) return [];
  const spelt = (more: number): string => odd.map(({ count, value }) => `${value + more} ${count}`).join(' and ');
  return [
    {
      finding: `${call.formula.path}: ${call.name} has ${spelt(0)}, which do not alternate across the seam`,
      advice: `use an even count, such as ${spelt(1)}`,
      settings: call.settingsFor(Object.fromEntries(odd.map(({ count, value }) => [count, value + 1]))),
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
