import { imageRaster, type Size } from '../../raster/raster.ts';
import type { TreeRecipe } from '../../recipe/kinds/tree.ts';
import { treePixels } from '../../tree/source.ts';
import type { Tree } from '../../tree/tree.ts';

const STRIP_PIXELS = 2 ** 20;

/** The tree's mask as a binary PBM, in which 1, which is black, is the tree. Each piece comes with the fraction done. */
export async function* treePbm(recipe: TreeRecipe, tree: Tree, size: Size): AsyncGenerator<[Uint8Array, number]> {
  const { width, height } = size;
  const pixels = treePixels({ ...recipe, shade: 'mask' }, tree);
  const rowBytes = Math.ceil(width / 8);
  const strip = Math.ceil(STRIP_PIXELS / width);
  yield [new TextEncoder().encode(`P4\n${width} ${height}\n`), 0];
  for (let y = 0; y < height; y += strip) {
    const rows = Math.min(strip, height - y);
    const mask = pixels(imageRaster({ width, height }), { x: 0, y, width, height: rows });
    const bytes = new Uint8Array(rowBytes * rows);
    for (let row = 0; row < rows; row++) {
      for (let x = 0; x < width; x++)
        if (mask[row * width + x] >= 0.5) bytes[row * rowBytes + (x >> 3)] |= 128 >> (x & 7);
    }
    yield [bytes, (y + rows) / height];
  }
}
