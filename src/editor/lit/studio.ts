// The surroundings of the lit view: a photographer's studio, since metal looks like metal only with shapes to reflect.
import { vec3 } from 'gl-matrix';
import type { Point } from '../../recipe/world.ts';
import { clamp } from '../format.ts';

export type Direction = [number, number, number];

/** A bright rectangle that faces the shape. Its half sizes are those at a distance of 1. */
function softbox(toward: Direction, halfWidth: number, halfHeight: number, glow: Direction) {
  const ahead = vec3.normalize([], toward);
  const across = vec3.normalize([], vec3.cross([], [0, 1, 0], ahead));
  return { ahead, across, up: vec3.cross([], ahead, across), halfWidth, halfHeight, glow };
}

const SOFTBOXES = [
  softbox([-0.8, 0.55, 0.6], 0.36, 0.26, [5, 4.8, 4.4]),
  softbox([1, 0.15, 0.1], 0.12, 0.6, [3.2, 3.6, 4.2]),
  softbox([0.1, 1, -0.45], 0.7, 0.16, [3, 3, 3]),
  softbox([-0.8, 0.1, -0.75], 0.14, 0.5, [3.4, 3.1, 2.7]),
  // Low down, for the sides of a cube that is seen from above.
  softbox([-0.9, -0.36, 0.22], 0.2, 0.16, [1.9, 1.85, 1.8]),
  softbox([0.8, -0.3, -0.5], 0.16, 0.3, [0.8, 0.85, 0.95]),
  // Behind the eye, for a plane to reflect.
  softbox([0.22, 0.16, 1], 0.2, 0.14, [1.1, 1.1, 1.15]),
];
const FLOOR: Direction = [0.16, 0.145, 0.13];
const WALL: Direction = [0.42, 0.44, 0.48];

/** From 0 to 1 as a distance passes 0, over about the width of a pixel of the sharpest reflection. */
function edge(distance: number): number {
  return clamp(0.5 + distance / 0.04, 0, 1);
}

/** The linear light that comes from a unit direction: x right, y up, and z toward the eye. */
export function studioLight(direction: Direction): Direction {
  const height = direction[1];
  // The floor darkens toward the horizon, and the wall toward the ceiling.
  const [wall, floor] = [edge(height) * (1 - 0.8 * Math.sqrt(Math.abs(height))), edge(-height) * (0.3 - height)];
  const light: Direction = [0, 0, 0];
  vec3.scaleAndAdd(light, vec3.scale(light, WALL, wall), FLOOR, floor);
  for (const { ahead, across, up, halfWidth, halfHeight, glow } of SOFTBOXES) {
    const depth = vec3.dot(direction, ahead);
    if (depth <= 0) continue;
    const cover = edge(halfWidth - Math.abs(vec3.dot(direction, across)) / depth);
    if (cover === 0) continue;
    vec3.scaleAndAdd(light, light, glow, cover * edge(halfHeight - Math.abs(vec3.dot(direction, up)) / depth));
  }
  return light;
}

interface Shape {
  /** Half of its size, for a frame of this aspect. `hitShape` in shaders/lit/shapes.glsl takes 0 for the ball. */
  reach(aspect: number): Direction;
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
