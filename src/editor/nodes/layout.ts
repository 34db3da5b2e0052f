import { Graph, layout } from '@dagrejs/dagre';
import type { Point } from '../../recipe/world.ts';

export interface Box {
  name: string;
  width: number;
  height: number;
  /** The nodes that are wired to it, in the order of its sockets. */
  inputs: string[];
}

export interface Arrangement {
  /** The top left corner of each box. */
  corners: Map<string, Point>;
  /** Under `from to`: the middle of the gap that a wire takes through each column between its ends. */
  lanes: Map<string, Point[]>;
}

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1] ?? 0;

/** Columns from left to right. As many boxes as can stay where they were `before`. */
export function arrange(boxes: Box[], before: Arrangement['corners']): Arrangement {
  const graph = new Graph().setGraph({ rankdir: 'LR', nodesep: 14, edgesep: 10, ranksep: 44 });
  // Dagre breaks ties by the order that it is given, and would take a name like `constructor` for something else.
  const heightOf = ({ name }: Box): number => before.get(name)?.[1] ?? Number.MAX_VALUE;
  const idOf = (name: string): string => `_${name}`;
  for (const { name, width, height } of boxes.toSorted((a, b) => heightOf(a) - heightOf(b)))
    graph.setNode(idOf(name), { width, height });
  for (const { name, inputs } of boxes) for (const input of inputs) graph.setEdge(idOf(input), idOf(name), {});
  layout(graph);

  const placed = boxes.map(({ name, width, height }): [string, Point] => {
    const { x, y } = graph.node(idOf(name));
    return [name, [x - width / 2, y - height / 2]];
  });
  const [dx, dy] = [0, 1].map((axis) =>
    median(
      placed.flatMap(([name, corner]) => (before.has(name) ? (before.get(name) as Point)[axis] - corner[axis] : [])),
    ),
  );
  const lanes: Arrangement['lanes'] = new Map();
  for (const edge of graph.edges()) {
    // Besides its ends, an edge has a point in each gap between columns, and one in each column that it crosses.
    const points: { x: number; y: number }[] = graph.edge(edge).points;
    const crossings = points.slice(1, -1).filter((_, i) => i % 2 === 1);
    lanes.set(
      `${edge.v.slice(1)} ${edge.w.slice(1)}`,
      crossings.map(({ x, y }) => [x + dx, y + dy]),
    );
  }
  return { corners: new Map(placed.map(([name, [x, y]]) => [name, [x + dx, y + dy]])), lanes };
}
