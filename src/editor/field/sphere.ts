import { mat3, mat4 } from 'gl-matrix';
import rampPaint from '../../../shaders/view/paint-ramp.frag';
import frag from '../../../shaders/view/sphere.frag';
import { clamp } from '../format.ts';
import { clipSpace, devicePixels } from '../stage/camera.ts';
import { drawPass } from '../stage/regl.ts';
import { activeField } from '../state/fields.ts';
import type { SceneFactory } from './field-view.ts';
import { hasMaterial } from './map-choice.ts';

const FIRST_TURN = [0, 0.3];
const BALL = { left: -1, right: 1, bottom: -1, top: 1 };

/** Noise on a ball in space, read as a map of longitude and latitude. */
export const sphereScene: SceneFactory = (host, editor) => {
  const { regl, camera } = host;
  let [yaw, pitch] = FIRST_TURN;
  const radius = (): number => camera.scale()[0] * camera.pixelRatio;
  return {
    wrap: 'repeat',
    aim() {
      camera.frame(BALL, { margin: 24 });
      // In steps, so that not every notch of the wheel reads the map anew.
      const scale = 512 * Math.ceil((2 * Math.PI * radius()) / 512);
      return { projection: 'sphere', aspect: 2, scale, maps: hasMaterial(activeField(editor)) ? ['color'] : [] };
    },
    draw(sheet, painter) {
      const turn = mat4.fromYRotation(mat4.create(), -yaw);
      const uniforms = {
        colors: painter.pictureOf(sheet, { frag: rampPaint }),
        place: clipSpace(camera, devicePixels(camera, BALL)),
        turn: mat3.fromMat4(mat3.create(), mat4.rotateX(turn, turn, -pitch)) as Float32Array,
        radius: radius(),
      };
      drawPass(regl, frag, uniforms, { blend: { enable: true, func: { src: 1, dst: 'one minus src alpha' } } });
      return true;
    },
    reset() {
      [yaw, pitch] = FIRST_TURN;
    },
    drag(dx, dy) {
      yaw += dx / camera.scale()[0];
      pitch = clamp(pitch + dy / camera.scale()[0], -Math.PI / 2, Math.PI / 2);
    },
  };
};
