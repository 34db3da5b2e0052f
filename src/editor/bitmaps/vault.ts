// Keeps bitmaps' samples in IndexedDB, under their digests. The history and the saves lie in localStorage, which is far
// too small for samples, so they hold the digests alone.
import { createStore, delMany, entries, getMany, set } from 'idb-keyval';
import { bitmapsOf, mapBitmaps, mapChannels } from '../../recipe/bitmaps.ts';
import { channelDigest } from '../../recipe/kinds/bitmap.ts';
import { notify } from '../notify.ts';
import { recall } from '../state/storage.ts';

/** Samples that no save needs are kept this long after their last use, since another tab's history may have them. */
const GRACE_MS = 30 * 24 * 3600 * 1000;

const samples = createStore('pollen-samples', 'channels');
const lastUses = createStore('pollen-sample-uses', 'times');

/** The channels that this page has stored or fetched, by their digests. */
const loaded = new Map<string, string>();

/** Storage may hold anything, so what is found there need not be a sound recipe. */
function digestsIn(stowed: unknown): string[] {
  return [...bitmapsOf(stowed).values()].flatMap(({ pixels }) => pixels?.channels ?? []);
}

/** The recipe with digests in place of its samples, which are stored. */
export function stow<Given>(recipe: Given): Given {
  return mapChannels(recipe, (channel) => {
    const digest = channelDigest(channel);
    if (loaded.has(digest)) return digest;
    loaded.set(digest, channel);
    store(digest, channel).catch(() =>
      notify("This browser's storage is blocked or full, so the image is not saved there. Keep its file."),
    );
    return digest;
  });
}

async function store(digest: string, channel: string): Promise<void> {
  await Promise.all([set(digest, channel, samples), set(digest, Date.now(), lastUses)]);
  await dropUnused();
}

/** Fetches the samples of stowed recipes, for `unstow`. It waits for nothing if they have none. */
export async function fetchSamples(stowed: unknown[]): Promise<void> {
  const wanted = [...new Set(stowed.flatMap(digestsIn))].filter((digest) => !loaded.has(digest));
  if (wanted.length === 0) return;
  try {
    for (const [i, channel] of (await getMany(wanted, samples)).entries())
      if (typeof channel === 'string') loaded.set(wanted[i], channel);
    await Promise.all(wanted.map((digest) => set(digest, Date.now(), lastUses)));
  } catch {
    // The user is asked for the files of those that are missing.
  }
}

/** A stowed recipe with its samples again. A bitmap whose samples are gone keeps all else. */
export function unstow<Given>(stowed: Given): Given {
  return mapBitmaps(stowed, (bitmap) =>
    digestsIn(bitmap).every((digest) => loaded.has(digest))
      ? mapChannels(bitmap, (digest) => loaded.get(digest) as string)
      : { ...bitmap, file: bitmap.file ?? 'image', pixels: undefined },
  );
}

/** Deletes the samples that nothing has needed for long. */
async function dropUnused(): Promise<void> {
  const needed = JSON.stringify([recall('saves'), recall('history'), [...loaded.keys()]]);
  const unused = (await entries<string, number>(lastUses)).flatMap(([digest, time]) =>
    time < Date.now() - GRACE_MS && !needed.includes(digest) ? digest : [],
  );
  await Promise.all([samples, lastUses].map((each) => delMany(unused, each)));
}
