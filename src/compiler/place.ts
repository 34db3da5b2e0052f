// Where a field is read. `at` and the functions that move a field make new places, and a field is lowered once for each.
import type { Builder } from './builder.ts';
import { ASPECT, W, X, Y, Z } from './program.ts';

/** All but `build` and `isMapped` are steps of that builder. */
export interface Place {
  build: Builder;
  /** What formulas call x, y, z and w. */
  coordinates: number[];
  /** The frame's width over its height. */
  aspect: number;
  /** The z of the middle of the ball, which `longitude` is measured around. */
  ballZ: number;
  /** The hash of the copy that `scatter` is drawing, or 0. */
  copy: number;
  /** False on a sphere until `at` gives other coordinates. An image node is flat, and cannot be read before that. */
  isMapped: boolean;
}

/** Something with a value at each point, such as a node. Given a place, it adds the steps of its value there. */
export type Field = (place: Place) => number;

/** The program's own inputs, as a point of a flat frame. */
export function inFrame(build: Builder): Place {
  const zero = build.constant(0);
  return { build, coordinates: [X, Y, Z, W], aspect: ASPECT, ballZ: zero, copy: zero, isMapped: true };
}

/** The inputs x and y, read as longitude and latitude on the ball of diameter 1 around (0.5, 0.5, z). */
export function onSphere(build: Builder): Place {
  const [aspect, half] = [build.constant(1), build.constant(0.5)];
  const angle = (fraction: number, span: number): number =>
    build.apply('multiply', build.apply('subtract', fraction, half), build.constant(span));
  const longitude = angle(X, 2 * Math.PI);
  const latitude = angle(build.apply('multiply', Y, ASPECT), Math.PI);
  const ring = build.apply('multiply', half, build.apply('cos', latitude));
  const from = (middle: number, radius: number, direction: number): number =>
    build.apply('add', middle, build.apply('multiply', radius, direction));
  const coordinates = [
    from(half, ring, build.apply('sin', longitude)),
    from(half, half, build.apply('sin', latitude)),
    from(Z, ring, build.apply('cos', longitude)),
    W,
  ];
  return { build, coordinates, aspect, ballZ: Z, copy: build.constant(0), isMapped: false };
}

/** The aspect of the frame here, where it is not that of the image being made: on a sphere, or inside `equirect`. */
export function fixedAspect({ build, aspect }: Place): number | undefined {
  return build.knownValue(aspect);
}

/** A field that is lowered only once for equal places. */
export function memoized(field: Field): Field {
  const stepsOfBuilders = new Map<Builder, Map<string, number>>();
  return (place) => {
    const steps = stepsOfBuilders.get(place.build) ?? new Map<string, number>();
    stepsOfBuilders.set(place.build, steps);
    const key = `${place.coordinates} ${place.aspect} ${place.ballZ} ${place.copy} ${place.isMapped}`;
    const step = steps.get(key) ?? field(place);
    steps.set(key, step);
    return step;
  };
}
