// Lays the cards out in columns, after Sugiyama, Tagawa and Toda (1981). The libraries for that order each column afresh,
// so cards swap places at every edit. This starts from the last layout, and moves only the cards that are in the way.
import type { Point } from '../../recipe/world.ts';

export const CARD_WIDTH = 164;
const PITCH = CARD_WIDTH + 44;
const GAP = 18;
/** New cards are moved towards their neighbours in this many passes, from the right and from the left by turns. */
const SWEEPS = 5;
/** Where an old card and a new one want one place, the old one gives way this many times less. */
const INERTIA = 1000;

export interface Box {
  name: string;
  height: number;
  /** The boxes that are wired to it, in the order of its sockets. */
  inputs: string[];
  /** Puts it in a column of its own kind after all the others, 1 or 2, in which boxes keep the order of the list. */
  tier?: number;
}

/** The top left corner of each box. */
export type Corners = Map<string, Point>;

interface Placed extends Box {
  column: number;
  /** The y of its middle, once it has one. */
  middle?: number;
  /** Where its middle was in the last layout. */
  home?: number;
  sources: Placed[];
  readers: Placed[];
}

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The boxes, linked, with each after all its inputs. */
function inWireOrder(boxes: Box[], before: Corners): Placed[] {
  const byName = new Map(boxes.map((box) => [box.name, box]));
  const placed = new Map<string, Placed>();
  function visit(box: Box): Placed {
    const known = placed.get(box.name);
    if (known) return known;
    const sources = [...new Set(box.inputs)].flatMap((name) => byName.get(name) ?? []).map(visit);
    const old = box.tier ? undefined : before.get(box.name);
    const column = old ? old[0] / PITCH : -Infinity;
    const made: Placed = { ...box, column, home: old && old[1] + box.height / 2, sources, readers: [] };
    for (const source of sources) source.readers.push(made);
    placed.set(box.name, made);
    return made;
  }
  for (const box of boxes) visit(box);
  return [...placed.values()];
}

/** An old box keeps its column unless an input pushes it on. A new one goes after its inputs, or before its readers. */
function assignColumns(boxes: Placed[]): Placed[][] {
  const free = boxes.filter(({ tier }) => !tier);
  for (const box of free) box.column = Math.max(box.column, ...box.sources.map(({ column }) => column + 1));
  const known = free.map(({ column }) => column).filter(Number.isFinite);
  const first = known.length > 0 ? Math.min(...known) : 0;
  for (const box of free.toReversed().filter(({ column }) => column === -Infinity)) {
    const limits = box.readers.flatMap(({ tier, column }) => (tier ? [] : column - 1));
    box.column = limits.length > 0 ? Math.min(...limits) : first;
  }
  const last = Math.max(first, ...free.map(({ column }) => column));
  for (const box of boxes) if (box.tier) box.column = last + box.tier;

  const taken = [...new Set(boxes.map(({ column }) => column))].sort((a, b) => a - b);
  const columns = taken.map((number) => boxes.filter(({ column }) => column === number));
  for (const [i, column] of columns.entries()) for (const box of column) box.column = taken[0] + i;
  return columns;
}

/** Level with its neighbours, and among the inputs of one reader in the order of the sockets. */
function wantedMiddle(box: Placed): number {
  const levels = [
    ...box.sources.map(({ middle }) => middle),
    ...box.readers.map(({ middle, sources }) =>
      middle === undefined ? undefined : middle + GAP * (sources.indexOf(box) - (sources.length - 1) / 2),
    ),
  ].filter((level) => level !== undefined);
  return box.home ?? (levels.length > 0 ? mean(levels) : (box.middle ?? 0));
}

/** Puts a column's boxes as near to where they want to be as they can get without overlap, by pooling adjacent violators. */
function stack(column: Placed[], listed: string[]): void {
  const wanted = new Map(column.map((box) => [box, wantedMiddle(box)]));
  // Old boxes go by their tops, so that two keep their order whatever becomes of their heights.
  const rankOf = (box: Placed): number =>
    box.tier ? listed.indexOf(box.name) : (wanted.get(box) as number) - box.height / 2;
  const runs: { boxes: Placed[]; top: number; height: number; weight: number }[] = [];
  for (const box of column.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    const top = (wanted.get(box) as number) - box.height / 2;
    let run = { boxes: [box], top, height: box.height + GAP, weight: box.home === undefined ? 1 : INERTIA };
    for (let above = runs.at(-1); above && above.top + above.height > run.top; above = runs.at(-1)) {
      const weight = above.weight + run.weight;
      const top = (above.top * above.weight + (run.top - above.height) * run.weight) / weight;
      run = { boxes: [...above.boxes, ...run.boxes], top, height: above.height + run.height, weight };
      runs.pop();
    }
    runs.push(run);
  }
  for (const run of runs) {
    let top = Math.round(run.top);
    for (const box of run.boxes) {
      box.middle = top + box.height / 2;
      top += box.height + GAP;
    }
  }
}

/** Columns from left to right. Boxes that have a corner in `before` keep their order, and if they can, their places. */
export function arrange(boxes: Box[], before: Corners): Corners {
  const placed = inWireOrder(boxes, before);
  const columns = assignColumns(placed);
  const listed = boxes.map(({ name }) => name);
  for (const box of placed) box.middle = box.home;
  for (let sweep = 0; sweep < SWEEPS; sweep++)
    for (const column of sweep % 2 ? columns : columns.toReversed()) stack(column, listed);
  return new Map(placed.map(({ name, column, middle = 0, height }) => [name, [column * PITCH, middle - height / 2]]));
}

/** Gives the function that leads a wire between the boxes of each column that it crosses, as the points to pass. */
export function createRouter(boxes: Box[], corners: Corners): (from: Point, to: Point) => Point[] {
  const spans = new Map<number, Point[]>();
  for (const { name, height } of boxes) {
    const [x, y] = corners.get(name) as Point;
    spans.set(x, [...(spans.get(x) ?? []), [y - GAP / 2, y + height + GAP / 2]]);
  }
  return (from, to) => {
    const points = [from];
    // Wires from one card share a lane, and those from others lie beside it.
    const lane = 3 * (Math.abs(Math.round(from[0] / PITCH + from[1] / 7)) % 4) - 4.5;
    for (let x = from[0] - CARD_WIDTH + PITCH; x < to[0]; x += PITCH) {
      const [, aim] = points[points.length - 1];
      const blocked = spans.get(x)?.find(([top, bottom]) => aim > top && aim < bottom);
      const y = blocked ? lane + (aim < mean(blocked) ? blocked[0] : blocked[1]) : aim;
      points.push([x, y], [x + CARD_WIDTH, y]);
    }
    return [...points, to];
  };
}
