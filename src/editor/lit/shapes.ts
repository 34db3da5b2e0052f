import type { Point } from '../../recipe/world.ts';
import type { Vector } from './studio.ts';

interface Shape {
  /** Half of its size, for a frame of this aspect. `hitShape` in shaders/lit/shapes.glsl takes 0 for the ball. */
  reach(aspect: number): Vector;
  /** The yaw and the pitch that it is first seen from. */
  turn: Point;
}

/** Each just fits the square from -1 to 1, as it is first seen. */
export const SHAPES = {
  Ball: { reach: () => [0, 0, 0], turn: [0, 0.15] },
  Cube: { reach: () => [0.62, 0.62, 0.62], turn: [-0.6, 0.45] },
  Plane: { reach: (aspect) => [Math.min(aspect, 1), Math.min(1 / aspect, 1), 0], turn: [0, 0] },
} satisfies Record<string, Shape>;

export type ShapeName = keyof typeof SHAPES;

/** From the shape's middle. Near enough that a flat face reflects more than one direction. */
export const EYE_DISTANCE = 4;
