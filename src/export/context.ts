import type { MapOptions, MapSource } from '../maps/maps.ts';
import type { FieldSource } from '../raster/raster.ts';
import type { FieldRecipe } from '../recipe/kinds/field.ts';
import { nextTask } from '../util/jobs.ts';
import { portableDeflate } from './encoders/deflate.ts';
import type { Deflate, Tools } from './encoders/encoder.ts';

export interface ExportContext {
  /** Where a field's values come from, such as a GPU renderer. Where it is left out or gives nothing, the CPU makes them. */
  source?(recipe: FieldRecipe): FieldSource | undefined | Promise<FieldSource | undefined>;
  /** Where whole maps come from, such as a GPU renderer. Where it is left out or gives nothing, the CPU makes them. */
  maps?(recipe: FieldRecipe, options: MapOptions): MapSource | undefined | Promise<MapSource | undefined>;
  /** Told the fraction that is done, from 0 to 1. */
  onProgress?(done: number): void;
  /** Cancels the export, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** A faster compressor than the portable one. */
  deflate?: Deflate;
}

/** Milliseconds of work after which other tasks get a turn. */
const SLICE_MS = 12;

export function createTools({ signal, deflate }: ExportContext): Tools {
  let resumed = performance.now();
  const pause = (): Promise<void> | undefined => {
    signal?.throwIfAborted();
    if (performance.now() - resumed < SLICE_MS) return undefined;
    return nextTask().then(() => {
      resumed = performance.now();
      signal?.throwIfAborted();
    });
  };
  return { pause, deflate: deflate ?? portableDeflate(pause) };
}

/** The fraction of an export's progress that growing a tree, or making a graph's images, stands for. */
export const PREPARATION = 0.7;
