import { type Bounds, boundsOf, widen } from '../../field/bounds.ts';
import type { TreeRecipe } from '../../recipe/kinds/tree.ts';
import type { Point } from '../../recipe/world.ts';
import type { Dice } from '../dice.ts';

export interface Walker {
  x: number;
  y: number;
}

/** Where free walkers come from, and what happens to those who stray. */
export interface Arena {
  readonly starts: Point[];
  /** Takes note of a new particle. */
  admit(x: number, y: number): void;
  /** Holds every walker and particle, until the next `admit`. */
  bounds(): Bounds;
  launch(walker: Walker): void;
  /** Whether a walker here may go on as it is. */
  holds(x: number, y: number): boolean;
  /** Moves a walker that is not held to where its wandering would next bring it in. */
  recall(walker: Walker): void;
  /** Whether a step to here would pass through a wall. */
  walled(x: number): boolean;
}

/** Walkers set out this far from the outermost centre, clear of every disc. */
const HEADROOM = 2;

/** Sets `out` to a uniform point of the unit disc, or of its rim. */
function scatter(dice: Dice, out: Walker, onRim: boolean): void {
  for (;;) {
    const x = 2 * dice.unit() - 1;
    const y = 2 * dice.unit() - 1;
    const length = Math.sqrt(x * x + y * y);
    if (length > 1 || length === 0) continue;
    out.x = onRim ? x / length : x;
    out.y = onRim ? y / length : y;
    return;
  }
}

/** The open plane. Walkers from far away first meet a circle around the tree at a uniform point. */
function plane(starts: Point[], dice: Dice): Arena {
  const box = boundsOf({ x: starts.map(([x]) => x), y: starts.map(([, y]) => y) });
  const circle = { x: (box.left + box.right) / 2, y: (box.bottom + box.top) / 2, radius: HEADROOM };
  const squared = (x: number, y: number): number => (x - circle.x) * (x - circle.x) + (y - circle.y) * (y - circle.y);
  return {
    starts,
    admit(x, y) {
      circle.radius = Math.max(circle.radius, Math.sqrt(squared(x, y)) + HEADROOM);
    },
    bounds: () => widen({ left: circle.x, right: circle.x, bottom: circle.y, top: circle.y }, circle.radius),
    launch(walker) {
      scatter(dice, walker, true);
      walker.x = circle.x + circle.radius * walker.x;
      walker.y = circle.y + circle.radius * walker.y;
    },
    holds: (x, y) => squared(x, y) <= circle.radius * circle.radius,
    recall(walker) {
      // The Möbius map (w + a) / (1 + conj(a) w), with `a` the walker's mirror image in the unit circle, takes a
      // uniform point w of the circle to where the walker returns. That equals conj(w) (w + a)^2 / |w + a|^2.
      const mirror = circle.radius / squared(walker.x, walker.y);
      const ax = (walker.x - circle.x) * mirror;
      const ay = (walker.y - circle.y) * mirror;
      scatter(dice, walker, true);
      const { x: wx, y: wy } = walker;
      const sx = wx + ax;
      const sy = wy + ay;
      const scale = circle.radius / (sx * sx + sy * sy);
      walker.x = circle.x + scale * (wx * (sx * sx - sy * sy) + wy * 2 * sx * sy);
      walker.y = circle.y + scale * (wx * 2 * sx * sy - wy * (sx * sx - sy * sy));
    },
    walled: () => false,
  };
}

/** A row of discs between two mirrors, so that it grows as evenly as a piece of an endless edge. */
function strip(width: number, dice: Dice): Arena {
  const box = { left: -0.5, right: width - 0.5, bottom: 0, top: HEADROOM };
  const walled = (x: number): boolean => x < box.left || x > box.right;
  return {
    starts: Array.from({ length: width }, (_, x) => [x, 0]),
    admit(_x, y) {
      box.top = Math.max(box.top, y + HEADROOM);
    },
    bounds: () => box,
    launch(walker) {
      walker.x = box.left + width * dice.unit();
      walker.y = box.top;
    },
    holds: (x, y) => y <= box.top && !walled(x),
    recall(walker) {
      let { x, y } = walker;
      if (y > box.top) {
        // A walker comes down to a line where a ray in a uniform direction would.
        do scatter(dice, walker, false);
        while (walker.y === 0);
        x += ((y - box.top) * walker.x) / walker.y;
        y = box.top;
      }
      const folded = Math.abs(x - box.left) % (2 * width);
      walker.x = box.left + Math.min(folded, 2 * width - folded);
      walker.y = y;
    },
    walled,
  };
}

/** A ring of discs. Walkers come from its centre, and once the tree has reached that, from anywhere inside. */
function pen(width: number, dice: Dice): Arena {
  const radius = (width - 1) / 2;
  const count = Math.floor(Math.PI / Math.asin(0.5005 / radius));
  // Rounding hides the last bits of sines, in which engines differ.
  const along = (share: number): number => Math.round(radius * share * 2 ** 16) / 2 ** 16 + 0;
  const angles = Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count);
  const hollow = { radius };
  return {
    starts: angles.map((angle) => [along(Math.cos(angle)), along(Math.sin(angle))]),
    admit(x, y) {
      hollow.radius = Math.min(hollow.radius, Math.sqrt(x * x + y * y) - HEADROOM);
    },
    bounds: () => ({ left: -radius, right: radius, bottom: -radius, top: radius }),
    launch(walker) {
      scatter(dice, walker, hollow.radius > 0);
      const reach = hollow.radius > 0 ? hollow.radius : radius - 0.5;
      walker.x *= reach;
      walker.y *= reach;
    },
    holds: () => true,
    recall() {},
    walled: () => false,
  };
}

export function createArena({ start, width }: TreeRecipe, dice: Dice): Arena {
  if (start === 'line') return strip(width, dice);
  if (start === 'ring') return pen(width, dice);
  return plane(start === 'center' ? [[0, 0]] : start, dice);
}
