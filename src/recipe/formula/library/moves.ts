import { angle, count, type Definitions, define, FIELD, FROM_MIDDLE, input, knob } from '../definition.ts';

const STRENGTH = knob('strength', 0.1, 0, 0.5);

export const MOVES: Definitions = {
  at: {
    help: 'The field at other coordinates. Those that are left out stay as they are.',
    args: [FIELD, ...[...'xyzw'].map((name) => ({ name, fallback: name }))],
    body: 'at',
  },
  translate: define(
    'Moves the field to the right, up and onward in z.',
    [FIELD, knob('right', 0, -1, 1), knob('up', 0, -1, 1), knob('onward', 0, -1, 1)],
    'at(e, x - right, y - up, z - onward)',
  ),
  rotate: define(
    'Turns the field anticlockwise around the middle of the frame.',
    [FIELD, angle('angle', 0.5)],
    'at(e, 0.5 + px * cos(angle) + py * sin(angle), 0.5 / aspect + py * cos(angle) - px * sin(angle))',
    FROM_MIDDLE,
  ),
  scale: define(
    'Enlarges the field around the middle of the frame.',
    [FIELD, knob('wide', 2, 0.1, 8), knob('high', 'wide', 0.1, 8)],
    'at(e, 0.5 + px / wide, 0.5 / aspect + py / high)',
    FROM_MIDDLE,
  ),
  mirror: define(
    'Reflects the left half onto the right, and the lower onto the upper, each unless it is 0.',
    [FIELD, count('sideways', 1, 0, 1), count('upward', 0, 0, 1)],
    'at(e, sideways ? 0.5 - abs(px) : x, upward ? 0.5 / aspect - abs(py) : y)',
    FROM_MIDDLE,
  ),
  repeat: define(
    'Fills the frame with copies of it.',
    [FIELD, count('columns', 2, 1, 16), count('rows', 'columns', 1, 16)],
    'at(e, fract(x * columns), fract(y * aspect * rows) / aspect)',
  ),
  polar: define(
    'Bends the frame around its middle: x runs round anticlockwise from the left, and y outward to a radius of 0.5.',
    [FIELD, count('copies', 1, 1, 16)],
    'at(e, fract((atan2(py, px) / (2 * pi) + 0.5) * copies), 2 * length(px, py) / aspect)',
    FROM_MIDDLE,
  ),
  twirl: define(
    'Turns the middle of the field by the angle, and less and less of it out to the radius.',
    [FIELD, knob('angle', 3, -20, 20), knob('radius', 0.5, 0, 1)],
    'rotate(e, angle * near * near)',
    { near: 'radial(radius)' },
  ),
  warp: define(
    'Pushes the field along one direction: forward by the strength where the other is 1, and back where it is 0.',
    [FIELD, input('by'), STRENGTH, angle('angle', 0)],
    'at(e, x - push * cos(angle), y - push * sin(angle))',
    { push: '(by - 0.5) * (2 * strength)' },
  ),
  warp2: define(
    'Pushes the field to the right by one field, and up by another, in the same way.',
    [FIELD, input('right'), input('up'), STRENGTH],
    'at(e, x - (right - 0.5) * (2 * strength), y - (up - 0.5) * (2 * strength))',
  ),
  warp3: define(
    'Pushes the field to the right, up and onward in z, each by a field of its own.',
    [FIELD, input('right'), input('up'), input('onward'), STRENGTH],
    'at(e, x - (right - 0.5) * reach, y - (up - 0.5) * reach, z - (onward - 0.5) * reach)',
    { reach: '2 * strength' },
  ),
  at_cell: {
    help: "The field's value at the nearest point of a cellular noise node, and so one value for each of its cells.",
    args: [FIELD, input('cells')],
    body: 'at_cell',
  },
};

export const PLANETS: Definitions = {
  // By y alone, so that the poles stay put while z runs.
  latitude: define(
    'The angle north of the equator on the ball, from -pi / 2 to pi / 2.',
    [],
    'atan2(y - 0.5, sqrt(y * (1 - y)))',
  ),
  longitude: define(
    'The angle east of the middle of the map on the ball, from -pi to pi.',
    [],
    'atan2(x - 0.5, z - ball_z())',
  ),
  globe: define(
    'Wraps the frame around the ball, as a map of longitude and latitude. A square frame is stretched to twice its width.',
    [FIELD],
    'at(e, 0.5 + longitude() / (2 * pi), (0.5 + latitude() / pi) / aspect, 0)',
  ),
  equirect: define(
    'Wraps a frame that is twice as wide as high around the ball, so that shapes on the equator keep their proportions.',
    [FIELD],
    'with_aspect(globe(e), 2)',
  ),
};
