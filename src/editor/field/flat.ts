import normalPaint from '../../../shaders/view/paint-normal.frag';
import packPaint from '../../../shaders/view/paint-pack.frag';
import rampPaint from '../../../shaders/view/paint-ramp.frag';
import { moved, overlap } from '../../raster/bounds.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { fieldsOf, isProgram } from '../../recipe/traits.ts';
import { el, numberedSlider, segmented } from '../dom.ts';
import type { Editor } from '../editor.ts';
import type { ViewHost } from '../stage/view.ts';
import { activeField, shownFields } from '../state/fields.ts';
import { aspectOf, sizeCaption, strengthOf } from '../state/output.ts';
import type { Scene, SceneFactory } from './field-view.ts';
import { createMapChoice } from './map-choice.ts';
import type { Paint } from './painter.ts';
import { describeValues, drawSheet, markFrame } from './plane.ts';
import { frameBounds, type Sheet } from './sheet.ts';
import { fades } from './stand-ins.ts';

const MARGIN = 24;

const inColor = (sheet: Sheet): Paint => ({ frag: sheet.layers.length > 1 ? packPaint : rampPaint });

/** The plane, seen from above. Noise goes on past the frame, dimmed; other fields end there. */
export function planeScene(
  host: ViewHost,
  editor: Editor,
  fieldsShown = (): (FieldRecipe | undefined)[] => [activeField(editor)],
  paintOf = inColor,
  mapsOf: ReturnType<typeof createMapChoice> = () => ({ maps: [] }),
): Scene {
  const { camera } = host;
  const { output, picture } = editor;
  const mark = markFrame(host);
  return {
    aim(aspect) {
      const frame = frameBounds(aspect);
      camera.frame(frame, { margin: MARGIN });
      const fields = fieldsShown();
      const wanted = mapsOf(fields);
      // Occlusion is measured over the frame alone.
      const isEndless = fields.every((field) => !field || isProgram(field)) && !wanted.maps.includes('occlusion');
      // What antialiasing fades depends on the pixel's size, so the preview goes no finer than the file.
      const scale = Math.min(camera.scale()[0] * camera.pixelRatio, fields.some(fades) ? output.value.width : Infinity);
      return { ...wanted, fields, scale, bounds: isEndless ? camera.visible() : overlap(frame, camera.visible()) };
    },
    draw(sheet, painter) {
      const frame = frameBounds(aspectOf(output.value));
      drawSheet(host, painter.pictureOf(sheet, paintOf(sheet)), sheet, {
        window: sheet.shot.bounds ?? frame,
        bright: frame,
      });
      mark(frame, sizeCaption(output.value));
      return true;
    },
    describe: (u) => describeValues(picture.value, u),
  };
}

export const flatScene: SceneFactory = (host, editor) =>
  planeScene(host, editor, () => shownFields(editor), inColor, createMapChoice(editor, host.toolbar, host.redraw));

/** The normal map. Its two controls are the export's own. */
export const normalScene: SceneFactory = (host, editor) => {
  const { output } = editor;
  const strength = numberedSlider('Strength', { min: 0, max: 0.5, step: 0.005, value: 0 }, (normalStrength) =>
    output.set({ ...output.value, normalStrength, isStrengthTyped: true }),
  );
  const green = segmented('Green points', { up: 'Y up', down: 'Y down' }, output.value.normalY, (normalY) =>
    output.set({ ...output.value, normalY }),
  );
  host.toolbar.append(el('label', { class: 'tool' }, 'Strength', strength.input, strength.number), green);
  const paintOf = ({ raster }: Sheet): Paint => {
    const rise = strengthOf(output.value, activeField(editor)) * raster.scale;
    return { frag: normalPaint, uniforms: { steepness: [rise, output.value.normalY === 'up' ? rise : -rise] } };
  };
  return {
    ...planeScene(host, editor, undefined, paintOf),
    update() {
      strength.show(strengthOf(output.value, activeField(editor)));
      green.show(output.value.normalY);
    },
  };
};

/** Nine copies of the frame, as an engine would repeat the file: a seam here is a seam there. */
export const tiledScene: SceneFactory = (host, editor) => {
  const { store, output, picture } = editor;
  const { camera } = host;
  const mark = markFrame(host);
  const hint = host.toolbar.appendChild(el('span', {}, 'Turn on Tile to close the seams'));
  const mapsOf = createMapChoice(editor, host.toolbar, host.redraw);
  const nine = (aspect: number) => ({ left: -1, right: 2, bottom: -1 / aspect, top: 2 / aspect });
  return {
    aim(aspect) {
      camera.frame(nine(aspect), { margin: MARGIN });
      const scale = Math.min(camera.scale()[0] * camera.pixelRatio, output.value.width);
      const fields = shownFields(editor);
      return { ...mapsOf(fields), fields, scale };
    },
    draw(sheet, painter) {
      const { aspect } = sheet.shot;
      const frame = frameBounds(aspect);
      const colors = painter.pictureOf(sheet, inColor(sheet));
      for (let copy = 0; copy < 9; copy++) {
        const shift: [number, number] = [(copy % 3) - 1, (Math.floor(copy / 3) - 1) / aspect];
        drawSheet(host, colors, sheet, { window: moved(frame, shift), bright: nine(aspect), shift });
      }
      mark(frame, sizeCaption(output.value));
      return true;
    },
    update() {
      hint.hidden = !fieldsOf(store.value).some((field) => field && 'tile' in field && !field.tile);
    },
    describe([x, y]) {
      const height = 1 / aspectOf(output.value);
      return describeValues(picture.value, [x - Math.floor(x), y - height * Math.floor(y / height)]);
    },
  };
};
