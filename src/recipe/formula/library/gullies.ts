// Erosion that is worked out point by point. The idea is Clay John's, improved by Fewes and by Rune Skovbo Johansen:
// stripes of Gabor noise run down the slope, and the flanks of each octave's stripes steer the next, finer one.
// The constants were chosen by eye, beside the `erosion` node.
import { type Body, count, type Definition, FIELD, knob, SALT, settled, times } from '../definition.ts';

/** The lattice's cells across one gully. Smaller windows let the stripes bend more tightly, but break them up sooner. */
const CELLS = 1.25;
/** The first octave's depth as a fraction of the strength, and each further one's as a fraction of the last. */
const [DEPTH, GAIN] = [0.5, 0.47];
/** The tangent of the angle at which the second octave leaves the first, and what it is multiplied by at each octave. */
const [BRANCHING, BRANCHING_GAIN] = [0.9, 0.6];

/** Where the graph tiles, the frame holds whole cells. A size of 0.1 would give 12.5, which a GPU could round either way. */
const LATTICE = {
  columns: `tiles ? max(round(${CELLS} / abs(size) + 0.007), 1) : 0`,
  rows: `tiles ? max(round(${CELLS} / (abs(size) * aspect) + 0.007), 1) : 0`,
  perx: `tiles ? columns : ${CELLS} / abs(size)`,
  pery: 'tiles ? rows * aspect : perx',
};

/**
 * Along one axis, the three nearest cells' middles, and their weights in a quadratic B-spline and in the slope of the
 * line that fits them best under those weights.
 */
function stencilAlong(axis: string): Record<string, string> {
  const offset = `offset${axis}`;
  const weights = [
    `0.5 * (0.5 - ${offset}) * (0.5 - ${offset})`,
    `0.75 - ${offset} * ${offset}`,
    `0.5 * (0.5 + ${offset}) * (0.5 + ${offset})`,
  ];
  return Object.assign(
    { [`s${axis}`]: `${axis} * per${axis}`, [offset]: `fract(s${axis}) - 0.5` },
    ...weights.map((weight, i) => ({
      [`middle${axis}${i}`]: `(floor(s${axis}) + ${i - 0.5}) / per${axis}`,
      [`weight${axis}${i}`]: weight,
      [`lever${axis}${i}`]: `weight${axis}${i} * (${i - 1} - ${offset})`,
    })),
  );
}

/** The source at the nine middles, weighted by `across` and `up`. */
function weighted(across: string, up: string): string {
  const row = (j: number): string => times(3, (i) => `${across}x${i} * at(e, middlex${i}, middley${j})`).join(' + ');
  return times(3, (j) => `${up}y${j} * (${row(j)})`).join(' + ');
}

/**
 * The lie of the land. It is read at fixed points, since a slope measured around the point itself would carry the
 * source's fine detail, and scramble the stripes. The direction shrinks to nothing on level ground, so there is no whorl.
 */
const LAND = {
  ...stencilAlong('x'),
  ...stencilAlong('y'),
  slopex: `4 * perx * (${weighted('lever', 'weight')})`,
  slopey: `4 * pery * (${weighted('weight', 'lever')})`,
  bump: `e - (${weighted('weight', 'weight')})`,
  norm: 'length(slopex, slopey, 0.7 * strength / size)',
  fade: 'length(slopex, slopey) / norm',
  contourx0: '-slopey / norm',
  contoury0: 'slopex / norm',
};

/**
 * One octave. Its waves travel along the contour, and their phase becomes a triangle wave, with sharp ridges and beds.
 * The next octave turns one way on the left flanks and the other way on the right ones. `room` is 0 wherever two
 * flanks of any coarser octave meet, which hides that jump and leaves the crease whole.
 */
function octaveParts(i: number): Record<string, string> {
  const [next, scale] = [i + 1, 2 ** i];
  const waves = (phase: number): string =>
    `waves(sx * ${scale}, sy * ${scale}, columns * ${scale}, rows * ${scale}, hash(hash(seed, salt), ${i}), ` +
    `contourx${i} * (1 / (abs(size) * perx)), contoury${i} * (1 / (abs(size) * pery)), ${phase})`;
  const angle = Math.atan(BRANCHING * BRANCHING_GAIN ** i);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)].map((part) => part.toFixed(6));
  return {
    [`crest${i}`]: waves(0),
    [`flank${i}`]: waves(-0.25),
    // The 0.1 rounds off the points where the waves cancel, and have no phase.
    [`triangle${i}`]: `atan2(crest${i}, length(flank${i}, 0.1)) * (2 / pi)`,
    [`height${i}`]: i ? `mix(0.3 * height${i - 1}, triangle${i}, room${i} * (2 - room${i}))` : 'triangle0',
    [`room${next}`]: `min(2 * min(room${i}, abs(flank${i}) / length(flank${i}, 0.1, crest${i})), 1)`,
    [`turn${i}`]: `flank${i} > 0 ? -${sin} : ${sin}`,
    [`contourx${next}`]: `${cos} * contourx${i} - turn${i} * contoury${i}`,
    [`contoury${next}`]: `${cos} * contoury${i} + turn${i} * contourx${i}`,
  };
}

function gulliesBody(octaves: number): Body {
  const terms = times(octaves, (i) => `${(DEPTH * GAIN ** i * Math.min(octaves - i, 1)).toPrecision(9)} * height${i}`);
  return {
    formula:
      octaves > 0 ? `e + fade * (strength * fade * (${terms.join(' + ')}) - ${Math.min(octaves, 1)} * wash)` : 'e',
    where: Object.assign(
      // Slopes also lose their bumps, and sink a little, which sharpens the summits.
      {
        ...LATTICE,
        ...LAND,
        room0: '1',
        most: '0.4 * abs(strength)',
        wash: 'most * (0.4 + 0.9 * bump / length(most, bump))',
      },
      ...times(octaves, octaveParts),
    ),
  };
}

export const GULLIES: Definition = {
  help:
    'The land with ridges and gullies that run down its slopes and branch. ' +
    'The strength is about the most that a value moves, and the size is the width of the largest gullies.',
  args: [
    FIELD,
    knob('strength', 0.03, 0, 0.2),
    knob('size', 0.06, 0.01, 0.3),
    settled(count('octaves', 4, 0, 12)),
    SALT,
  ],
  body: (_, octaves) => gulliesBody(octaves),
};
