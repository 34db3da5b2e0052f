import { isProgram } from '../../recipe/traits.ts';
import { report } from '../notify.ts';
import { Signal } from '../state/signal.ts';
import { latest, pause } from '../work/latest.ts';
import { structureKey } from './keys.ts';
import { FIRST_PIXELS } from './pace.ts';
import { gridOf, pixelsOf, type Sheet, type Shot } from './sheet.ts';
import { planeKeys, SheetReader } from './sheet-reader.ts';
import type { Sources } from './sources.ts';
import { coarsened } from './stand-ins.ts';

/** A hand that rests this long in the middle of a drag gets the final picture. */
const REST_MS = 500;
/** How long a draft may wait for image nodes, and for its shader, before a sketch is shown in its place. */
const [IMAGES_WAIT_MS, SHADER_WAIT_MS] = [100, 400];
/** The most pixels in the sketch of an edit. That of a new recipe, whose cost is unknown, is smaller. */
const SKETCH_PIXELS = 512 ** 2;

/**
 * The steps, in pixels between samples, of the sheets that follow a draft. A very coarse draft gets a sheet of middling
 * quality before the exact one.
 */
function finerSteps(draftStep: number): number[] {
  if (draftStep <= 1) return [];
  return draftStep < 6 ? [1] : [3, 1];
}

const framingOf = (shot: Shot): string => JSON.stringify(gridOf(shot, 1));

/**
 * Reads what a view wants to see: sharp at once if that is quick enough, and otherwise as a draft and then finer, in
 * slices. Its value is the newest whole sheet. That lives on the CPU, so it outlasts views and GPU contexts.
 */
export class LiveField extends Signal<Sheet | undefined> {
  /** How far the wanted shot has come, from 0 to 1. */
  readonly progress = new Signal(1);
  /** Milliseconds that the last draft took. */
  frameTime = 0;
  /** More changes are about to follow. */
  hurried = false;
  private readonly sources: Sources;
  private readonly reader = new SheetReader();
  private wanted: Shot | undefined;
  private keys = { content: '', framing: '' };
  /** What the drafts of the present drag have been like, so that they stay alike. */
  private drag: { step?: number; isSketching?: boolean } = {};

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
    sources.watch(() => {
      this.reader.forget();
      this.keys.framing = '';
    });
  }

  /** Asks for a shot. One that differs from the last only in what the page paints, such as a plain ramp, reads nothing. */
  want(shot: Shot): void {
    if (!this.hurried) this.drag = {};
    const keys = { content: planeKeys(shot).join(';'), framing: framingOf(shot) };
    if (this.wanted && keys.content === this.keys.content && keys.framing === this.keys.framing) {
      this.wanted.fields = shot.fields;
      return;
    }
    if (keys.content !== this.keys.content) this.sources.abandon();
    [this.wanted, this.keys] = [shot, keys];
    this.progress.set(0);
    this.start(shot);
  }

  /** Whether no sheet of the wanted shot is there yet. */
  isBehind(): boolean {
    return this.value?.shot !== this.wanted;
  }

  /** Drops unfinished work, when no view shows a field. */
  stop(): void {
    if (this.progress.value < 1) this.keys.framing = '';
    this.sources.abandon();
    this.start(undefined);
  }

  private async develop(shot: Shot, isStale: () => boolean): Promise<void> {
    const began = performance.now();
    const shown = this.value?.shot;
    const isSameRecipe = shown !== undefined && structureKey(shown.fields) === structureKey(shot.fields);
    const step = this.draftStep(shot, isSameRecipe && framingOf(shown) === framingOf(shot));
    this.drag.step = step;
    if (this.hurried && this.drag.isSketching) {
      this.set(await this.sketch(shot, step));
      await this.rest(isStale);
      if (isStale()) return;
    }

    const drafting = this.reader.readWhole(shot, step, this.sources.preview);
    // Whatever is wrong with a sketch is wrong with the draft too, which reports it.
    if (!this.drag.isSketching) await this.sketchMeanwhile(shot, step, drafting, isSameRecipe).catch(() => undefined);
    const draft = await drafting;
    this.frameTime = performance.now() - began;
    this.show(draft, step);
    if (step > 1) await this.rest(isStale);

    for (const finer of finerSteps(step)) {
      if (isStale()) return;
      const sheet = await this.reader.readInSlices(shot, finer, this.sources.preview, (done) => {
        if (finer === 1 && !isStale()) this.progress.set(0.99 * done);
        return !isStale();
      });
      if (sheet) this.show(sheet, finer);
    }
    if (!isStale()) this.progress.set(1);
  }

  /** `isEdit` says that only numbers differ from the picture on the screen, so that its cost is known. */
  private draftStep(shot: Shot, isEdit: boolean): number {
    const missing = this.reader.missing(shot);
    // With the heights at hand, a coarse draft would only blur normals that have not changed.
    if (missing.length === 0 || (!shot.bounds && !missing.includes('value'))) return 1;
    return this.reader.pace.draftStep(pixelsOf(shot), missing, isEdit, this.hurried ? this.drag.step : undefined);
  }

  private show(sheet: Sheet, step: number): void {
    // A sheet that read nothing was made where the last one was.
    if (step === 1 && this.reader.missing(sheet.shot).length === 0) sheet.whyOnCpu ??= this.value?.whyOnCpu;
    if (step === 1) this.reader.keep(sheet);
    this.set(sheet);
  }

  /** Waits for a drag to end, to rest, or to go on. */
  private async rest(isStale: () => boolean): Promise<void> {
    const until = performance.now() + REST_MS;
    while (this.hurried && !isStale() && performance.now() < until) await pause(10);
  }

  /** The shot with its slow image nodes at a low resolution. */
  private async sketch(shot: Shot, step: number, read = this.sources.preview): Promise<Sheet> {
    const coarse = { ...shot, fields: shot.fields.map((field) => coarsened(field)) };
    return { ...(await this.reader.readWhole(coarse, step, read)), shot };
  }

  /** Shows a sketch if the draft is late. Another worker makes it, since the renderer's is busy compiling or eroding. */
  private async sketchMeanwhile(shot: Shot, step: number, drafting: Promise<Sheet>, hasShader: boolean): Promise<void> {
    const hasSlowImages = shot.fields.some((field) => coarsened(field) !== field);
    if (!hasSlowImages && (hasShader || !shot.fields.some(isProgram))) return;
    const drafted = drafting.then(() => undefined);
    const isLateAfter = (wait: number) => Promise.race([drafted, pause(wait).then(() => true)]);
    // Once its images are made, a draft that has its shader is as quick as a sketch.
    do if (!(await isLateAfter(hasSlowImages ? IMAGES_WAIT_MS : SHADER_WAIT_MS))) return;
    while (hasShader && !this.sources.isPreparing());
    const small = Math.max(Math.ceil(Math.sqrt(pixelsOf(shot) / (hasShader ? SKETCH_PIXELS : FIRST_PIXELS))), step);
    const sketching = this.sketch(shot, small, this.sources.previewOnCpu);
    // A draft that is cancelled leaves the sketch to finish, so a drag still shows something.
    const sketch = await Promise.race([drafted.catch(() => sketching), sketching]);
    if (!sketch) return;
    this.drag.isSketching = this.hurried && hasShader;
    this.set(sketch);
  }
}
