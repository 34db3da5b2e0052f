// A pattern or a cellular noise has companions, such as a random number for each of its cells. They are tied to it by
// parameters, so the tie is part of the recipe.
import { FUNCTIONS, findFunction } from '../../recipe/formula/functions.ts';
import { parseFormula } from '../../recipe/formula/parse.ts';
import type { GraphRecipe, Node, OrNames } from '../../recipe/graph/nodes.ts';
import type { NoiseRecipe } from '../../recipe/kinds/noise.ts';
import { asNumber, plainWord } from '../../recipe/spelling.ts';
import type { Addition } from './catalog.ts';
import { addNode, addParameter } from './edits.ts';
import { appendArgument, argumentText, type Call, replaceSpans } from './formula.ts';

const CELL_HELP: Partial<Record<NoiseRecipe['cell'], string>> = {
  value: 'A number from 0 to 1 for each cell.',
  border: "The distance to the cell's border.",
  nearest: "The distance to the cell's point.",
  edge: 'How much nearer its own point is than the next.',
};

/** The properties of a cellular noise that decide where its cells lie, besides its seed. */
const CELL_LAYOUT = ['frequency', 'jitter', 'metric', 'warp', 'dimensions', 'tile', 'loop', 'origin', 'decorrelate'];

const isCellular = (node: Node | undefined): node is OrNames<NoiseRecipe> =>
  typeof node === 'object' && node.kind === 'noise' && node.basis === 'cellular';

/** The other cellular noises whose seed is the same parameter as this one's. */
export function tiedTo({ nodes }: GraphRecipe, name: string): string[] {
  const seedOf = (node: Node | undefined): unknown => isCellular(node) && node.seed;
  const seed = seedOf(nodes[name]);
  return Object.keys(nodes).filter(
    (other) => typeof seed === 'string' && other !== name && seedOf(nodes[other]) === seed,
  );
}

/** Gives the noises that are tied to one whatever an edit has changed in the layout of its cells. */
export function followTies(before: GraphRecipe, draft: GraphRecipe): void {
  for (const [name, node] of Object.entries(draft.nodes)) {
    const old = before.nodes[name];
    if (node === old || !isCellular(node) || !isCellular(old)) continue;
    const changes = CELL_LAYOUT.map((key) => [key, Reflect.get(node, key)]).filter(
      ([key, value]) => JSON.stringify(value) !== JSON.stringify(Reflect.get(old, key)),
    );
    for (const other of changes.length > 0 ? tiedTo(draft, name) : [])
      draft.nodes[other] = { ...(draft.nodes[other] as object), ...Object.fromEntries(changes) };
  }
}

function addCellCompanion(graph: GraphRecipe, name: string, cell: string): string {
  const node = graph.nodes[name] as NoiseRecipe;
  const range = { value: node.seed, min: 0, max: Math.max(node.seed, 100) };
  const seed = typeof node.seed === 'string' ? node.seed : addParameter(graph, `${name}_seed`, range);
  graph.nodes[name] = { ...node, seed };
  const companion = { ...node, seed, cell, levels: [0, 1] };
  return addNode(graph, `${name}_${cell}`, companion);
}

/** `bricks`, `brick_random` and `brick_x` are all of the family `brick`. */
const familyOf = (name: string): string => plainWord(name).replace(/s$|_(random|x|y|upright)$/, '');

/** Turns the arguments that a pattern's node shares with `companion` into parameters, and calls that with them. */
function addPatternCompanion(graph: GraphRecipe, name: string, companion: string): string {
  const formula = (): string => String(graph.nodes[name]);
  const call = (): Call => parseFormula(formula()) as Call;
  const own = findFunction(call().name)?.args ?? [];
  // `salt`, a call's own seed, is shared only if the pattern itself has one, since it then moves the cells.
  const pattern = findFunction(familyOf(companion)) ?? findFunction(`${familyOf(companion)}s`);
  const shared = own.filter(({ name }, i) =>
    [pattern, findFunction(companion)].every((each) => each?.args[i]?.name === name),
  );
  const args = shared.map(({ name: preferredName, range }, i) => {
    const given = argumentText(formula(), call(), i);
    const value = asNumber(given);
    const text =
      typeof value === 'number' && range
        ? addParameter(graph, preferredName, { value, min: range[0], max: range[1] })
        : given;
    const written = call().args[i];
    graph.nodes[name] = written
      ? replaceSpans(formula(), [written], () => text)
      : appendArgument(formula(), call(), i, text);
    return text;
  });
  return addNode(graph, companion, `${companion}(${args.join(', ')})`);
}

/** What else can be had from the cells of the node `name`. */
export function companionsOf({ nodes }: GraphRecipe, name: string): Addition[] {
  const node = nodes[name];
  const companion = (title: string, help: string, add: Addition['add']): Addition => ({
    title,
    help,
    group: `Tied to ${name}`,
    takesInput: false,
    add,
  });
  if (isCellular(node)) {
    return Object.entries(CELL_HELP).flatMap(([cell, help]) =>
      cell === node.cell ? [] : companion(`cell ${cell}`, help, (graph) => addCellCompanion(graph, name, cell)),
    );
  }
  const root = typeof node === 'string' ? parseFormula(node) : undefined;
  if (root?.type !== 'call' || !FUNCTIONS.has(`${familyOf(root.name)}_random`)) return [];
  return [...FUNCTIONS].flatMap(([other, { help }]) =>
    other !== plainWord(root.name) && familyOf(other) === familyOf(root.name)
      ? companion(other, help, (graph) => addPatternCompanion(graph, name, other))
      : [],
  );
}
