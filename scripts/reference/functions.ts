// The manual's page of functions, from their definitions.
import type { Argument, Definition } from '../../src/recipe/formula/definition.ts';
import { countsOf, FUNCTION_GROUPS, FUNCTIONS, signatureOf } from '../../src/recipe/formula/functions.ts';
import type { GraphInput } from '../../src/recipe/graph/nodes.ts';
import { table } from './markdown.ts';

export const EXAMPLE_NODES: GraphInput['nodes'] = {
  land: { kind: 'noise', frequency: 3, octaves: 3, levels: [0.25, 0.75] },
  cells: { kind: 'noise', basis: 'cellular', dimensions: 2, frequency: 5, octaves: 1 },
  spot: 'radial()',
  emblem: '0.7 * fill(star()) + 0.3 * x',
};

/** Where a call with the fewest arguments would show little. */
const EXAMPLES: Record<string, string> = {
  abs: 'abs(land - 0.5)',
  acos: 'acos(2 * x - 1)',
  asin: 'asin(2 * x - 1)',
  at: 'at(emblem, y, x)',
  at_cell: 'at_cell(land, cells)',
  atan: 'atan(20 * (x - 0.5))',
  atan2: 'atan2(y - 0.5, x - 0.5)',
  bias: 'bias(land, 0.2)',
  ceil: 'ceil(4 * land)',
  copy_random: 'scatter(fill(star()) * copy_random(), 4)',
  cos: 'cos(20 * land)',
  curvature: 'curvature(land)',
  curve: 'curve(land, 0, 0, 0.5, 1, 1, 0.3)',
  dz: 'dz(land, 0.01)',
  fill: 'fill(star())',
  floor: 'floor(4 * land)',
  fract: 'fract(4 * land)',
  gain: 'gain(land, 0.9)',
  gullies: 'gullies(spot, 0.2, 0.15)',
  length: 'length(x, y)',
  levels: 'levels(land, 0.4, 0.6)',
  mirror: 'mirror(land)',
  random: 'random(8 * x, 8 * y)',
  round: 'round(4 * land)',
  scatter: 'scatter(fill(star()), 4)',
  scatter_random: 'scatter_random(fill(circle()), 4)',
  scatter_x: 'scatter_x(fill(circle()), 4)',
  scatter_y: 'scatter_y(fill(circle()), 4)',
  scratches: 'scratches(2, 8, 0.03)',
  sign: 'sign(land - 0.5)',
  sin: 'sin(20 * x)',
  slope_blur: 'slope_blur(emblem, land, 0.04)',
  slope_warp: 'slope_warp(emblem, land)',
  steepness: 'steepness(land)',
  tan: 'tan(2.8 * (x - 0.5))',
  terraces_at: 'terraces_at(land, 0.8, 0.2, 0.3, 0.5, 0.9)',
  translate: 'translate(emblem, 0.2)',
  warp3: 'warp3(land, spot, 0.5, cells)',
};

export function exampleOf(name: string): string {
  const definition = FUNCTIONS.get(name) as Definition;
  let knobs = 0;
  const given = ({ range, isField }: Argument, index: number): string | number => {
    if (range) return Number((range[0] + (range[1] - range[0]) * (0.3 + 0.2 * knobs++)).toPrecision(2));
    return isField ? 'emblem' : ['land', 'spot'][(index + Number(definition.args[0].isField === true)) % 2];
  };
  return EXAMPLES[name] ?? `${name}(${definition.args.slice(0, countsOf(definition)[0]).map(given).join(', ')})`;
}

export function functionsPage(): string {
  const groups = Object.entries(FUNCTION_GROUPS).map(([title, definitions]) => {
    const rows = Object.entries(definitions).map(([name, definition]) => [
      `![](images/functions/${name}.png)`,
      `\`${signatureOf(name, definition)}\`<br>${definition.help}`,
      `\`${exampleOf(name)}\``,
    ]);
    return `## ${title}\n\n${table(['Picture', 'Function', 'Shown'], rows)}`;
  });
  return `# Functions

What [a graph's formulas](graphs.md#formulas) can call. An argument with a default may be left out, and \`e\` is a field
that the function reads at other places. Angles are radians, and lengths are fractions of the frame's width. Shapes lie
around the middle of the frame, and are distances: negative inside.

Patterns repeat with the frame when their counts are whole. To tile without a visible seam, what alternates needs an even
count too: the \`columns\` and \`rows\` of \`checks\` and \`basket\`, and the \`rows\` of \`bricks\`. A \`weave\` needs multiples of
\`over + under\`. Rings do not tile.

Each picture is stretched to fill the range of greys, and is made from these nodes:

\`\`\`json
{
  "kind": "graph",
  "nodes": {
${Object.entries(EXAMPLE_NODES)
  .map(([name, node]) => `    "${name}": ${JSON.stringify(node)}`)
  .join(',\n')}
  },
  "output": "land"
}
\`\`\`

${groups.join('\n\n')}`;
}
