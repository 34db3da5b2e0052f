import { clamp } from '../format.ts';
import { report } from '../notify.ts';
import { valuesKey } from '../state/keys.ts';
import { Signal } from '../state/signal.ts';
import { latest, pause } from '../work/latest.ts';
import { coarsened } from './lighter.ts';
import { blankSheet, pixelsOf, type Sheet, type Shot } from './sheet.ts';
import type { Sources } from './sources.ts';

/** How long one read should take: a draft is one read, and a finer sheet is many. */
const READ_MS = 50;
const MIN_PIXELS = 88 ** 2;
const MAX_PIXELS = 2 ** 21;
/** A hand that rests this long in the middle of a drag gets the fine picture. */
const REST_MS = 150;
/** A draft that waits this long for image nodes gets a coarse one before it. */
const SKETCH_AFTER_MS = 100;

/**
 * The steps, in pixels between samples, of the sheets that follow a draft. A very coarse draft gets a sheet of middling
 * quality before the exact one.
 */
function finerSteps(draftStep: number): number[] {
  if (draftStep <= 1) return [];
  return draftStep < 6 ? [1] : [3, 1];
}

/**
 * Reads what a view wants to see: first at whatever resolution keeps up, then finer, in slices.
 * Its value is the newest whole sheet. That lives on the CPU, so it outlasts views and GPU contexts.
 */
export class LiveField extends Signal<Sheet | undefined> {
  /** How far the wanted shot has come, from 0 to 1. */
  readonly progress = new Signal(1);
  /** Milliseconds that the last draft took. */
  frameTime = 0;
  /** More changes are about to follow. */
  hurried = false;
  private readonly sources: Sources;
  private wanted: Shot | undefined;
  private key = '';
  /** Pixels that one read can hold and keep to its time. */
  private budget = 160 ** 2;

  private readonly start = latest<Shot | undefined>(
    async (shot, isStale) => shot && this.develop(shot, isStale),
    (error) => {
      report(error);
      this.set(undefined);
      this.progress.set(1);
    },
  );

  constructor(sources: Sources) {
    super(undefined);
    this.sources = sources;
    sources.preparing.watch(() => this.progress.value < 1 && this.progress.set(0.9 * sources.preparing.value));
  }

  /** Asks for a shot. One that differs from the last in its colours alone reads nothing. */
  want(shot: Shot): void {
    const key = valuesKey([shot, this.sources.value]);
    if (key === this.key && this.wanted) {
      this.wanted.fields = shot.fields;
      return;
    }
    if (valuesKey(shot.fields) !== valuesKey(this.wanted?.fields)) this.sources.abandon();
    [this.wanted, this.key] = [shot, key];
    this.progress.set(0);
    this.start(shot);
  }

  /** Whether no sheet of the wanted shot is there yet. */
  isBehind(): boolean {
    return this.value?.shot !== this.wanted;
  }

  /** Drops unfinished work, when no view shows a field. */
  stop(): void {
    if (this.progress.value < 1) this.key = '';
    this.sources.abandon();
    this.start(undefined);
  }

  private async develop(shot: Shot, isStale: () => boolean): Promise<void> {
    const began = performance.now();
    const coarsest = Math.ceil(Math.sqrt(pixelsOf(shot) / this.budget));
    const draft = blankSheet(shot, Math.max(coarsest, 1));
    const drafting = this.read(draft, 0, draft.height);
    // Whatever is wrong with a sketch is wrong with the draft too, which reports it.
    await this.sketch(draft, drafting).catch(() => undefined);
    await drafting;
    this.frameTime = performance.now() - began;
    this.set(draft);
    if (coarsest > 1 && this.hurried) {
      for (let rested = 0; rested < REST_MS && !isStale(); rested += 10) await pause(10);
    }

    for (const step of finerSteps(coarsest)) {
      if (isStale()) return;
      const sheet = blankSheet(shot, step);
      for (let row = 0; row < sheet.height; ) {
        const rows = clamp(Math.round(this.budget / sheet.width), 1, sheet.height - row);
        await this.read(sheet, row, rows);
        if (isStale()) return;
        row += rows;
        if (step === 1) this.progress.set(row / (sheet.height + 1));
      }
      this.set(sheet);
    }
    if (!isStale()) this.progress.set(1);
  }

  /** Shows the shot with its slow image nodes at a low resolution, unless the draft is there first. */
  private async sketch(draft: Sheet, drafting: Promise<void>): Promise<void> {
    const fields = draft.shot.fields.map((field) => coarsened(field));
    if (fields.every((field, i) => field === draft.shot.fields[i])) return;
    const drafted = drafting.then(() => true);
    if (await Promise.race([drafted, pause(SKETCH_AFTER_MS)])) return;
    const sketch = { ...draft, layers: draft.layers.map((layer) => layer?.slice()) };
    const sketching = this.read(sketch, 0, sketch.height, fields);
    // A draft that is cancelled leaves the sketch to finish, so a drag still shows something.
    if (!(await Promise.race([drafted.catch(() => sketching), sketching]))) this.set(sketch);
  }

  private async read(
    { shot, raster, width, layers }: Sheet,
    y: number,
    height: number,
    fields = shot.fields,
  ): Promise<void> {
    const began = performance.now();
    const reads = fields.map(async (field, i) => {
      if (field) layers[i]?.set(await this.sources.preview(field).read(raster, { x: 0, y, width, height }), y * width);
    });
    await Promise.all(reads);
    const spent = Math.max(performance.now() - began - this.sources.latency, 0);
    // A read far below the budget says little about what would fit.
    const room = clamp(READ_MS / spent, 0.6, width * height * 5 < this.budget ? 1 : 1.6);
    this.budget = clamp(this.budget * room, MIN_PIXELS, MAX_PIXELS);
  }
}
