import type { NoiseRecipe } from '../kinds/noise.ts';
import { ASPECT, Builder, type FractalPart, type Program, W, X, Y, Z } from './program.ts';

export interface LowerOptions {
  /** The inputs x and y are a place on a 2:1 map of longitude and latitude. */
  isSphere?: boolean;
}

/** From a map of longitude and latitude to the ball of diameter 1 around (0.5, 0.5, z). */
function onSphere(build: Builder): number[] {
  const half = build.number(0.5);
  const angle = (share: number, span: number): number =>
    build.apply('multiply', build.apply('subtract', share, half), build.number(span));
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

/** A warp is up to three fractals that move the coordinates of a fourth. */
function lowerNoise(build: Builder, recipe: NoiseRecipe, at: number[]): number {
  const own = at.slice(0, recipe.dimensions);
  const loop = (fractal: FractalPart, args: number[]): number => build.add({ op: 'fractal', fractal }, args, fractal);
  const moved = own.map((coordinate, axis) =>
    recipe.warp && axis < 3
      ? build.name(
          build.apply('add', coordinate, loop({ recipe, part: 'warp', axis, name: `warp${'XYZ'[axis]}` }, own)),
          'xyz'[axis],
        )
      : coordinate,
  );
  return loop({ recipe, part: 'value', axis: 0, name: recipe.fractal }, moved);
}

export function lower(recipe: NoiseRecipe, { isSphere = false }: LowerOptions = {}): Program {
  const build = new Builder();
  return build.finish(lowerNoise(build, recipe, isSphere ? onSphere(build) : [X, Y, Z, W]), isSphere);
}
