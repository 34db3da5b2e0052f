// How many pixels a read can hold and keep to its time, and so how coarse a draft must be.
import { type MapName, OCCLUDED_MAPS } from '../../maps/maps.ts';
import { clamp } from '../format.ts';

/** What a draft may take while the picture moves or plays, and where a sharp frame would be too slow. */
const DRAFT_MS = 50;
/** The pixels of the page's first draft, before anything has been timed. */
export const FIRST_PIXELS = 160 ** 2;
const MAX_PIXELS = 2 ** 23;

const isOccluded = (maps: readonly MapName[]): boolean => maps.some((map) => OCCLUDED_MAPS.includes(map));

/** Occlusion reads a grid of about the larger size whatever the picture's, so a smaller draft would save little. */
const minPixels = (maps: readonly MapName[]): number => (isOccluded(maps) ? 384 ** 2 : 88 ** 2);

/** How long an edit may take and still be shown sharp at once. A draft too must wait for occlusion's grid. */
const sharpMs = (maps: readonly MapName[]): number => (isOccluded(maps) ? 750 : 450);

export class Pace {
  /** Pixels a millisecond, for each list of maps. */
  private readonly rates = new Map<string, number>();

  pixelsIn(milliseconds: number, maps: readonly MapName[]): number {
    return clamp(milliseconds * this.rateOf(maps), minPixels(maps), MAX_PIXELS);
  }

  learn(maps: readonly MapName[], pixels: number, milliseconds: number): void {
    const [rate, measured] = [this.rateOf(maps), pixels / Math.max(milliseconds, 1)];
    // A short read is mostly waiting, so it can only raise the rate. A long one may have been held up, and halves it at most.
    const least = milliseconds < DRAFT_MS ? rate : rate / 2;
    this.rates.set(String(maps), clamp(measured, least, 8 * rate));
  }

  /**
   * The pixels between a draft's samples. `prefersSharp` is for an edit of a picture that stands still. In a drag or
   * in playback, `held` is the last draft's step, which stays unless it is far off, so that the picture does not pulse.
   */
  draftStep(pixels: number, maps: readonly MapName[], prefersSharp: boolean, held?: number): number {
    const step = (patience: number): number =>
      prefersSharp && pixels <= this.pixelsIn(patience * sharpMs(maps), maps)
        ? 1
        : Math.max(Math.ceil(Math.sqrt(pixels / this.pixelsIn(patience * DRAFT_MS, maps))), 1);
    return held === undefined ? step(1) : clamp(held, step(2), step(0.6));
  }

  private rateOf(maps: readonly MapName[]): number {
    return this.rates.get(String(maps)) ?? FIRST_PIXELS / DRAFT_MS;
  }
}
