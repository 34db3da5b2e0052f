import { button, el, numberedSlider } from '../dom.ts';
import { tidy } from '../format.ts';
import { iconButton, showPlaying } from '../icons.ts';
import { type Clock, LOOP_SECONDS } from '../state/clock.ts';

/** Plays and scrubs through time, or through the slices of a volume. */
export function createTimeline(clock: Clock): { element: HTMLElement; update(): void } {
  const play = iconButton('play', 'Play', () => clock.toggle());
  const range = { min: 0, max: 0.995, step: 0.005, value: 0 };
  const scrubber = numberedSlider('Time', range, (phase) => clock.scrub(phase, true), 2);
  scrubber.input.addEventListener('change', () => clock.scrub(clock.phase(), false));
  const speed = el('select', { 'aria-label': 'Speed', title: 'How long one loop takes, or its frames a second' });
  speed.append(...LOOP_SECONDS.map((seconds) => new Option('', String(seconds))));
  speed.addEventListener('change', () => {
    clock.setPlayback({ seconds: Number(speed.value) });
    update();
  });
  const frames = button('', () => {
    clock.setPlayback({ isStepped: !clock.playback.isStepped });
    update();
  });
  frames.title = 'Play just the frames that are exported';
  const element = el('div', { class: 'tool timeline' }, play, scrubber.input, scrubber.number, speed, frames);
  let shown = '';

  function update(): void {
    element.hidden = !clock.applies();
    scrubber.show(clock.phase());
    showPlaying(play, clock.playing);
    const [count, { seconds, isStepped }] = [clock.exportedFrames(), clock.playback];
    if (shown === String([count, seconds, isStepped])) return;
    shown = String([count, seconds, isStepped]);
    frames.hidden = !count;
    frames.textContent = `${count} frames`;
    frames.ariaPressed = String(isStepped);
    for (const [i, each] of LOOP_SECONDS.entries())
      speed.options[i].text = count && isStepped ? `${tidy(count / each, 3)} fps` : `${each} s`;
    speed.value = String(seconds);
  }
  return { element, update };
}
