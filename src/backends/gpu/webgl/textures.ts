// The renderer's formats in WebGL2's terms.
import type { Rect, Size } from '../../../raster/raster.ts';
import type { Format } from '../shader.ts';

type GL = WebGL2RenderingContext;

const FORMATS = {
  rgba8: { storage: 'RGBA8', channels: 'RGBA', type: 'UNSIGNED_BYTE' },
  rgba32i: { storage: 'RGBA32I', channels: 'RGBA_INTEGER', type: 'INT' },
  r32f: { storage: 'R32F', channels: 'RED', type: 'FLOAT' },
} as const;

/** A texture with no mip levels. It is left bound. */
export function newTexture(gl: GL, format: Format, { width, height }: Size): WebGLTexture {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texStorage2D(gl.TEXTURE_2D, 1, gl[FORMATS[format].storage], width, height);
  // Integers cannot be filtered, and floats only with an extension. Such a texture would read as black.
  const filter = format === 'rgba8' ? gl.LINEAR : gl.NEAREST;
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, filter);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, filter);
  return texture;
}

/** Copies 32-bit words into `area` of the texture that is bound. */
export function writeTexture(gl: GL, format: Format, area: Rect, words: Int32Array | Float32Array): void {
  const { channels, type } = FORMATS[format];
  const View = { UNSIGNED_BYTE: Uint8Array, INT: Int32Array, FLOAT: Float32Array }[type];
  const view = new View(words.buffer as ArrayBuffer, words.byteOffset, words.byteLength / View.BYTES_PER_ELEMENT);
  gl.texSubImage2D(gl.TEXTURE_2D, 0, area.x, area.y, area.width, area.height, gl[channels], gl[type], view);
}

/** Starts to copy the corner of the first target into the pack buffer that is bound. */
export function readPixels(gl: GL, format: Format, { width, height }: Size): void {
  const { channels, type } = FORMATS[format];
  gl.readPixels(0, 0, width, height, gl[channels], gl[type], 0);
}
