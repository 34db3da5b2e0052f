// Lowers a noise: it is one fractal, and its warp is up to three more that move its coordinates.
import type { NoiseRecipe } from '../recipe/kinds/noise.ts';
import { type Field, fixedAspect, type Place } from './place.ts';
import { type FractalPart, W, X, Y } from './program.ts';

export class NoiseLowering {
  private readonly recipe: NoiseRecipe;
  /** Gabor noise in one dimension is the plane's at y = 0. */
  private readonly isLine: boolean;
  private readonly prefix: string;
  private readonly path: string;
  /** Noises that show the same cells in different ways have one warp, which is then worked out once. */
  private readonly warpKey: string;
  private readonly parts = new Map<string, FractalPart>();

  /** `node` is the noise's name in a graph, and `path` where it lies in the recipe. */
  constructor(recipe: NoiseRecipe, node?: string, path = '') {
    this.isLine = recipe.basis === 'gabor' && recipe.dimensions === 1;
    this.recipe = this.isLine ? { ...recipe, dimensions: 2, origin: recipe.origin.with(Y, 0) } : recipe;
    this.prefix = node ? `${node}_` : '';
    this.path = path;
    this.warpKey = recipe.warp ? JSON.stringify({ ...this.recipe, cell: undefined, levels: undefined }) : '';
  }

  readonly value: Field = (place) => this.fractal(place, 'value', 0, this.warped(place));

  /** The coordinates of the nearest point of cellular noise. */
  nearestPoint(place: Place): number[] {
    const from = this.warped(place);
    const point = from.map((step, axis) => place.build.apply('add', step, this.fractal(place, 'point', axis, from)));
    return [...point, ...place.coordinates.slice(point.length)];
  }

  private warped(place: Place): number[] {
    const { build } = place;
    const own = this.isLine
      ? [place.coordinates[X], build.constant(0)]
      : place.coordinates.slice(0, this.recipe.dimensions);
    return own.map((step, axis) => {
      if (!this.recipe.warp || axis === W) return step;
      return build.name(build.apply('add', step, this.fractal(place, 'warp', axis, own)), this.prefix + 'xyz'[axis]);
    });
  }

  private fractal(place: Place, part: FractalPart['part'], axis: number, args: number[]): number {
    const { recipe } = this;
    const name = this.prefix + (part === 'value' ? recipe.fractal : part + 'XYZW'[axis]);
    const aspect = fixedAspect(place);
    // Where an edit may part two equal warps, each keeps a step of its own.
    const isShared = part === 'warp' && !place.build.keepsNumbers;
    const key = `fractal ${isShared ? `${this.warpKey} ${axis}` : `${this.path} ${name}`} ${aspect}`;
    const fractal = this.parts.get(key) ?? { recipe, part, axis, name, aspect };
    this.parts.set(key, fractal);
    const octaves = { value: recipe.octaves, warp: recipe.warp?.octaves ?? 0, point: 1 }[part];
    return place.build.add({ op: 'fractal', fractal }, args, key, 1 + octaves);
  }
}
