// Gets a bitmap from the user.
import type { BitmapRecipe } from '../../recipe/kinds/bitmap.ts';
import { el } from '../dom.ts';
import { report } from '../notify.ts';

/** The bitmap of a file, or nothing and a message. `size` is that of a raw file, if it is known. */
export async function bitmapOf(file: File, size?: number[]): Promise<BitmapRecipe | undefined> {
  try {
    const { MAX_BITMAP_BYTES, readBitmap } = await import('../../bitmap/read-bitmap.ts');
    if (file.size > MAX_BITMAP_BYTES) throw new Error(`${file.name} is larger than any image that fits the limit.`);
    return await readBitmap(await file.arrayBuffer(), { name: file.name, size });
  } catch (error) {
    report(error);
    return undefined;
  }
}

/** Shows the browser's list of files, and calls `use` if an image is picked and can be read. */
export function pickBitmap(use: (bitmap: BitmapRecipe) => void, size?: number[]): void {
  const picker = el('input', { type: 'file', accept: '.png,.jpg,.jpeg,.exr,.tif,.tiff,.hgt,.r16,.raw,.r32' });
  picker.addEventListener('change', async () => {
    const bitmap = picker.files?.[0] && (await bitmapOf(picker.files[0], size));
    if (bitmap) use(bitmap);
  });
  picker.click();
}
