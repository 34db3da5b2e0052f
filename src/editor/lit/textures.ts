import type REGL from 'regl';
import { whileBound } from '../field/texture.ts';
import type { Table } from './reflection.ts';

/** Tables as the mip levels of one texture, in half floats, which every device can filter and regl does not know. */
export function tableTexture(regl: REGL.Regl, levels: Table[], wrapS: REGL.TextureWrapModeType): REGL.Texture2D {
  const texture = regl.texture({ wrapS, mag: 'linear' });
  whileBound(regl, texture, (gl) => {
    for (const [level, { width, height, data }] of levels.entries()) {
      gl.texImage2D(gl.TEXTURE_2D, level, gl.RGB16F, width, height, 0, gl.RGB, gl.FLOAT, data);
    }
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAX_LEVEL, levels.length - 1);
  });
  return texture;
}
