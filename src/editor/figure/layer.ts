import { mat3 } from 'gl-matrix';
import type REGL from 'regl';
import bitmapFrag from '../../../shaders/view/bitmap.frag';
import lineFrag from '../../../shaders/view/line.frag';
import lineVert from '../../../shaders/view/line.vert';
import { type Bounds, overlap, place } from '../../raster/bounds.ts';
import { clipSpace, devicePixels } from '../stage/camera.ts';
import { drawPass } from '../stage/regl.ts';
import type { ViewHost } from '../stage/view.ts';
import { pause } from '../work/latest.ts';
import { type Figure, MAX_LINES, VERTEX_BYTES, type Window } from './figure.ts';

/** Uploading a larger bitmap would stall the page. */
const MAX_PIXELS = 3_000_000;

const OVER: REGL.BlendingOptions = {
  enable: true,
  func: { srcRGB: 'src alpha', dstRGB: 'one minus src alpha', srcAlpha: 'one', dstAlpha: 'one minus src alpha' },
};

interface LineProps {
  buffer: REGL.Buffer;
  count: number;
  matrix: mat3;
  screen: number[];
}

/** Two triangles for each line. regl takes `gl_VertexID` for an attribute that is missing, so they are spelt out. */
function corners(): Int8Array {
  const pattern = [0, -1, 1, -1, 0, 1, 0, 1, 1, -1, 1, 1];
  const all = new Int8Array(MAX_LINES * pattern.length);
  for (let i = 0; i < all.length; i += pattern.length) all.set(pattern, i);
  return all;
}

/** Compiling stalls a weak GPU, so the command outlives each view. */
const lineCommands = new WeakMap<REGL.Regl, REGL.DrawCommand<REGL.DefaultContext, LineProps>>();

function drawLines(regl: REGL.Regl, props: LineProps): void {
  const prop = <Name extends keyof LineProps>(name: Name) => regl.prop<LineProps, Name>(name);
  const part =
    (offset: number, size: number, type = 'float') =>
    (_: REGL.DefaultContext, { buffer }: LineProps) => ({
      buffer,
      stride: VERTEX_BYTES,
      offset,
      size,
      type,
      normalized: true,
    });
  const command =
    lineCommands.get(regl) ??
    regl({
      vert: lineVert,
      frag: lineFrag,
      attributes: { corner: regl.buffer(corners()), ends: part(0, 4), radius: part(16, 1), ink: part(20, 4, 'uint8') },
      uniforms: { matrix: prop('matrix'), screen: prop('screen') },
      count: prop('count'),
      blend: OVER,
      depth: { enable: false },
    });
  lineCommands.set(regl, command);
  command(props);
}

/** Holds the latest drawing on the GPU, and moves it with the camera until the next one comes. */
export class FigureLayer {
  private readonly host: ViewHost;
  private readonly buffer: REGL.Buffer;
  private readonly texture: REGL.Texture2D;
  private isDestroyed = false;
  private shown: (Window & { hasBitmap: boolean; vertices: number }) | undefined;

  constructor(host: ViewHost) {
    this.host = host;
    this.buffer = host.regl.buffer({ usage: 'dynamic', length: 0 });
    this.texture = host.regl.texture({ width: 1, height: 1 });
  }

  /** The window for what shows of `bounds`, with as many pixels as it has on the screen. None if nothing shows. */
  windowOn(bounds: Bounds): Window | undefined {
    const visible = overlap(bounds, this.host.camera.visible());
    const [left, bottom, right, top] = devicePixels(this.host.camera, visible);
    const sides = [right - left, top - bottom];
    const fitting = this.host.regl.limits.maxTextureSize / Math.max(...sides);
    const shrink = Math.min(Math.sqrt(MAX_PIXELS / (sides[0] * sides[1])), fitting, 1);
    const [width, height] = sides.map((side) => Math.round(side * shrink));
    return width > 0 && height > 0 ? { bounds: visible, width, height } : undefined;
  }

  /** Waits for the GPU first: an upload to one that is behind with its frames would block the page until it caught up. */
  async show(drawing: Figure): Promise<void> {
    const gl = this.host.regl._gl as unknown as WebGL2RenderingContext;
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    while (fence && gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED) await pause(4);
    gl.deleteSync(fence);
    if (this.isDestroyed) throw new DOMException('Cancelled.', 'AbortError');
    this.hold(drawing);
    this.host.redraw();
  }

  /** Takes a small drawing at once. */
  hold({ bitmap, lines, ...window }: Figure): void {
    if (bitmap) this.texture({ ...bitmap, min: 'linear', mag: 'linear' });
    if (lines?.length) this.buffer({ usage: 'dynamic', data: lines });
    this.shown = { ...window, hasBitmap: bitmap !== undefined, vertices: (lines?.length ?? 0) / VERTEX_BYTES };
  }

  hasDrawing(): boolean {
    return this.shown !== undefined;
  }

  draw(): void {
    if (!this.shown) return;
    const { regl, camera } = this.host;
    const { bounds, width, height, hasBitmap, vertices } = this.shown;
    const at = place(bounds, width, height);
    if (hasBitmap) {
      const part = overlap(bounds, camera.visible());
      const across = (x: number): number => ((x - bounds.left) * at.scaleX) / width;
      const down = (y: number): number => ((bounds.top - y) * at.scaleY) / height;
      const crop = [across(part.left), down(part.bottom), across(part.right), down(part.top)];
      const uniforms = { bitmap: this.texture, place: clipSpace(camera, devicePixels(camera, part)), crop };
      drawPass(regl, bitmapFrag, uniforms, { blend: OVER });
    }
    if (vertices === 0) return;
    const matrix = camera.matrix([at.left, at.top]);
    mat3.scale(matrix, matrix, [1 / at.scaleX, -1 / at.scaleY]);
    const screen = [camera.width, camera.height].map((side) => side * camera.pixelRatio);
    drawLines(regl, { buffer: this.buffer, count: vertices, matrix, screen });
  }

  destroy(): void {
    this.isDestroyed = true;
    this.buffer.destroy();
    this.texture.destroy();
  }
}
