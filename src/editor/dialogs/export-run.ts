import { proxy, transfer } from 'comlink';
import type { ExportNote, ExportOptions } from '../../export/index.ts';
import type { Editor } from '../editor.ts';
import { tidy } from '../format.ts';
import type { LazyWorker } from '../work/lazy-worker.ts';
import type { ReadMaps } from '../work/worker.ts';
import { download } from './dialog.ts';

function bytesInWords(bytes: number): string {
  const unit = Math.min(Math.floor(Math.log10(bytes || 1) / 3), 3);
  return `${tidy(bytes / 1000 ** unit, 3)} ${['bytes', 'kB', 'MB', 'GB'][unit]}`;
}

/**
 * Exports in a worker, which asks the page's renderer for maps band by band, and downloads the file once it is whole.
 * Gives what there is to tell. Stopping the worker cancels it.
 */
export async function runExport(
  { store, sources }: Editor,
  worker: LazyWorker,
  options: ExportOptions,
  onProgress: (done: number) => void,
): Promise<(string | ExportNote)[]> {
  const readMaps: ReadMaps = async (recipe, mapOptions, raster, rect) => {
    const maps = await sources.mapsOf(recipe, mapOptions).read(raster, rect);
    return transfer(
      maps,
      maps.map(({ buffer }) => buffer),
    );
  };
  const { name, blob, notes } = await worker.run((jobs) =>
    jobs.write(store.value, options, proxy(readMaps), proxy(onProgress)),
  );
  download(name, blob);
  return [`Exported ${name}, ${bytesInWords(blob.size)}`, ...notes];
}
