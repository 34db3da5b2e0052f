import { mat3, mat4 } from 'gl-matrix';
import type REGL from 'regl';
import frag from '../../../shaders/lit/lit.frag';
import { overlap } from '../../raster/bounds.ts';
import type { Editor } from '../editor.ts';
import { createTimeline } from '../field/timeline.ts';
import { clamp } from '../format.ts';
import { report } from '../notify.ts';
import { clipSpace, devicePixels } from '../stage/camera.ts';
import { drawPass } from '../stage/regl.ts';
import type { ViewFactory } from '../stage/view.ts';
import { activeField } from '../state/fields.ts';
import { aspectOf, strengthOf } from '../state/output.ts';
import { Bakery, type Order, runJob } from './bakery.ts';
import { Lamp } from './lamp.ts';
import './lit.css';
import { momentOf } from '../state/clock.ts';
import { EYE_DISTANCE, SHAPES } from './studio.ts';
import { mapTexture, tableTexture } from './textures.ts';
import { createTools, openSettings, SHOWN } from './tools.ts';
import type { Jobs } from './worker.ts';

const MAPS = { color: 'srgb', normal: 'codes', orm: 'codes', emission: 'srgb' } as const;
/** The maps have the export's size up to this, beyond which they would take longer than they are looked at. */
const MAX_SIDE = 1024;
const square = (reach: number) => ({ left: -reach, right: reach, bottom: -reach, top: reach });
/** What fits the stage, and what holds any shape however it is turned. */
const [FRAMED, COVERED] = [square(1.04), square(1.55)];
const PREMULTIPLIED: REGL.DrawConfig = { blend: { enable: true, func: { src: 1, dst: 'one minus src alpha' } } };

function orderOf(editor: Editor): Order | undefined {
  const [field, output] = [activeField(editor), editor.output.value];
  if (!field) return undefined;
  const { width, height, chunksAcross, chunksDown, normalY } = output;
  return {
    field: momentOf(field, editor.clock.value),
    maps: Object.keys(MAPS) as (keyof typeof MAPS)[],
    aspect: aspectOf(output),
    side: Math.min(Math.max(width * chunksAcross, height * chunksDown), MAX_SIDE),
    options: { normalY, normalStrength: strengthOf(output, field) },
  };
}

/** A field's material on a ball, a cube or a plane, in a studio with a lamp. A drag turns the shape. */
export function litView(editor: Editor): ViewFactory {
  const settings = openSettings();
  let lighting: ReturnType<Jobs['lighting']> | undefined;

  return (host) => {
    const { regl, camera, redraw } = host;
    const [bakery, lamp, timeline] = [new Bakery(), new Lamp(host), createTimeline(editor.clock)];
    const { choices, sliders } = createTools(settings);
    host.toolbar.append(...choices, timeline.element);
    host.instruments.append(sliders);
    camera.frame(FRAMED, { margin: 16 });
    let shape = SHAPES[settings.value.shape];
    let [yaw, pitch] = shape.turn;
    let maps: Record<string, REGL.Texture2D> | undefined;
    let tables: Record<string, REGL.Texture2D> | undefined;

    function free(textures: typeof maps): void {
      for (const texture of Object.values(textures ?? {})) texture.destroy();
    }

    function update(): void {
      bakery.want(orderOf(editor));
      timeline.update();
      host.progress(bakery.progress);
    }

    bakery.watch(() => {
      const images = bakery.value;
      free(maps);
      const upload = ([name, content]: [string, 'srgb' | 'codes'], i: number) =>
        [`${name}Map`, mapTexture(regl, (images as ImageBitmap[])[i], content)] as const;
      maps = images && Object.fromEntries(Object.entries(MAPS).map(upload));
      redraw();
    });
    const watches = [
      ...[editor.clock, editor.output, editor.channel].map((signal) => signal.watch(update)),
      settings.watch(() => {
        const chosen = SHAPES[settings.value.shape];
        if (chosen !== shape) [shape, [yaw, pitch]] = [chosen, chosen.turn];
        redraw();
      }),
    ];
    // The worker takes this before any maps, so it is there when they are.
    if (!lighting) {
      runJob((jobs) => jobs.lighting()).then((made) => {
        lighting = made;
      }, report);
    }

    return {
      update,
      draw() {
        const { shown, repeats } = settings.value;
        host.progress(bakery.progress);
        lamp.draw(shown === 'Material');
        if (!maps || !lighting || !bakery.value) return false;
        tables ??= {
          studio: tableTexture(regl, lighting.studio, 'ring'),
          response: tableTexture(regl, [lighting.response], 'none'),
        };
        const aspect = bakery.value[0].width / bakery.value[0].height;
        const turn = mat4.fromYRotation(mat4.create(), -yaw);
        const window = overlap(COVERED, camera.visible());
        const uniforms = {
          ...maps,
          ...tables,
          lastLevel: lighting.studio.length - 1,
          place: clipSpace(camera, devicePixels(camera, window)),
          window: [window.left, window.bottom, window.right, window.top],
          aspect,
          repeats,
          green: editor.output.value.normalY === 'up' ? 1 : -1,
          reach: shape.reach(aspect),
          turn: mat3.fromMat4(mat3.create(), mat4.rotateX(turn, turn, -pitch)) as Float32Array,
          eyeDistance: EYE_DISTANCE,
          toLamp: lamp.direction(),
          lampStrength: settings.value.lamp,
          studioStrength: settings.value.studio,
          shown: SHOWN.indexOf(shown),
        };
        drawPass(regl, frag, uniforms, PREMULTIPLIED);
        return true;
      },
      isWaiting: () => bakery.progress === 0,
      drag(dx, dy) {
        yaw += dx / 200;
        pitch = clamp(pitch + dy / 200, -Math.PI / 2, Math.PI / 2);
      },
      reset() {
        [yaw, pitch] = shape.turn;
        lamp.reset();
      },
      toggle: () => editor.clock.toggle(),
      destroy() {
        for (const unwatch of watches) unwatch();
        bakery.want(undefined);
        free(tables);
      },
    };
  };
}
