import { el, slider } from '../dom.ts';
import { iconButton, showPlaying } from '../icons.ts';
import type { Clock } from '../state/clock.ts';

/** Plays and scrubs through time, or through the slices of a volume. */
export function createTimeline(clock: Clock): { element: HTMLElement; update(): void } {
  const play = iconButton('play', 'Play', () => clock.toggle());
  const scrubber = slider('Time', { min: 0, max: 0.995, step: 0.005, value: 0 }, (phase) => clock.scrub(phase, true));
  scrubber.addEventListener('change', () => clock.scrub(clock.phase(), false));
  const element = el('div', { class: 'tool' }, play, scrubber);
  return {
    element,
    update() {
      element.hidden = !clock.applies();
      scrubber.valueAsNumber = clock.phase();
      showPlaying(play, clock.playing);
    },
  };
}
