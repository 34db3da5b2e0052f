// A material's maps, made by the export itself, so that what is seen is what an engine gets.
import { expose, transfer } from 'comlink';
import { Deflate as Deflater } from 'fflate';
import type { Deflate } from '../../export/encoders/encoder.ts';
import { type ExportOptions, exportFiles, type MapName } from '../../export/index.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { concat } from '../../util/bytes.ts';
import { blurSurroundings, responseTable } from './reflection.ts';
import { studioLight } from './studio.ts';

export type MapOptions = Pick<ExportOptions, 'projection' | 'normalY' | 'normalStrength'>;

let running = new AbortController();

/** These files are read at once and never kept, so compressing them would only cost time. */
const store: Deflate = (bytes) => {
  const parts: Uint8Array[] = [];
  const stream = new Deflater({ level: 0 }, (part) => parts.push(part));
  stream.push(bytes);
  stream.flush(true);
  return concat(parts);
};

/** An image for each of `maps`, in their order. */
async function bake(field: FieldRecipe, maps: MapName[], width: number, height: number, options: MapOptions) {
  running = new AbortController();
  const { files } = await exportFiles(
    field,
    { ...options, file: '{map}.png', map: maps, width, height, depth: 8 },
    { signal: running.signal, deflate: store },
  );
  const asStored: ImageBitmapOptions = { premultiplyAlpha: 'none', colorSpaceConversion: 'none' };
  const images = await Promise.all(files.map(({ blob }) => createImageBitmap(blob, asStored)));
  return transfer(images, images);
}

const jobs = {
  bake,
  cancel: () => running.abort(),
  lighting: () => ({ studio: blurSurroundings(studioLight), response: responseTable() }),
};
export type Jobs = typeof jobs;
expose(jobs);
