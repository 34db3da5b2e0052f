import { sliceDepth } from '../../raster/raster.ts';
import { group } from '../../recipe/group.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { frequencyAlong } from '../../recipe/kinds/noise.ts';
import { flag, number, property } from '../../recipe/property.ts';
import { fieldsOf, hasChannels, hasDepth, isProgram } from '../../recipe/traits.ts';
import { tidy } from '../format.ts';
import type { Output } from './output.ts';
import { Signal } from './signal.ts';
import { recall, remember } from './storage.ts';
import type { Store } from './store.ts';

/** How long one loop may take to play. */
export const LOOP_SECONDS = [16, 8, 4, 2, 1, 0.5];

const playbackType = group({
  seconds: property(number(0.5, 16), 8, 'How long one loop takes.'),
  isStepped: property(flag(), false, 'Play just the frames that are exported.'),
});
type Playback = ReturnType<typeof playbackType.read>;

/** The field whose still is this one's slice at `z`. */
export function momentOf(field: FieldRecipe, z: number): FieldRecipe {
  if (!hasDepth(field) || z === 0) return field;
  if ('time' in field) return { ...field, time: Number((field.time + z).toFixed(9)) };
  return {
    ...field,
    origin: field.origin.with(2, Number((field.origin[2] + z * frequencyAlong(field, 2)).toFixed(9))),
  };
}

/**
 * Time, which is z. While it plays, the value is how far u.z has run. A pause or a scrub moves a noise's origin or a
 * graph's time instead, so the still on the screen is always the one that is exported and shared.
 */
export class Clock extends Signal<number> {
  playing = false;
  /** The tab keeps it. */
  playback = playbackType.read({}, '');
  private readonly store: Store;
  private readonly output: Signal<Output>;
  private frame = 0;

  constructor(store: Store, output: Signal<Output>) {
    super(0);
    this.store = store;
    this.output = output;
    try {
      this.playback = playbackType.read(recall('playback', 'tab'), '');
    } catch {
      // None is kept, or not in a form that this version reads: the defaults do.
    }
    store.watch(() => this.applies() || this.halt());
  }

  applies(): boolean {
    return fieldsOf(this.store.value).some(hasDepth);
  }

  setPlayback(changes: Partial<Playback>): void {
    this.playback = { ...this.playback, ...changes };
    remember('playback', this.playback, 'tab');
  }

  /** The count of frames or slices that an export would have, if it is not a still. */
  exportedFrames(): number | undefined {
    const { sequence, count } = this.output.value;
    return sequence === 'still' ? undefined : count;
  }

  /** The place in the loop or the volume, from 0 to 1. */
  phase(): number {
    const field = fieldsOf(this.store.value).find(hasDepth);
    const still = field && ('time' in field ? field.time : tidy(field.origin[2] / frequencyAlong(field, 2)));
    const z = (still ?? 0) + this.value;
    return z - Math.floor(z);
  }

  toggle(): void {
    if (this.playing || !this.applies()) {
      this.pause();
      return;
    }
    let [last, loops] = [performance.now(), 0];
    const tick = (): void => {
      this.frame = requestAnimationFrame(tick);
      const now = performance.now();
      loops += (now - last) / 1000 / this.playback.seconds;
      last = now;
      const count = this.playback.isStepped && this.exportedFrames();
      const z = count ? sliceDepth(Math.floor(loops * count) % count, count) : loops;
      if (z !== this.value) this.set(z);
    };
    this.playing = true;
    this.set(0);
    tick();
  }

  pause(): void {
    if (this.playing) this.scrub(Math.floor(this.phase() * 1000) / 1000, false);
  }

  scrub(phase: number, dragging: boolean): void {
    const by = this.value + phase - this.phase();
    const move = (field: FieldRecipe): FieldRecipe => momentOf(field, by);
    this.halt();
    const recipe = this.store.value;
    if (isProgram(recipe)) this.store.open(move(recipe), dragging);
    if (!hasChannels(recipe)) return;
    const channels = Object.entries(recipe.channels).map(([channel, field]) => [channel, move(field)]);
    this.store.edit(['channels'], Object.fromEntries(channels), dragging);
  }

  /** Tells nobody, since it always comes with a change of the recipe. */
  private halt(): void {
    cancelAnimationFrame(this.frame);
    this.playing = false;
    this.value = 0;
  }
}
