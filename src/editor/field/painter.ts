import type REGL from 'regl';
import { parseColor } from '../../recipe/color.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { resolveRamp } from '../../recipe/ramps.ts';
import { valueRange } from '../../recipe/traits.ts';
import { drawPass, type Uniforms } from '../stage/regl.ts';
import { MapTexture } from './map-texture.ts';
import type { Sheet } from './sheet.ts';
import { createTexture, type RawTexture } from './texture.ts';

/** How values become colours: a shader, and what it needs beside the values and the ramp. */
export interface Paint {
  frag: string;
  uniforms?: Uniforms;
}

/** A pack's first three channels as the colours that they are stored as. */
function interleave({ layers, shot, width, height }: Sheet): Float32Array {
  const rgba = new Float32Array(4 * width * height);
  for (const [channel, layer] of layers.slice(0, 3).entries()) {
    const field = shot.fields[channel];
    if (!layer || !field) continue;
    const [low, high] = valueRange(field);
    for (let i = 0; i < layer.length; i++) rgba[4 * i + channel] = (layer[i] - low) / (high - low);
  }
  return rgba;
}

/** Holds a sheet on the GPU, as floats and as colours. Each is made again only when what it comes from has changed. */
export class Painter {
  readonly values: RawTexture;
  /** Top row first, like the sheet. */
  readonly colors: RawTexture;
  private readonly map: MapTexture;
  private readonly stops: RawTexture;
  private readonly regl: REGL.Regl;
  private readonly target: REGL.Framebuffer2D;
  private readonly onTarget: REGL.DrawCommand;
  private sheet: Sheet | undefined;
  private look = '';

  constructor(regl: REGL.Regl, wrapS: REGL.TextureWrapModeType = 'clamp') {
    this.regl = regl;
    this.values = createTexture(regl);
    this.stops = createTexture(regl);
    this.map = new MapTexture(regl, { wrapS });
    this.colors = createTexture(regl, { min: 'linear', mag: 'linear', wrapS });
    this.target = regl.framebuffer({ color: this.colors.texture, depthStencil: false });
    const viewport = () => ({ x: 0, y: 0, width: this.sheet?.width, height: this.sheet?.height });
    this.onTarget = regl({ framebuffer: this.target, viewport });
  }

  /** The sheet's first map beside its values, as the renderer made it. It is black if there is none. */
  mapOf(sheet: Sheet): REGL.Texture2D {
    return this.map.of(sheet, sheet.maps[sheet.shot.maps[0]]);
  }

  /** What is to be shown of a sheet: its map, or else its values as `paint` colours them. */
  pictureOf(sheet: Sheet, paint: Paint): REGL.Texture2D {
    if (sheet.shot.maps.length > 0) return this.mapOf(sheet);
    this.paint(sheet, paint);
    return this.colors.texture;
  }

  paint(sheet: Sheet, { frag, uniforms }: Paint): void {
    const { width, height, layers, shot } = sheet;
    const look = JSON.stringify([shot.fields[0]?.ramp, frag, uniforms]);
    if (sheet === this.sheet && look === this.look) return;
    if (layers.length > 1 ? sheet !== this.sheet : layers[0] !== this.sheet?.layers[0] || !this.sheet) {
      this.values.setFloats(width, height, layers.length === 1 && layers[0] ? layers[0] : interleave(sheet));
      if (width !== this.sheet?.width || height !== this.sheet.height) this.colors.setSize(width, height);
    }
    [this.sheet, this.look] = [sheet, look];
    const all = { place: [-1, -1, 1, 1], values: this.values.texture, ...this.ramp(shot.fields[0]), ...uniforms };
    this.onTarget(() => drawPass(this.regl, frag, all));
  }

  destroy(): void {
    this.target.destroy();
    this.map.destroy();
    for (const { texture } of [this.values, this.colors, this.stops]) texture.destroy();
  }

  /** The uniforms of `stops.glsl`. */
  private ramp(field: FieldRecipe | undefined): Uniforms {
    const { stops, stepped, repeat } = resolveRamp(field?.ramp);
    const rows = [stops.map((stop) => parseColor(stop.color)), stops.map((stop) => [stop.at, 0, 0, 0])];
    this.stops.setFloats(stops.length, 2, Float32Array.from(rows.flat(2)));
    return { stops: this.stops.texture, stepped, repeats: repeat, range: field ? valueRange(field) : [0, 1] };
  }
}
