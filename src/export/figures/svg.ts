import type { Curve } from '../../curve/curve.ts';
import { fitCurve, inkOf } from '../../curve/look.ts';
import { type Bounds, boundsOf, enclose, place } from '../../raster/bounds.ts';
import { colorAt } from '../../raster/color.ts';
import type { Size } from '../../raster/raster.ts';
import type { CurveRecipe } from '../../recipe/kinds/curve.ts';
import type { TreeRecipe } from '../../recipe/kinds/tree.ts';
import { type Ramp, resolveRamp } from '../../recipe/ramps.ts';
import { sortIntoBuckets } from '../../tree/buckets.ts';
import { frameOf, lookOf } from '../../tree/look.ts';
import type { Tree } from '../../tree/tree.ts';
import { BATCH, joined, type TextPiece } from './text.ts';

/** Lines that look alike share an element, so a ramp is cut into this many colours. */
const SHADES = 128;
/** Lines are drawn in this many widths, in steps of an eighth of a doubling. */
const WIDTHS = 128;

/** XML cannot hold control characters or lone surrogates, even escaped. */
function escapeText(text: string): string {
  return text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}

function opening(name: string | undefined, { width, height }: Size): string {
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  const style = 'fill="none" stroke-linecap="round" stroke-linejoin="round"';
  const title = name === undefined ? '' : `<title>${escapeText(name)}</title>\n`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${style}>\n${title}`;
}

/** The attributes that paint a `fill` or a `stroke` in the ramp's colour for a value. */
function paintOf(ramp: Ramp, part: 'fill' | 'stroke', value: number): string {
  const [color, alpha] = colorAt(ramp, value);
  return `${part}="${color}"${alpha < 1 ? ` ${part}-opacity="${alpha.toFixed(3)}"` : ''}`;
}

/** Writes point i as `x,y` in the picture, with enough decimals to tell `detail` steps across it apart. */
function pointWriter({ x, y }: Curve, frame: Bounds, { width, height }: Size, detail: number): (i: number) => string {
  const { scaleX, scaleY } = place(frame, width, height);
  const steps = 10 ** Math.max(Math.ceil(Math.log10((10 * detail) / width)), 3);
  const round = (value: number): number => Math.round(value * steps) / steps;
  return (i) => `${round((x[i] - frame.left) * scaleX)},${round((frame.top - y[i]) * scaleY)}`;
}

/** Every point of the curve, in polylines that each start where the last one ended. */
export function* curveSvg(recipe: CurveRecipe, curve: Curve, size: Size): Generator<TextPiece> {
  const segments = curve.x.length - 1;
  const [frame, lineWidth] = fitCurve(recipe, boundsOf(curve), size.width, size.height);
  const point = pointWriter(curve, frame, size, segments);
  const step = recipe.ramp ? Math.min(Math.ceil(segments / SHADES), BATCH) : BATCH;
  yield [`${opening(recipe.name, size)}<g stroke-width="${+lineWidth.toPrecision(4)}">\n`, 0];
  for (let first = 0; first < segments; first += step) {
    const last = Math.min(first + step, segments);
    const paint = paintOf(inkOf(recipe), 'stroke', (first + last) / 2 / segments);
    yield [`<polyline ${paint} points="${joined(first, last + 1, ' ', point)}"/>\n`, last / segments];
  }
  yield ['</g>\n</svg>\n', 1];
}

/** A line to its parent, or a dot, for each particle. Without a ramp it is black on nothing, as a plotter wants it. */
export function* treeSvg(recipe: TreeRecipe, tree: Tree, size: Size): Generator<TextPiece> {
  const frame = frameOf(recipe, tree);
  const look = lookOf(recipe, tree, frame);
  const box = enclose(frame, size.width / size.height);
  const point = pointWriter(tree, box, size, box.right - box.left);
  const ramp = recipe.ramp && resolveRamp(recipe.ramp);
  const scale = size.width / (box.right - box.left);
  const dots = recipe.draw === 'particles';
  const cap = dots && recipe.method === 'lattice' ? ' stroke-linecap="square"' : '';
  const mark = (i: number): string => `M${point(i)}${dots || tree.parent[i] < 0 ? 'h0' : `L${point(tree.parent[i])}`}`;

  // Higher values come later, and so lie on top, as they do in a bitmap.
  const { order, starts } = sortIntoBuckets(tree.count, SHADES * WIDTHS, (i) => {
    const narrowing = Math.min(Math.round(8 * Math.log2(look.widestRadius / look.radius(i))), WIDTHS - 1);
    return (ramp ? Math.round(look.value(i) * (SHADES - 1)) : 0) * WIDTHS + narrowing;
  });
  const ground = ramp ? `<rect width="${size.width}" height="${size.height}" ${paintOf(ramp, 'fill', 0)}/>\n` : '';
  yield [opening(recipe.name, size) + ground, 0];
  for (let style = 0; style < SHADES * WIDTHS; style++) {
    for (let first = starts[style]; first < starts[style + 1]; first += BATCH) {
      const end = Math.min(first + BATCH, starts[style + 1]);
      const paint = ramp ? paintOf(ramp, 'stroke', Math.floor(style / WIDTHS) / (SHADES - 1)) : 'stroke="#000000"';
      const width = +(2 * look.widestRadius * scale * 2 ** (-(style % WIDTHS) / 8)).toPrecision(4);
      const marks = joined(first, end, '', (n) => mark(order[n]));
      yield [`<path ${paint} stroke-width="${width}"${cap} d="${marks}"/>\n`, end / tree.count];
    }
  }
  yield ['</svg>\n', 1];
}
