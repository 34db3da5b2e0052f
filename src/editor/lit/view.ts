import { mat3, mat4 } from 'gl-matrix';
import type REGL from 'regl';
import frag from '../../../shaders/lit/lit.frag';
import traced from '../../../shaders/lit/traced.vert';
import type { MapName } from '../../maps/maps.ts';
import { overlap } from '../../raster/bounds.ts';
import { materialOf } from '../../recipe/graph/material.ts';
import type { Editor } from '../editor.ts';
import { fieldView } from '../field/field-view.ts';
import { MapTexture } from '../field/map-texture.ts';
import { clamp } from '../format.ts';
import { notify } from '../notify.ts';
import { clipSpace, devicePixels } from '../stage/camera.ts';
import { drawPass, RECTANGLE } from '../stage/regl.ts';
import type { ViewFactory } from '../stage/view.ts';
import { activeField } from '../state/fields.ts';
import { strengthOf } from '../state/output.ts';
import { Signal } from '../state/signal.ts';
import { DisplacedShape } from './displaced.ts';
import { Lamp } from './lamp.ts';
import './lit.css';
import { EYE_DISTANCE, SHAPES } from './studio.ts';
import { tableTexture } from './textures.ts';
import { createTools, openSettings, SHOWN } from './tools.ts';
import type { Lighting } from './worker.ts';

const MAPS = ['color', 'normal', 'orm', 'emission'] as const satisfies MapName[];
/** The maps have the export's size up to this, beyond which they would take longer than they are looked at. */
const MAX_SIDE = 1024;
const square = (reach: number) => ({ left: -reach, right: reach, bottom: -reach, top: reach });
/** What fits the stage, and what holds any shape however it is turned. */
const [FRAMED, COVERED] = [square(1.04), square(1.55)];
const PREMULTIPLIED: REGL.DrawConfig = { blend: { enable: true, func: { src: 1, dst: 'one minus src alpha' } } };

/** The studio's tables, once a worker has made them. */
function makeLighting(): Signal<Lighting | 'failed' | undefined> {
  const lighting = new Signal<Lighting | 'failed' | undefined>(undefined);
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  worker.onmessage = ({ data }) => lighting.set(data);
  worker.onerror = ({ message = 'it did not load' }) => {
    notify(`The worker that makes the studio's light failed: ${message}`);
    lighting.set('failed');
  };
  lighting.watch(() => worker.terminate());
  return lighting;
}

/** A field's material on a ball, a cube or a plane, in a studio with a lamp. A drag turns the shape. */
export function litView(editor: Editor): ViewFactory {
  const [settings, lighting] = [openSettings(), makeLighting()];

  return fieldView(editor, (host) => {
    const { regl, camera, redraw } = host;
    const lamp = new Lamp(host);
    const { choices, sliders } = createTools(settings);
    host.toolbar.prepend(...choices);
    host.instruments.append(sliders);
    let shape = SHAPES[settings.value.shape];
    let [yaw, pitch] = shape.turn;
    const textures = MAPS.map((map) => {
      const isSrgb = map === 'color' || map === 'emission';
      return new MapTexture(regl, { wrapS: 'repeat', wrapT: 'repeat', hasMipmaps: true, isSrgb });
    });
    let tables: Record<string, REGL.Texture2D> | undefined;
    let displaced: DisplacedShape | undefined;
    const watches = [
      lighting.watch(redraw),
      settings.watch(() => {
        const chosen = SHAPES[settings.value.shape];
        if (chosen !== shape) [shape, [yaw, pitch]] = [chosen, chosen.turn];
        redraw();
      }),
    ];

    return {
      hidesHistogram: true,
      isLoading: () => lighting.value === undefined,
      aim(aspect) {
        camera.frame(FRAMED, { margin: 16 });
        const [field, output] = [activeField(editor), editor.output.value];
        const glows = field && materialOf(field).emission;
        return {
          scale: Math.min(output.width * output.chunksAcross, MAX_SIDE * Math.min(aspect, 1)),
          // A page's first picture is the colour alone, which waits for neither occlusion nor the studio's tables.
          maps: editor.picture.value ? MAPS.filter((map) => map !== 'emission' || glows) : ['color'],
          normalStrength: strengthOf(output, field),
          normalY: output.normalY,
        };
      },
      draw(sheet) {
        const { shown, repeats, displace } = settings.value;
        const light = lighting.value;
        lamp.draw(shown === 'Material');
        if (!sheet.maps.color) return false;
        if (typeof light === 'object') {
          tables ??= {
            studio: tableTexture(regl, light.studio, 'repeat'),
            response: tableTexture(regl, [light.response], 'clamp'),
          };
        }
        const maps = MAPS.map((map, i) => textures[i].of(sheet, sheet.maps[map]));
        const { aspect, normalY, normalStrength = 0 } = sheet.shot;
        const turn = mat4.fromYRotation(mat4.create(), -yaw);
        const window = overlap(COVERED, camera.visible());
        const uniforms = {
          ...Object.fromEntries(MAPS.map((map, i) => [`${map}Map`, maps[i]])),
          // The shader needs textures here even while it reads none.
          ...(tables ?? { studio: maps[0], response: maps[0] }),
          lastLevel: typeof light === 'object' ? light.studio.length - 1 : 0,
          place: clipSpace(camera, devicePixels(camera, window)),
          window: [window.left, window.bottom, window.right, window.top],
          aspect,
          repeats,
          green: normalY === 'up' ? 1 : -1,
          reach: shape.reach(aspect),
          turn: mat3.fromMat4(mat3.create(), mat4.rotateX(turn, turn, -pitch)) as Float32Array,
          eyeDistance: EYE_DISTANCE,
          toLamp: lamp.direction(),
          lampStrength: settings.value.lamp,
          studioStrength: settings.value.studio,
          shown: SHOWN.indexOf(tables && sheet.maps.orm ? shown : 'Color'),
        };
        if (displace === 0) drawPass(regl, frag, uniforms, { ...RECTANGLE, vert: traced, ...PREMULTIPLIED });
        else {
          displaced ??= new DisplacedShape(regl);
          displaced.draw(sheet, displace * normalStrength, shape === SHAPES.Plane, frag, uniforms, PREMULTIPLIED);
        }
        return true;
      },
      drag(dx, dy) {
        yaw += dx / 200;
        pitch = clamp(pitch + dy / 200, -Math.PI / 2, Math.PI / 2);
      },
      reset() {
        [yaw, pitch] = shape.turn;
        lamp.reset();
      },
      destroy() {
        for (const unwatch of watches) unwatch();
        for (const part of [...textures, ...Object.values(tables ?? {}), displaced]) part?.destroy();
      },
    };
  });
}
