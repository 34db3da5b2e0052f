import { badValue, RecipeError } from './error.ts';
import { childPath } from './group.ts';

export type Point = [x: number, y: number];

/** The properties of a tree recipe that say where it can grow. */
export interface World {
  method: 'lattice' | 'free';
  particles: number;
  width: number;
  height: number;
  start: 'center' | 'line' | 'ring' | Point[];
}

/** The least size of a ring that has an inside. */
const MIN_RING = 5;

/** The columns [first, end) of row `y` that lie inside a lattice's starting ring, the largest circle that fits. */
export function insideRing({ width, height }: World, y: number): [first: number, end: number] {
  const squared = (Math.min(width, height) / 2 - 1) ** 2 - (y - (height - 1) / 2) ** 2;
  const first = Math.ceil((width - 1) / 2 - Math.sqrt(squared));
  return squared > 0 ? [first, width - first] : [0, 0];
}

/** The most particles that can be added. */
function roomIn(world: World): number {
  const { method, width, height, start } = world;
  // No packing of discs is denser than the hexagonal one.
  if (method === 'free') return start === 'ring' ? Math.floor((Math.PI / Math.sqrt(12)) * (width - 2) ** 2) : Infinity;
  if (start !== 'ring') return width * height - (start === 'center' ? 1 : start === 'line' ? width : start.length);
  const rows = Array.from({ length: height }, (_, y) => insideRing(world, y));
  return rows.reduce((sum, [first, end]) => sum + end - first, 0);
}

/** Refuses starting points that are off the lattice, or that overlap. A spatial hash finds each one's neighbours. */
function refuseBadStarts({ method, width, height }: World, points: Point[], startPath: string): void {
  const cells = new Map<number, number[]>();
  const cellOf = (x: number, y: number): number => Math.floor(x) * 2 ** 16 + Math.floor(y);
  const isIndex = (value: number, size: number): boolean => Number.isInteger(value) && value >= 0 && value < size;
  points.forEach(([x, y], i) => {
    if (method === 'lattice' && !(isIndex(x, width) && isIndex(y, height))) {
      throw badValue(
        `${startPath}[${i}]`,
        [x, y],
        `a cell: whole numbers from [0, 0] to [${width - 1}, ${height - 1}]`,
      );
    }
    for (let near = 0; near < 9; near++) {
      for (const j of cells.get(cellOf(x + (near % 3) - 1, y + Math.floor(near / 3) - 1)) ?? []) {
        // Written in decimals, points that touch may come out a rounding error closer.
        if (Math.hypot(x - points[j][0], y - points[j][1]) < 1 - 1e-9) {
          throw badValue(`${startPath}[${i}]`, [x, y], `at least 1 away from ${startPath}[${j}]`);
        }
      }
    }
    cells.set(cellOf(x, y), [...(cells.get(cellOf(x, y)) ?? []), i]);
  });
}

/** Refuses a start that does not fit its world, and a world that cannot hold its particles. */
export function refuseBadWorld(world: World, path: string): void {
  const { method, particles, width, height, start } = world;
  if (Array.isArray(start)) refuseBadStarts(world, start, childPath(path, 'start'));
  for (const side of method === 'lattice' ? (['width', 'height'] as const) : (['width'] as const)) {
    if (start === 'ring' && world[side] < MIN_RING) {
      throw badValue(childPath(path, side), world[side], `at least ${MIN_RING} to hold a ring`);
    }
  }

  const room = roomIn(world);
  if (particles <= room) return;
  const lattice = `${start === 'ring' ? 'the ring in ' : ''}a world of ${width} x ${height}`;
  const place = method === 'free' ? `a ring of width ${width}` : lattice;
  const particlesPath = childPath(path, 'particles');
  throw new RecipeError(
    `${particlesPath} is ${particles}, but ${place} has room for at most ${room}; use fewer, or make it larger`,
    particlesPath,
  );
}
