// What a rough surface reflects of its surroundings, split into two tables as in Karis, "Real Shading in Unreal
// Engine 4" (2013): the surroundings blurred for each roughness, and the fraction of them that reaches the eye.
import { vec3 } from 'gl-matrix';
import type { Size } from '../../raster/raster.ts';
import type { Direction } from './studio.ts';

/** Three floats a pixel, first row first. */
export interface Table extends Size {
  data: Float32Array;
}

/** Directions gathered for a pixel of each level. Roughness runs evenly from 0 in the first to 1 in the last. */
const SAMPLES = [1, 12, 64, 256, 512, 1024];
const SHARPEST_WIDTH = 512;
const RESPONSE_SIDE = 32;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

function tabulate(width: number, height: number, valueAt: (across: number, down: number) => vec3): Table {
  const data = new Float32Array(3 * width * height);
  for (let i = 0; i < width * height; i++) {
    data.set(valueAt(((i % width) + 0.5) / width, (Math.floor(i / width) + 0.5) / height), 3 * i);
  }
  return { width, height, data };
}

/** The normals of facets around z, on a spiral that is as dense as the GGX distribution. */
function facets(roughness: number, count: number): Direction[] {
  return Array.from({ length: count }, (_, i) => {
    const share = (i + 0.5) / count;
    const tilt = Math.atan(roughness ** 2 * Math.sqrt(share / (1 - share)));
    return [Math.sin(tilt) * Math.cos(i * GOLDEN_ANGLE), Math.sin(tilt) * Math.sin(i * GOLDEN_ANGLE), Math.cos(tilt)];
  });
}

function mirror(ray: Direction, facet: Direction): vec3 {
  return vec3.scaleAndAdd([], vec3.negate([], ray), facet, 2 * vec3.dot(ray, facet));
}

/** Maps of longitude and latitude, each half the size of the last. The last is also what a matt surface gathers. */
export function blurSurroundings(lightFrom: (direction: Direction) => Direction): Table[] {
  return SAMPLES.map((count, level) => {
    const mirrored = facets(level / (SAMPLES.length - 1), count).map((facet) => mirror([0, 0, 1], facet));
    const rays = mirrored.filter((ray) => ray[2] > 0);
    const total = rays.reduce((sum, ray) => sum + ray[2], 0);
    const width = SHARPEST_WIDTH >> level;
    return tabulate(width, width / 2, (across, down) => {
      const [longitude, fromTop] = [2 * Math.PI * (across - 0.5), Math.PI * down];
      const [sin, cos, ring, height] = [Math.sin(longitude), Math.cos(longitude), Math.sin(fromTop), Math.cos(fromTop)];
      const sum: Direction = [0, 0, 0];
      for (const ray of rays) {
        const [east, north, out] = [ray[0], ray[1], ray[2]];
        const outward = out * ring - north * height;
        const light = lightFrom([outward * sin + east * cos, out * height + north * ring, outward * cos - east * sin]);
        vec3.scaleAndAdd(sum, sum, light, out / total);
      }
      return sum;
    });
  });
}

/**
 * Under even light, a surface reflects red times its reflectance face on, plus green. The cosine of the angle to the eye
 * runs across the table, and roughness down it.
 */
export function responseTable(): Table {
  return tabulate(RESPONSE_SIDE, RESPONSE_SIDE, (seen, roughness) => {
    const toEye: Direction = [Math.sqrt(1 - seen ** 2), 0, seen];
    const alpha2 = roughness ** 4;
    const unmasked = (cosine: number): number =>
      (2 * cosine) / (cosine + Math.sqrt(alpha2 + (1 - alpha2) * cosine ** 2));
    const all = facets(roughness, 128);
    const sum: Direction = [0, 0, 0];
    for (const facet of all) {
      const [lit, facing] = [mirror(toEye, facet)[2], vec3.dot(toEye, facet)];
      if (lit <= 0) continue;
      const grazing = (1 - facing) ** 5;
      const weight = (unmasked(lit) * unmasked(seen) * facing) / (facet[2] * seen * all.length);
      vec3.scaleAndAdd(sum, sum, [1 - grazing, grazing, 0], weight);
    }
    return sum;
  });
}
