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

type Corners = Arrangement['corners'];
type Position = { x: number; y: number };

/** Two wires that cross before their sockets are as bad as a node that moves by this many pixels. */
const CROSSING = 30;

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1] ?? 0;

/** Dagre's layout, and the same upside down: it knows nothing of the order of sockets. */
function layOut(boxes: Box[]): Arrangement[] {
  const graph = new Graph().setGraph({ rankdir: 'LR', nodesep: 14, edgesep: 10, ranksep: 56 });
  // Dagre would take a name like `constructor` for something else.
  const idOf = (name: string): string => `_${name}`;
  for (const { name, width, height } of boxes) graph.setNode(idOf(name), { width, height });
  for (const { name, inputs } of boxes) for (const input of inputs) graph.setEdge(idOf(input), idOf(name), {});
  layout(graph);

  return [1, -1].map((down) => {
    const corners = boxes.map(({ name, width, height }): [string, Point] => {
      const { x, y }: Position = graph.node(idOf(name));
      return [name, [x - width / 2, down * y - height / 2]];
    });
    const lanes = graph.edges().map((edge): [string, Point[]] => {
      // Besides its ends, an edge has a point in each gap between columns, and one in each column that it crosses.
      const points: Position[] = graph.edge(edge).points.slice(1, -1);
      const inColumns = points.filter((_, i) => i % 2 === 1);
      return [`${edge.v.slice(1)} ${edge.w.slice(1)}`, inColumns.map(({ x, y }) => [x, down * y])];
    });
    return { corners: new Map(corners), lanes: new Map(lanes) };
  });
}

/** How far each box that was there before has moved along an axis. */
function movesOf(corners: Corners, before: Corners, axis: number): number[] {
  return [...corners].flatMap(([name, corner]) => {
    const old = before.get(name);
    return old ? corner[axis] - old[axis] : [];
  });
}

/** Shifted as a whole, so that as many boxes as can stay where they were. */
function anchored({ corners, lanes }: Arrangement, before: Corners): Arrangement {
  const [dx, dy] = [0, 1].map((axis) => median(movesOf(corners, before, axis)));
  const back = ([x, y]: Point): Point => [x - dx, y - dy];
  return {
    corners: new Map([...corners].map(([name, corner]) => [name, back(corner)])),
    lanes: new Map([...lanes].map(([wire, points]) => [wire, points.map(back)])),
  };
}

function costOf({ corners, lanes }: Arrangement, boxes: Box[], before: Corners): number {
  const crossings = boxes.flatMap(({ name, inputs }) => {
    const levels = inputs.map((input) => (lanes.get(`${input} ${name}`)?.at(-1) ?? corners.get(input))?.[1] ?? 0);
    return levels.filter((level, i) => level < levels[i - 1]);
  });
  return movesOf(corners, before, 1).reduce((sum, move) => sum + Math.abs(move), CROSSING * crossings.length);
}

/** Columns from left to right: of several such layouts, the one that is nearest to the corners of `before`. */
export function arrange(boxes: Box[], before: Corners): Arrangement {
  // Dagre breaks ties by the order that it is given.
  const levelOf = ({ name }: Box): number => before.get(name)?.[1] ?? Number.MAX_VALUE;
  const orders = [boxes, boxes.toSorted((a, b) => levelOf(a) - levelOf(b))];
  const candidates = orders.flatMap(layOut).map((candidate) => anchored(candidate, before));
  const costs = candidates.map((candidate) => costOf(candidate, boxes, before));
  return candidates[costs.indexOf(Math.min(...costs))];
}
