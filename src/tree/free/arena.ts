import { type Bounds, boundsOf, widen } from '../../raster/bounds.ts';
import type { TreeRecipe } from '../../recipe/kinds/tree.ts';
import type { Point } from '../../recipe/world.ts';
import type { Prng } from '../../util/prng.ts';

// `Walker` and `Fence` are classes because V8 shares one layout among all literals with the same keys, and a single
// `{ x, y }` of arrays anywhere would make them box these numbers on every step.
export class Walker {
  x = 0.5;
  y = 0.5;
}

/** Where a walker may roam: inside this circle, between these walls and under this top. Outside, it is recalled. */
class Fence {
  x = 0.5;
  y = 0.5;
  radius = Infinity;
  left = -Infinity;
  right = Infinity;
  top = Infinity;
}

/** Where free walkers come from, and what happens to those who stray. */
export interface Arena {
  readonly starts: Point[];
  readonly fence: Fence;
  /** Takes note of a new particle. True if that has moved the fence. */
  admit(x: number, y: number): boolean;
  /** Holds every particle, and every walker inside the fence. */
  bounds(): Bounds;
  launch(walker: Walker): void;
  /** Moves a walker that has crossed the fence to where its wandering would next bring it in. */
  recall(walker: Walker): void;
}

/** Walkers set out this far from the outermost centre, clear of every disc. */
const HEADROOM = 2;

/** Sets `out` to a uniform point of the unit disc, or of its rim, by rejection sampling. */
function randomInDisc(prng: Prng, out: Walker, onRim: boolean): void {
  for (;;) {
    const x = 2 * prng.unit() - 1;
    const y = 2 * prng.unit() - 1;
    const length = Math.sqrt(x * x + y * y);
    if (length > 1 || length === 0) continue;
    out.x = onRim ? x / length : x;
    out.y = onRim ? y / length : y;
    return;
  }
}

/** The open plane. Walkers from far away first meet a circle around the tree at a uniform point. */
function plane(starts: Point[], prng: Prng): Arena {
  const box = boundsOf({ x: starts.map(([x]) => x), y: starts.map(([, y]) => y) });
  const circle = Object.assign(new Fence(), {
    x: (box.left + box.right) / 2,
    y: (box.bottom + box.top) / 2,
    radius: 0,
  });
  const squared = (x: number, y: number): number => (x - circle.x) * (x - circle.x) + (y - circle.y) * (y - circle.y);
  return {
    starts,
    fence: circle,
    admit(x, y) {
      const before = circle.radius;
      circle.radius = Math.max(before, Math.sqrt(squared(x, y)) + HEADROOM);
      return circle.radius > before;
    },
    bounds: () => widen({ left: circle.x, right: circle.x, bottom: circle.y, top: circle.y }, circle.radius),
    launch(walker) {
      randomInDisc(prng, walker, true);
      walker.x = circle.x + circle.radius * walker.x;
      walker.y = circle.y + circle.radius * walker.y;
    },
    recall(walker) {
      // A walker outside a circle returns to it by the Poisson kernel, so it need not be followed there.
      // The Möbius map (w + a) / (1 + conj(a) w), with `a` the walker's mirror image in the unit circle, takes a
      // uniform point w of the circle to where the walker returns. That equals conj(w) (w + a)^2 / |w + a|^2.
      const mirror = circle.radius / squared(walker.x, walker.y);
      const ax = (walker.x - circle.x) * mirror;
      const ay = (walker.y - circle.y) * mirror;
      randomInDisc(prng, walker, true);
      const { x: wx, y: wy } = walker;
      const sx = wx + ax;
      const sy = wy + ay;
      const scale = circle.radius / (sx * sx + sy * sy);
      walker.x = circle.x + scale * (wx * (sx * sx - sy * sy) + wy * 2 * sx * sy);
      walker.y = circle.y + scale * (wx * 2 * sx * sy - wy * (sx * sx - sy * sy));
    },
  };
}

/** A row of discs between two mirrors, so that it grows as evenly as a piece of an endless edge. */
function strip(width: number, prng: Prng): Arena {
  const box = Object.assign(new Fence(), { left: -0.5, right: width - 0.5, top: 0 });
  return {
    starts: Array.from({ length: width }, (_, x) => [x, 0]),
    fence: box,
    admit(_x, y) {
      const before = box.top;
      box.top = Math.max(before, y + HEADROOM);
      return box.top > before;
    },
    bounds: () => ({ left: box.left, right: box.right, bottom: 0, top: box.top }),
    launch(walker) {
      walker.x = box.left + width * prng.unit();
      walker.y = box.top;
    },
    recall(walker) {
      let { x, y } = walker;
      if (y > box.top) {
        // A walker comes down to a line where a ray in a uniform direction would.
        do randomInDisc(prng, walker, false);
        while (walker.y === 0);
        x += ((y - box.top) * walker.x) / walker.y;
        y = box.top;
      }
      const folded = Math.abs(x - box.left) % (2 * width);
      walker.x = box.left + Math.min(folded, 2 * width - folded);
      walker.y = y;
    },
  };
}

/** A ring of discs. Walkers come from its centre, and once the tree has reached that, from anywhere inside. */
function ring(width: number, prng: Prng): Arena {
  const radius = (width - 1) / 2;
  const count = Math.floor(Math.PI / Math.asin(0.5005 / radius));
  // Rounding hides the last bits of sines, in which browsers differ.
  const along = (cosine: number): number => Math.round(radius * cosine * 2 ** 16) / 2 ** 16 + 0;
  const angles = Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count);
  const hollow = { radius };
  return {
    starts: angles.map((angle) => [along(Math.cos(angle)), along(Math.sin(angle))]),
    fence: new Fence(),
    admit(x, y) {
      hollow.radius = Math.min(hollow.radius, Math.sqrt(x * x + y * y) - HEADROOM);
      return false;
    },
    bounds: () => ({ left: -radius, right: radius, bottom: -radius, top: radius }),
    launch(walker) {
      randomInDisc(prng, walker, hollow.radius > 0);
      const reach = hollow.radius > 0 ? hollow.radius : radius - 0.5;
      walker.x *= reach;
      walker.y *= reach;
    },
    recall() {},
  };
}

export function createArena({ start, width }: TreeRecipe, prng: Prng): Arena {
  if (start === 'line') return strip(width, prng);
  if (start === 'ring') return ring(width, prng);
  return plane(start === 'center' ? [[0, 0]] : start, prng);
}
