import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { BandRenderer } from '../../export/band.ts';

/**
 * Frees the last band's arrays before each new one. Left to itself, V8 lets them pile up in each thread, which adds a
 * fifth to the peak memory of a large export.
 */
export function collectingGarbage(render: BandRenderer): BandRenderer {
  setFlagsFromString('--expose-gc');
  const collect: (options: { type: 'minor' }) => void = runInNewContext('gc');
  return (task) => {
    collect({ type: 'minor' });
    return render(task);
  };
}
