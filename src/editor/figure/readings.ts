import { boundsOf } from '../../raster/bounds.ts';
import { el, svg } from '../dom.ts';

type PlotPoint = readonly [x: number, y: number];

export interface Measurement {
  /** Names and values, one a line. */
  figures: Record<string, string>;
  /** Logarithms of what was measured, and the slope of the line to draw through the first of them. */
  samples: readonly PlotPoint[];
  slope: number;
}

const [WIDTH, HEIGHT, INSET] = [264, 64, 8];

/** A number to two decimals, or a dash where there was too little to measure. */
export function reading(value: number): string {
  return Number.isFinite(value) ? value.toFixed(2) : '–';
}

function marksOf({ samples, slope }: Measurement): SVGElement[] {
  const points = samples.filter((sample) => sample.every(Number.isFinite));
  if (points.length < 2) return [];
  const [first, last] = [points[0], points[points.length - 1]];
  const lineEnd: PlotPoint = [last[0], first[1] + slope * (last[0] - first[0])];
  const all = [...points, lineEnd];
  const box = boundsOf({ x: all.map(([x]) => x), y: all.map(([, y]) => y) });
  const spot = ([x, y]: PlotPoint): [number, number] => [
    INSET + ((x - box.left) / (box.right - box.left || 1)) * (WIDTH - 2 * INSET),
    INSET + ((box.top - y) / (box.top - box.bottom || 1)) * (HEIGHT - 2 * INSET),
  ];
  const dots = points.map(spot).map(([cx, cy]) => svg('circle', { cx, cy, r: 2.5 }));
  return [svg('path', { d: `M${spot(first)}L${spot(lineEnd)}` }), ...dots];
}

/** Puts a small log-log plot and a list of figures in `parent`, and gives the function that fills them. */
export function createReadings(parent: HTMLElement, caption: string): (measurement: Measurement) => void {
  const plot = svg('svg', { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, 'aria-hidden': 'true' });
  const list = el('dl', { class: 'figures' });
  parent.append(el('figure', { class: 'log-plot' }, plot, el('figcaption', {}, caption)), list);
  return (measurement) => {
    plot.replaceChildren(...marksOf(measurement));
    const rows = Object.entries(measurement.figures);
    list.replaceChildren(...rows.flatMap(([name, value]) => [el('dt', {}, name), el('dd', {}, value)]));
  };
}
