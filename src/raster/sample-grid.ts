import type { FieldSource, Raster, Rect } from './raster.ts';

/** Points that are spread evenly over the frame. They are a raster's pixels, but with rows `stretch` pixels apart. */
export interface SampleGrid {
  raster: Raster;
  stretch: number;
}

/** The corners of `across` by `down` cells that fill the frame of `raster`, or their middles for an `inset` of 0.5. */
export function gridOver(raster: Raster, across: number, down: number, inset = 0): SampleGrid {
  const exact = across / raster.aspect / down;
  const stretch = Math.abs(exact - 1) < 1e-12 ? 1 : exact;
  return { raster: { ...raster, scale: across, left: inset, top: (down - inset) * stretch }, stretch };
}

/** A source that can space its rows out by itself, as the kernel's and a renderer's can. */
export interface StretchableSource extends FieldSource {
  stretched?(stretch: number): FieldSource;
}

/** A source whose rows lie `stretch` pixels apart. A raster's pixels are square, so each row is then read alone. */
export function stretched(source: StretchableSource, stretch: number): FieldSource {
  if (stretch === 1) return source;
  if (source.stretched) return source.stretched(stretch);
  return {
    async read(raster, { x, y, width, height }) {
      const values = new Float32Array(width * height);
      for (let j = 0; j < height; j++) {
        const top = raster.top - (y + j) * stretch;
        values.set(await source.read({ ...raster, top }, { x, y: 0, width, height: 1 }), j * width);
      }
      return values;
    },
  };
}

/** The latitude of a row of the map of a sphere, in radians. */
export function latitudeOf({ raster, stretch }: SampleGrid, row: number): number {
  return 2 * Math.PI * ((raster.top - row * stretch) / raster.scale - 0.25);
}

/** The longitude of a column of the map of a sphere, in radians from the middle of the map. */
export function longitudeOf({ raster }: SampleGrid, column: number): number {
  return 2 * Math.PI * (((raster.left + column) % raster.scale) / raster.scale - 0.5);
}

/** The distance between columns, in widths of the frame. A ball is one unit across, so its equator is pi long. */
export function spacingOf({ scale, projection }: Raster): number {
  return (projection === 'sphere' ? Math.PI : 1) / scale;
}

export function withBorder({ x, y, width, height }: Rect, border: number): Rect {
  return { x: x - border, y: y - border, width: width + 2 * border, height: height + 2 * border };
}

/** The radius of a ball of diameter 1 where it stands `height` high. It stops short of turning inside out. */
export function radiusAt(height: number): number {
  return Math.max(0.5 + height, 1e-3);
}

/** What turns a value's slope into that of the surface. On a ball, high ground lies on a larger circle, so it is less steep. */
export function steepness(value: number, strength: number, isSphere: boolean): number {
  return isSphere ? (0.5 * strength) / radiusAt(strength * value) : strength;
}
