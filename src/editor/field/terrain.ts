import { mat4 } from 'gl-matrix';
import landPaint from '../../../shaders/view/paint-land.frag';
import frag from '../../../shaders/view/terrain.frag';
import vert from '../../../shaders/view/terrain.vert';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { valueRange } from '../../recipe/traits.ts';
import { el, numberedSlider } from '../dom.ts';
import { clamp } from '../format.ts';
import type { Camera } from '../stage/camera.ts';
import { drawPass } from '../stage/regl.ts';
import { activeField } from '../state/fields.ts';
import { reliefOf } from '../state/output.ts';
import type { SceneFactory } from './field-view.ts';
import { createGridMesh, MAX_GRID_SIDE } from './grid-mesh.ts';
import { hasMaterial } from './map-choice.ts';

const FIRST_TURN = [-0.6, 0.62];
const FIRST_HEIGHT = 0.2;
const SUN_HEIGHT = 0.55;

/** The values at the foot and at the top of the relief: the shown range, moved and widened to hold the sheet. */
function reliefRange(values: Float32Array, [low, high]: [number, number]): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i += 7) {
    least = Math.min(least, values[i]);
    most = Math.max(most, values[i]);
  }
  return [least, Math.max(most, least + high - low)];
}

/** Looks at the block from `yaw` and `pitch`, through a lens whose axis goes through the middle of the stage. */
function orbitMatrix(camera: Camera, yaw: number, pitch: number, size: number, lift: number): mat4 {
  const [x, y] = camera.middle();
  const span = (Math.min(camera.stage.width / 1.3, camera.stage.height) / camera.height) * camera.zoom;
  const matrix = mat4.fromTranslation(mat4.create(), [(2 * x) / camera.width - 1, 1 - (2 * y) / camera.height, 0]);
  mat4.scale(matrix, matrix, [span, span, 1]);
  mat4.multiply(matrix, matrix, mat4.perspective(mat4.create(), 0.42, camera.width / camera.height, size, 5 * size));
  mat4.translate(matrix, matrix, [0, 0.06 * size, -2.85 * size]);
  mat4.rotateX(matrix, matrix, pitch - Math.PI / 2);
  mat4.rotateZ(matrix, matrix, yaw);
  return mat4.translate(matrix, matrix, [0, 0, -lift]);
}

/** The frame as a lit block of land, with an orbiting camera. */
export const terrainScene: SceneFactory = (host, editor) => {
  const { regl, camera, toolbar, redraw } = host;
  const mesh = createGridMesh(regl, MAX_GRID_SIDE, 1);
  let [yaw, pitch] = FIRST_TURN;
  /** The material's relief, and the height in use: that relief exactly, until the slider is moved. */
  let ownRelief: number | undefined;
  let rise = FIRST_HEIGHT;
  const height = numberedSlider('Height', { min: 0.01, max: 0.5, step: 0.005, value: FIRST_HEIGHT }, (value) => {
    rise = value;
    redraw();
  });
  const sun = numberedSlider('Sun', { min: 0, max: 360, step: 1, value: 195 }, redraw);
  const sea = numberedSlider('Sea', { min: 0, max: 1, step: 0.01, value: editor.sea.value }, (level) => {
    editor.sea.set(level);
    redraw();
  });
  const labels = [height, sea, sun].map(({ input, number }) => el('label', {}, `${input.ariaLabel}`, input, number));
  toolbar.append(el('div', { class: 'tool' }, ...labels));
  let measured: { values: Float32Array; range: [number, number] } | undefined;

  /** Sets the sliders for the field that is drawn, so that one recipe's relief never raises another's heights. */
  function follow(field: FieldRecipe): void {
    const relief = reliefOf(field);
    if (relief !== ownRelief) {
      ownRelief = relief;
      rise = relief ?? FIRST_HEIGHT;
      height.show(rise);
    }
    sea.show(editor.sea.value);
  }

  return {
    aim(aspect) {
      const scale = (camera.pixelRatio * camera.zoom > 1.4 ? 1536 : 768) * Math.min(aspect, 1);
      return { scale, maps: hasMaterial(activeField(editor)) ? ['color'] : [] };
    },
    draw(sheet, painter) {
      const [[values], [field], { aspect }] = [sheet.layers, sheet.shot.fields, sheet.shot];
      if (!values || !field || (sheet.shot.maps[0] ?? 'color') !== 'color') return false;
      follow(field);
      const [low, high] = valueRange(field);
      if (measured?.values !== values) measured = { values, range: reliefRange(values, [low, high]) };
      const { range } = measured;
      // A material's relief is the height of the value 1, however far the values reach.
      const relief = rise * (ownRelief === undefined ? 1 : range[1] - range[0]);
      const angle = (sun.input.valueAsNumber * Math.PI) / 180;
      const level = Math.sqrt(1 - SUN_HEIGHT ** 2);
      const seaLevel = editor.sea.value;
      const flooded = seaLevel > 0 ? low + seaLevel * (high - low) : range[0];
      const light = {
        sea: seaLevel || -1e30,
        steepness: (relief * sheet.width * (high - low)) / (range[1] - range[0]),
        sun: [level * Math.cos(angle), level * Math.sin(angle), SUN_HEIGHT],
        material: painter.mapOf(sheet),
        hasMaterial: sheet.maps.color !== undefined,
      };
      painter.paint(sheet, { frag: landPaint, uniforms: light });
      const uniforms = {
        values: painter.values.texture,
        colors: painter.colors.texture,
        camera: orbitMatrix(camera, yaw, pitch, Math.max(1, 1 / aspect), relief / 3) as Float32Array,
        range,
        relief,
        sea: (flooded - range[0]) / (range[1] - range[0]),
        aspect,
      };
      mesh.scope(() => drawPass(regl, frag, uniforms, { vert }));
      return true;
    },
    reset() {
      [yaw, pitch] = FIRST_TURN;
    },
    drag(dx, dy) {
      yaw += dx / 200;
      pitch = clamp(pitch + dy / 200, 0.05, Math.PI / 2);
    },
    destroy: mesh.destroy,
  };
};
