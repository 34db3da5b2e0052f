// A shape is a distance in widths of the frame, negative inside. All but the line lie around the middle of the frame.
import { angle, count, type Definitions, define, FROM_MIDDLE, input, knob } from '../definition.ts';

const RADIUS = knob('radius', 0.4, 0, 1);

/** The point, folded into one half of the wedge around the top corner: `along` that corner's ray, and `aside` from it. */
const IN_WEDGE = {
  ...FROM_MIDDLE,
  half: 'pi / corners',
  turn: 'abs(mod(atan2(px, py) + half, 2 * half) - half)',
  along: 'length(px, py) * cos(turn)',
  aside: 'length(px, py) * sin(turn)',
};

export const SHAPES: Definitions = {
  circle: define('The distance to a circle.', [RADIUS], 'length(px, py) - radius', FROM_MIDDLE),
  box: define(
    'The distance to a rectangle, whose corners may be rounded.',
    [knob('width', 0.6, 0, 1), knob('height', 'width', 0, 1), knob('round', 0, 0, 0.5)],
    'length(max(qx, 0), max(qy, 0)) + min(max(qx, qy), 0) - round',
    { ...FROM_MIDDLE, qx: 'abs(px) - (width / 2 - round)', qy: 'abs(py) - (height / 2 - round)' },
  ),
  polygon: define(
    'The distance to a regular polygon with a corner at the top.',
    [count('corners', 6, 3, 12), RADIUS],
    'star(corners, radius, cos(pi / corners))',
  ),
  star: define(
    'The distance to a star with a point at the top. Its notches lie at the radius times inner.',
    [count('corners', 5, 2, 12), RADIUS, knob('inner', 0.4, 0, 1)],
    '(ex * aside - ey * (along - radius) > 0 ? -1 : 1) * segment(along - radius, aside, ex, ey)',
    { ...IN_WEDGE, ex: 'radius * (inner * cos(half) - 1)', ey: 'radius * inner * sin(half)' },
  ),
  line: define(
    'The distance to the line between two points.',
    [
      knob('x0', 0.2, 0, 1),
      knob('y0', 0.2, 0, 1),
      knob('x1', 0.8, 0, 1),
      knob('y1', 0.8, 0, 1),
      knob('width', 0, 0, 0.5),
    ],
    'segment(x - x0, y - y0, x1 - x0, y1 - y0) - width / 2',
  ),
  fill: define(
    'Turns a distance into a mask: 1 inside and 0 outside.',
    [input('distance'), knob('soft', 0.01, 0, 0.5)],
    'smoothstep(-soft / 2, soft / 2, -distance)',
  ),
  linear: define(
    'A gradient from 0 to 1 across the frame: to the right, or turned anticlockwise.',
    [angle('angle', 0)],
    '0.5 + (px * cos(angle) + py * sin(angle)) / (abs(cos(angle)) + abs(sin(angle)) / aspect)',
    FROM_MIDDLE,
  ),
  radial: define(
    'A gradient from 1 in the middle to 0 at the radius and beyond.',
    [knob('radius', 0.5, 0, 1)],
    'radius ? max(1 - length(px, py) / radius, 0) : 0',
    FROM_MIDDLE,
  ),
  falloff: define(
    "Is 1 in the middle and 0 on the frame's edges and beyond. It fades over this fraction of the way in.",
    [knob('fade', 0.6, 0.01, 1)],
    'smoothstep(0, fade, 1 - abs(2 * x - 1)) * smoothstep(0, fade, 1 - abs(2 * y * aspect - 1))',
  ),
};

export const SHAPE_HELPERS: Definitions = {
  segment: define(
    'The distance from (px, py) to the line from (0, 0) to (ex, ey).',
    ['px', 'py', 'ex', 'ey'].map(input),
    'length(px - t * ex, py - t * ey)',
    {
      t: 'clamp((px * ex + py * ey) / (ex * ex + ey * ey), 0, 1)',
    },
  ),
};
