import { el, slider } from '../dom.ts';
import { iconButton, showPlaying } from '../icons.ts';

/** Milliseconds that a whole growth plays for, if the tree can be grown that fast. */
const DURATION = 1600;

/** How many of a tree's particles are to be shown, and the controls that play, pause, scrub and cancel its growth. */
export class Playhead {
  readonly element: HTMLElement;
  playing = false;
  private total = 0;
  private position = 0;
  /** When `position` was last brought up to date. */
  private clock = 0;
  private shown = 0;
  private readonly onChange: () => void;
  private readonly play = iconButton('play', 'Play', () => this.toggle());
  private readonly cancel: HTMLButtonElement;
  private readonly count = el('output', { 'aria-live': 'off' });
  private readonly scrubber = slider('Growth', { min: 0, max: 1, step: 1, value: 0 }, (value) => this.go(value, false));

  constructor(onChange: () => void, onCancel: (shown: number) => void) {
    this.onChange = onChange;
    this.cancel = iconButton('close', 'Cancel growth', () => {
      this.go(this.shown, false);
      onCancel(this.shown);
    });
    this.element = el('div', { class: 'tool' }, this.play, this.scrubber, this.count, this.cancel);
  }

  /** Starts on a new tree. Unless it is `paced`, it grows as fast as it can. */
  restart(total: number, paced: boolean): void {
    this.total = total;
    this.shown = 0;
    this.go(paced ? 0 : total, true);
  }

  toggle(): void {
    const isAtEnd = this.shown === this.total;
    this.go(!this.playing && isAtEnd ? 0 : this.shown, !this.playing);
  }

  /** Where a pause, a scrub or a cancel holds the growth, if that is short of its end. */
  pausedAt(): number | undefined {
    return this.playing || this.position >= this.total ? undefined : Math.floor(this.position);
  }

  /** The particles to show now. */
  wanted(): number {
    const now = performance.now();
    if (this.playing)
      this.position = Math.min(this.position + (this.total * (now - this.clock)) / DURATION, this.total);
    this.clock = now;
    return Math.floor(this.position);
  }

  /** Takes note of a picture, and of how many particles there can ever be. Gives the fraction of the way that is done. */
  reached(shown: number, grown: number, total: number): number {
    Object.assign(this, { shown, total, position: Math.min(this.position, total) });
    if (shown === total && this.position === total) this.playing = false;
    const goal = this.playing ? total : Math.floor(this.position);
    this.cancel.hidden = grown >= goal;
    this.count.value = shown.toLocaleString('en');
    this.sync();
    return shown === goal && !this.playing ? 1 : Math.min(shown / (goal + 1), 0.99);
  }

  private go(position: number, playing: boolean): void {
    Object.assign(this, { position, playing, clock: performance.now() });
    this.sync();
    this.onChange();
  }

  private sync(): void {
    this.scrubber.max = String(this.total);
    this.scrubber.valueAsNumber = this.playing ? this.shown : this.position;
    showPlaying(this.play, this.playing);
  }
}
