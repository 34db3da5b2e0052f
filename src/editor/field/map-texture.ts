import type REGL from 'regl';
import type { Size } from '../../raster/raster.ts';
import type { Plane } from '../work/preview.ts';
import { whileBound } from './texture.ts';

export interface MapStyle {
  wrapS?: REGL.TextureWrapModeType;
  wrapT?: REGL.TextureWrapModeType;
  /** Colours that a shader reads as linear light. */
  isSrgb?: boolean;
  hasMipmaps?: boolean;
}

/** One plane of a sheet as a filtered texture, top row first. Values become half floats, which every device filters. */
export class MapTexture {
  private readonly texture: REGL.Texture2D;
  private readonly regl: REGL.Regl;
  private readonly style: MapStyle;
  private plane: Plane | undefined;

  constructor(regl: REGL.Regl, style: MapStyle) {
    const { wrapS = 'clamp', wrapT = 'clamp' } = style;
    this.regl = regl;
    this.style = style;
    this.texture = regl.texture({ width: 1, height: 1, min: 'linear', mag: 'linear', wrapS, wrapT });
  }

  /** The texture of a plane, which is uploaded unless it is the one that is there. With none, it is black. */
  of({ width, height }: Size, plane: Plane | undefined): REGL.Texture2D {
    if (plane === this.plane) return this.texture;
    this.plane = plane;
    whileBound(this.regl, this.texture, (gl) => {
      const [storage, format, type] =
        plane instanceof Float32Array
          ? [gl.R16F, gl.RED, gl.FLOAT]
          : [this.style.isSrgb ? gl.SRGB8_ALPHA8 : gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE];
      gl.texImage2D(gl.TEXTURE_2D, 0, storage, plane ? width : 1, plane ? height : 1, 0, format, type, plane ?? null);
      if (!this.style.hasMipmaps) return;
      gl.generateMipmap(gl.TEXTURE_2D);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
      // Keeps a face sharp that is seen at a slant.
      const anisotropy = gl.getExtension('EXT_texture_filter_anisotropic');
      if (anisotropy) gl.texParameterf(gl.TEXTURE_2D, anisotropy.TEXTURE_MAX_ANISOTROPY_EXT, 4);
    });
    return this.texture;
  }

  destroy(): void {
    this.texture.destroy();
  }
}
