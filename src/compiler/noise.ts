// The steps of a noise, and of the ball that it is read on.
import type { NoiseRecipe } from '../recipe/kinds/noise.ts';
import type { Builder } from './builder.ts';
import { ASPECT, type FractalPart, W, X, Y, Z } from './program.ts';

/** From a map of longitude and latitude to the ball of diameter 1 around (0.5, 0.5, z). */
export function onSphere(build: Builder): number[] {
  const half = build.constant(0.5);
  const angle = (share: number, span: number): number =>
    build.apply('multiply', build.apply('subtract', share, half), build.constant(span));
  const longitude = angle(X, 2 * Math.PI);
  const latitude = angle(build.apply('multiply', Y, ASPECT), Math.PI);
  const radius = build.apply('multiply', half, build.apply('cos', latitude));
  const from = (middle: number, reach: number, share: number): number =>
    build.apply('add', middle, build.apply('multiply', reach, share));
  return [
    from(half, radius, build.apply('sin', longitude)),
    from(half, half, build.apply('sin', latitude)),
    from(Z, radius, build.apply('cos', longitude)),
    W,
  ];
}

/** A noise is one fractal, and its warp up to three more that move its coordinates. */
export class NoiseLowering {
  private readonly recipe: NoiseRecipe;
  private readonly prefix: string;
  private readonly parts = new Map<string, FractalPart>();

  /** `node` is the noise's name in a graph. */
  constructor(recipe: NoiseRecipe, node?: string) {
    this.recipe = recipe;
    this.prefix = node ? `${node}_` : '';
  }

  value(build: Builder, coordinates: number[]): number {
    return this.run(build, 'value', 0, this.warped(build, coordinates));
  }

  /** The coordinates of the nearest point of cellular noise. */
  nearestPoint(build: Builder, coordinates: number[]): number[] {
    const from = this.warped(build, coordinates);
    const point = from.map((coordinate, axis) => build.apply('add', coordinate, this.run(build, 'point', axis, from)));
    return [...point, ...coordinates.slice(point.length)];
  }

  private warped(build: Builder, coordinates: number[]): number[] {
    const own = coordinates.slice(0, this.recipe.dimensions);
    return own.map((coordinate, axis) => {
      if (!this.recipe.warp || axis === W) return coordinate;
      return build.name(build.apply('add', coordinate, this.run(build, 'warp', axis, own)), this.prefix + 'xyz'[axis]);
    });
  }

  private run(build: Builder, part: FractalPart['part'], axis: number, args: number[]): number {
    const { recipe } = this;
    const name = this.prefix + (part === 'value' ? recipe.fractal : part + 'XYZW'[axis]);
    const fractal = this.parts.get(name) ?? { recipe, part, axis, name };
    this.parts.set(name, fractal);
    const octaves = { value: recipe.octaves, warp: recipe.warp?.octaves ?? 0, point: 1 }[part];
    return build.add({ op: 'fractal', fractal }, args, fractal, 1 + octaves);
  }
}
