import { el } from '../dom.ts';
import { Lines } from '../figure/figure.ts';
import { FigureLayer } from '../figure/layer.ts';
import { tidy } from '../format.ts';
import type { ViewHost } from '../stage/view.ts';

/** About this many CSS pixels lie between two grid lines. */
const SPACING = 90;
/** White, as bytes in the order A, B, G, R. */
const [GRID, ZERO] = [0x0e_ff_ff_ff, 0x50_ff_ff_ff];

/** `anchor` is the fraction of the text that lies to the left of x. */
type Label = [text: string, x: number, y: number, anchor: number];

/** Round numbers from `low` to `high`, 1, 2 or 5 times a power of ten apart. */
function ticks(low: number, high: number, pixels: number): number[] {
  const wanted = ((high - low) * SPACING) / Math.max(pixels, 1);
  const power = 10 ** Math.floor(Math.log10(wanted));
  const step = power * ([1, 2, 5].find((factor) => factor * power * 1.4 >= wanted) ?? 10);
  const first = Math.ceil(low / step);
  const count = Math.floor(high / step) - first + 1;
  return Array.from({ length: count < 200 ? count : 0 }, (_, i) => tidy((first + i) * step, 14));
}

/** A grid with a zero line, and numbers along the stage's edges. */
export class Axes {
  private readonly host: ViewHost;
  private readonly layer: FigureLayer;
  private readonly element: HTMLElement;
  private readonly labels: HTMLElement[] = [];

  constructor(host: ViewHost) {
    this.host = host;
    this.layer = new FigureLayer(host);
    this.element = host.overlay.appendChild(el('div', { class: 'axes', 'aria-hidden': 'true' }));
  }

  draw([xName, yName]: [x: string, y: string]): void {
    const { camera } = this.host;
    const { x, y, width, height } = camera.stage;
    // The corners are kept free for the axes' names.
    const [left, top] = camera.toWorld([x + 44, y + 36]);
    const [right, bottom] = camera.toWorld([x + width - 52, y + height - 30]);
    const columns = ticks(left, right, width).map((value) => [value, camera.toScreen([value, top])[0]]);
    const rows = ticks(bottom, top, height).map((value) => [value, camera.toScreen([left, value])[1]]);
    this.drawGrid(
      columns.map(([, at]) => at),
      rows.map(([, at]) => at),
    );

    const base = y + height - 12;
    const labels: Label[] = [
      [xName, x + width - 10, base, 1],
      [yName, x + 10, y + 14, 0],
      ...columns.map(([value, at]): Label => [String(value), at, base, 0.5]),
      ...rows.map(([value, at]): Label => [String(value), x + 10, at, 0]),
    ];
    for (const spare of this.labels.splice(labels.length)) spare.remove();
    for (const [i, [text, atX, atY, anchor]] of labels.entries()) {
      this.labels[i] ??= this.element.appendChild(el('span'));
      if (this.labels[i].textContent !== text) this.labels[i].textContent = text;
      this.labels[i].style.transform =
        `translate(${Math.round(atX)}px, ${Math.round(atY)}px) translate(${-100 * anchor}%, -50%)`;
    }
  }

  /** On the canvas, since an element as large as the window is slow to repaint with every frame of a pan. */
  private drawGrid(columns: number[], rows: number[]): void {
    const { camera } = this.host;
    const [width, height] = [camera.width, camera.height].map((side) => Math.round(side * camera.pixelRatio));
    const window = { bounds: camera.visible(), width, height };
    const lines = new Lines(window, columns.length + rows.length + 1);
    const pixel = (css: number): number => Math.floor(css * camera.pixelRatio);
    const across = (y: number, ink: number): boolean => lines.add({ x0: 0, y0: y, x1: width, y1: y, radius: 0.5 }, ink);
    for (const x of columns.map(pixel)) lines.add({ x0: x, y0: 0, x1: x, y1: height, radius: 0.5 }, GRID);
    for (const y of rows.map(pixel)) across(y, GRID);
    across(pixel(camera.toScreen([0, 0])[1]), ZERO);
    this.layer.hold({ ...window, lines: lines.bytes() });
    this.layer.draw();
  }

  destroy(): void {
    this.layer.destroy();
  }
}
