import { Zip, ZipPassThrough } from 'fflate';
import { RecipeError } from '../recipe/error.ts';
import type { Piece } from './encoders/encoder.ts';

export interface ExportedFile {
  name: string;
  blob: Blob;
}

/** Each piece becomes a blob as it comes, because a browser may keep those on disk. */
export async function toBlob(pieces: AsyncIterable<Piece>, type: string): Promise<Blob> {
  const parts: [position: number, blob: Blob][] = [];
  for await (const { position, bytes } of pieces) parts.push([position, new Blob([bytes as BlobPart])]);
  return new Blob(
    parts.sort(([a], [b]) => a - b).map(([, blob]) => blob),
    { type },
  );
}

/** Leaves room for names and headers below 2^32, past which a plain zip file cannot count. */
const MAX_ZIP = 4e9;

/** Several files as one download. They are stored as they are: most are compressed already. */
export async function zipFiles(files: readonly ExportedFile[]): Promise<Blob> {
  if (files.reduce((size, { blob }) => size + blob.size, 0) > MAX_ZIP) {
    throw new RecipeError('the files are too large for one zip, which holds 4 GB; export fewer, or use the command');
  }
  const parts: Blob[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    parts.push(new Blob([bytes]));
  });
  for (const { name, blob } of files) {
    const entry = new ZipPassThrough(name);
    zip.add(entry);
    const step = 2 ** 21;
    for (let at = 0; at < blob.size; at += step)
      entry.push(new Uint8Array(await blob.slice(at, at + step).arrayBuffer()));
    entry.push(new Uint8Array(0), true);
  }
  zip.end();
  return new Blob(parts, { type: 'application/zip' });
}
