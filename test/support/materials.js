// A material for the tests of exported shaders, and what its maps hold.
import { bakeMaps } from '../../dist/lib/index.js';

/** It has no steps and no symmetry, and uses every member. `rust` counts in the height, and `glow` only in the emission. */
export const painted = ({ rust = 0.3, glow = 0.5 } = {}, material = {}) => ({
  kind: 'graph',
  params: { rust: { value: rust, min: 0, max: 1 }, cells: 3, glow },
  nodes: {
    land: { kind: 'noise', seed: 11, frequency: [2, 3, 2], octaves: 2, antialias: false },
    spots: { kind: 'noise', basis: 'simplex', frequency: 'cells', octaves: 1, antialias: false },
    float: 'land * land',
    out: 'float + rust * sin(3 * x + y)',
  },
  output: 'out',
  material: {
    color: [
      { value: 'float + 0.3', ramp: ['#c04020', '#2060ff80', '#f0f0a0'] },
      { color: '#40c060', mask: '2 * spots - rust - 0.5', blend: 'overlay' },
    ],
    emission: [{ value: 'spots', ramp: ['#000000', '#804000'], mask: 'glow * x' }],
    roughness: '0.3 + 0.5 * spots + 0.1 * sin(3 * x + y)',
    metallic: 'y * cells / 4',
    relief: 0.3,
    ...material,
  },
});

/** A material's members in a row, as the maps hold them. */
export const CHANNELS = [
  'height',
  ...['x', 'y', 'z'].map((axis) => `color.${axis}`),
  'opacity',
  'roughness',
  'metallic',
  ...['emission', 'normal'].flatMap((member) => ['x', 'y', 'z'].map((axis) => `${member}.${axis}`)),
];

/** A function that gives the `CHANNELS` of a pixel of the recipe's maps, with the normal from -1 to 1. */
export async function mapChannels(recipe, image) {
  const maps = await bakeMaps(recipe, {
    ...image,
    maps: ['value', 'color', 'roughness', 'metallic', 'emission', 'normal'],
  });
  return (pixel) => {
    const at = ({ data, channels }) => [...data.subarray(channels * pixel, channels * (pixel + 1))];
    return [
      ...at(maps.value),
      ...[...at(maps.color), 1].slice(0, 4),
      ...[maps.roughness, maps.metallic, maps.emission].flatMap(at),
      ...at(maps.normal).map((part) => 2 * part - 1),
    ];
  };
}

export const toLinear = (value) => (value < 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);

/** The normal of a surface that faces along the unit vector `outward` at `point`, once `noise` has raised it. */
export function bumpedNormal(noise, point, outward, relief) {
  const moved = (axis, step) => noise(...point.with(axis, point[axis] + step));
  const gradient = [0, 1, 2].map((axis) => (moved(axis, 1e-6) - moved(axis, -1e-6)) / 2e-6);
  const along = gradient.reduce((sum, part, axis) => sum + part * outward[axis], 0);
  const tilted = outward.map((part, axis) => part - relief * (gradient[axis] - along * part));
  return tilted.map((part) => part / Math.hypot(...tilted));
}
