import type { MapName } from '../../maps/maps.ts';
import { clamp } from '../format.ts';
import type { Plane } from '../work/preview.ts';
import { mapKey } from './keys.ts';
import { Pace } from './pace.ts';
import { gridOf, type Sheet, type SheetGrid, type Shot } from './sheet.ts';
import type { ReadPreview } from './sources.ts';

/** How long one slice of a sheet should take, and so how long a newer edit may have to wait. */
const SLICE_MS = 100;

/** For each field of a shot, the key of each plane that is wanted of it. */
export function planeKeys(shot: Shot): [MapName, string][][] {
  const maps: MapName[] = ['value', ...shot.maps];
  return shot.fields.map((field) => (field ? maps.map((map) => [map, mapKey(field, map, shot)]) : []));
}

/** Reads sheets. It remembers the last sharp one, and reads only the planes that differ from that. */
export class SheetReader {
  readonly pace = new Pace();
  private kept = { grid: '', planes: new Map<string, Plane>() };

  /** The maps that a sharp sheet of this shot would have to read. */
  missing(shot: Shot): MapName[] {
    const kept = this.keptFor(gridOf(shot, 1));
    return [...new Set(planeKeys(shot).flatMap((keys) => keys.flatMap(([map, key]) => (kept.has(key) ? [] : map))))];
  }

  /** Keeps a sharp sheet's planes for the next. */
  keep(sheet: Sheet): void {
    const planes = planeKeys(sheet.shot).flatMap((keys, i) =>
      keys.map(([map, key]) => [key, map === 'value' ? sheet.layers[i] : sheet.maps[map]] as [string, Plane]),
    );
    this.kept = { grid: gridKey(sheet), planes: new Map(planes) };
  }

  forget(): void {
    this.kept.planes.clear();
  }

  /** The whole sheet in one read. */
  readWhole(shot: Shot, step: number, read: ReadPreview): Promise<Sheet> {
    const sheet = this.begin(shot, step);
    return this.fill(sheet, this.gapsOf(sheet), 0, sheet.height, read).then(() => sheet);
  }

  /** The sheet a slice at a time. `goesOn` hears the fraction that is done, and may give it up. */
  async readInSlices(
    shot: Shot,
    step: number,
    read: ReadPreview,
    goesOn: (done: number) => boolean,
  ): Promise<Sheet | undefined> {
    const sheet = this.begin(shot, step);
    const gaps = this.gapsOf(sheet);
    for (let row = 0; row < sheet.height; ) {
      const pixels = this.pace.pixelsIn(SLICE_MS, [...new Set(gaps.flat())]);
      const rows = clamp(Math.round(pixels / sheet.width), 1, sheet.height - row);
      await this.fill(sheet, gaps, row, rows, read);
      row += rows;
      if (!goesOn(row / sheet.height)) return undefined;
    }
    return sheet;
  }

  private keptFor(grid: SheetGrid): Map<string, Plane> {
    return gridKey(grid) === this.kept.grid ? this.kept.planes : new Map();
  }

  /** A sheet with only the planes that are kept. */
  private begin(shot: Shot, step: number): Sheet {
    const sheet: Sheet = { ...gridOf(shot, step), shot, layers: shot.fields.map(() => undefined), maps: {} };
    const kept = this.keptFor(sheet);
    for (const [i, keys] of planeKeys(shot).entries())
      for (const [map, key] of keys) setPlane(sheet, i, map, kept.get(key));
    return sheet;
  }

  /** For each field, the maps that the sheet lacks. */
  private gapsOf(sheet: Sheet): MapName[][] {
    const maps: MapName[] = ['value', ...sheet.shot.maps];
    return sheet.shot.fields.map((field, i) => (field ? maps.filter((map) => !planeOf(sheet, i, map)) : []));
  }

  private async fill(sheet: Sheet, gaps: MapName[][], y: number, height: number, read: ReadPreview): Promise<void> {
    const { raster, width, shot } = sheet;
    const { normalStrength, normalY } = shot;
    const reads = shot.fields.map(async (field, i) => {
      if (!field || gaps[i].length === 0) return undefined;
      const preview = await read(field, { maps: gaps[i], normalStrength, normalY }, raster, { x: 0, y, width, height });
      sheet.whyOnCpu ??= preview.whyOnCpu;
      for (const [k, slice] of preview.planes.entries()) {
        const perRow = slice.length / height;
        const Kind = slice instanceof Float32Array ? Float32Array : Uint8Array;
        const plane =
          height === sheet.height ? slice : (planeOf(sheet, i, gaps[i][k]) ?? new Kind(perRow * sheet.height));
        if (plane !== slice) plane.set(slice, perRow * y);
        setPlane(sheet, i, gaps[i][k], plane);
      }
      return preview.milliseconds;
    });
    const times = (await Promise.all(reads)).filter((time) => time !== undefined);
    if (times.length > 0) this.pace.learn([...new Set(gaps.flat())], width * height, Math.max(...times));
  }
}

function gridKey({ raster, width, height }: SheetGrid): string {
  return JSON.stringify([raster, width, height]);
}

function planeOf({ layers, maps }: Sheet, field: number, map: MapName): Plane | undefined {
  return map === 'value' ? layers[field] : maps[map];
}

function setPlane({ layers, maps }: Sheet, field: number, map: MapName, plane: Plane | undefined): void {
  if (plane instanceof Float32Array) layers[field] = plane;
  else maps[map] = plane;
}
