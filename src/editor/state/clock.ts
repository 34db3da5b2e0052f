import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { frequencyAlong } from '../../recipe/kinds/noise.ts';
import { fieldsOf, hasChannels, hasDepth, isProgram } from '../../recipe/traits.ts';
import { tidy } from '../format.ts';
import { Signal } from './signal.ts';
import type { Store } from './store.ts';

const LOOP_MS = 8000;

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
  private readonly store: Store;
  private frame = 0;

  constructor(store: Store) {
    super(0);
    this.store = store;
    store.watch(() => this.applies() || this.halt());
  }

  applies(): boolean {
    return fieldsOf(this.store.value).some(hasDepth);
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
    const began = performance.now();
    const tick = (): void => {
      this.frame = requestAnimationFrame(tick);
      this.set((performance.now() - began) / LOOP_MS);
    };
    this.playing = true;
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
