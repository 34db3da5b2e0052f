// Blender's Node Wrangler gives each socket the first file whose name has one of that socket's words. If the name that
// a set's files share has such a word, they all match.
import { splitFolder } from '../plan/names.ts';
import type { ExportOptions } from '../plan/options.ts';
import type { ExportNote } from './advice.ts';

/** The words of its default preferences, in Blender 3.4 and later, by the map that it takes them for. */
const KEYWORDS = {
  colour: 'diffuse diff albedo base col color basecolor',
  subsurface: 'sss subsurface',
  metallic: 'metallic metalness metal mtl',
  specular: 'specularity specular spec spc',
  roughness: 'roughness rough rgh gloss glossy glossiness',
  normal: 'normal nor nrm nrml norm bump bmp',
  displacement: 'displacement displace disp dsp height heightmap',
  transmission: 'transmission transparency',
  emission: 'emission emissive emit',
  alpha: 'alpha opacity',
  occlusion: 'ao ambient occlusion',
};

/** Node Wrangler drops digits, and parts words at a capital or at one of a few signs. */
function keywordIn(stem: string): [word: string, map: string] | undefined {
  const words = stem
    .replace(/\{map\}/gi, ' ')
    .replace(/\{\w+\}|\d/g, '')
    .split(/[-_.# ]|(?<=[a-z])(?=[A-Z])/);
  for (const word of words) {
    const [map] = Object.entries(KEYWORDS).find(([, all]) => all.split(' ').includes(word.toLowerCase())) ?? [];
    if (map) return [word, map];
  }
  return undefined;
}

/** The stem with its words run together, as in `roughstone`, or else with an ending, as in `metalset`. */
function safeStem(stem: string): string {
  return stem.toLowerCase().replace(/\{\w+\}|[a-z](?:[^{}]*[a-z])?/g, (words) => {
    const joined = words.replace(/[-_.# ]/g, '');
    return keywordIn(joined) ? `${joined}set` : joined;
  });
}

export function nodeWranglerNote({ engine, file }: ExportOptions): ExportNote | undefined {
  const [folder, name] = splitFolder(file);
  const stem = name.replace(/\.\w+$/, '');
  const found = engine === 'blender' && keywordIn(stem);
  if (!found) return undefined;
  const safeName = safeStem(stem) + name.slice(stem.length);
  return {
    finding:
      `Blender's Node Wrangler finds "${found[0]}" in the name of every file, ` +
      `and so may wire any of them, such as _ao, as the ${found[1]} map`,
    advice: `use another name, such as ${safeName}`,
    options: { file: folder + safeName },
  };
}
