import type REGL from 'regl';
import flat from '../../../shaders/view/flat.frag';
import { type Bounds, moved, overlap } from '../../raster/bounds.ts';
import type { Point } from '../../recipe/world.ts';
import { el } from '../dom.ts';
import { clamp } from '../format.ts';
import { clipSpace, devicePixels } from '../stage/camera.ts';
import { drawPass } from '../stage/regl.ts';
import type { ViewHost } from '../stage/view.ts';
import { isOpacityShown } from './map-choice.ts';
import { type Sheet, sheetBounds, valuesAt } from './sheet.ts';

/** Draws the part of a sheet that lies in `window`, `shift` from where it belongs, dimmed outside `bright`. */
export function drawSheet(
  { regl, camera }: ViewHost,
  colors: REGL.Texture2D,
  sheet: Sheet,
  { window, bright, shift = [0, 0] }: { window: Bounds; bright: Bounds; shift?: Point },
): void {
  const whole = moved(sheetBounds(sheet), shift);
  const part = overlap(overlap(whole, window), camera.visible());
  const across = (x: number): number => (x - whole.left) / (whole.right - whole.left);
  const down = (y: number): number => (whole.top - y) / (whole.top - whole.bottom);
  drawPass(regl, flat, {
    colors,
    alphaAlone: sheet.shot.maps.length > 0 && isOpacityShown(),
    place: clipSpace(camera, devicePixels(camera, part)),
    crop: [across(part.left), down(part.bottom), across(part.right), down(part.top)],
    frame: devicePixels(camera, bright),
    square: 8 * camera.pixelRatio,
  });
}

/** Crop marks and a caption around what is exported. Gives the function that places them. */
export function markFrame({ overlay, camera }: ViewHost): (frame: Bounds, caption: string) => void {
  const label = el('span');
  const marks = overlay.appendChild(el('div', { class: 'frame' }, label));
  return (frame, caption) => {
    // Zoomed far in, the frame is larger than an element can be.
    const nearby = (corner: Point): number[] => camera.toScreen(corner).map((css) => clamp(css, -200, 10_000));
    const [[left, top], [right, bottom]] = [nearby([frame.left, frame.top]), nearby([frame.right, frame.bottom])];
    marks.style.cssText = `left:${left}px;top:${top}px;width:${right - left}px;height:${bottom - top}px`;
    label.textContent = caption;
  };
}

export function describeValues(sheet: Sheet | undefined, u: Point): string | undefined {
  const values = sheet && valuesAt(sheet, u).map((value) => value.toPrecision(4));
  return values?.length ? `u ${u[0].toFixed(3)}, ${u[1].toFixed(3)}   value ${values.join(', ')}` : undefined;
}
