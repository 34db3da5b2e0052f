import { svg } from '../dom.ts';
import { tidy } from '../format.ts';
import type { ViewHost } from '../view.ts';

/** About this many CSS pixels lie between two grid lines. */
const SPACING = 90;

/** Round numbers from `low` to `high`, 1, 2 or 5 times a power of ten apart. */
function ticks(low: number, high: number, pixels: number): number[] {
  const wanted = ((high - low) * SPACING) / Math.max(pixels, 1);
  const power = 10 ** Math.floor(Math.log10(wanted));
  const step = power * ([1, 2, 5].find((factor) => factor * power * 1.4 >= wanted) ?? 10);
  const first = Math.ceil(low / step);
  const count = Math.floor(high / step) - first + 1;
  return Array.from({ length: count < 200 ? count : 0 }, (_, i) => tidy((first + i) * step, 14));
}

/** A grid with numbers along the stage's edges, and a zero line. Gives the function that lays them out. */
export function createAxes({ overlay, camera }: ViewHost): (names: [x: string, y: string]) => void {
  const element = overlay.appendChild(svg('svg', { class: 'axes', 'aria-hidden': 'true' }));
  return ([xName, yName]) => {
    const { x, y, width, height } = camera.stage;
    // The corners are kept free for the axes' names.
    const [left, top] = camera.toWorld([x + 44, y + 36]);
    const [right, bottom] = camera.toWorld([x + width - 64, y + height - 30]);
    const columns = ticks(left, right, width).map((value) => [value, camera.toScreen([value, top])[0]]);
    const rows = ticks(bottom, top, height).map((value) => [value, camera.toScreen([left, value])[1]]);
    const zero = camera.toScreen([left, 0])[1];
    const label = (text: string | number, atX: number, atY: number, anchor: string): SVGElement =>
      svg('text', { x: atX, y: atY, 'text-anchor': anchor }, String(text));
    const across = (at: number): string => `M0 ${at}H${camera.width}`;
    const grid = [...columns.map(([, at]) => `M${at} 0V${camera.height}`), ...rows.map(([, at]) => across(at))];
    element.replaceChildren(
      svg('path', { d: grid.join('') }),
      svg('path', { class: 'zero', d: zero >= 0 && zero <= camera.height ? across(zero) : '' }),
      ...columns.map(([value, at]) => label(value, at, y + height - 12, 'middle')),
      ...rows.map(([value, at]) => label(value, x + 10, at, 'start')),
      label(xName, x + width - 10, y + height - 12, 'end'),
      label(yName, x + 10, y + 14, 'start'),
    );
  };
}
