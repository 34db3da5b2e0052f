import { plainWord } from './spelling.ts';

const fromRoughness = 'use H = -log(value) / log(lacunarity), so 0.5 at lacunarity 2 is H 1';
const fromSize = "an image's size is given when it is exported, as with --size";

/** Other tools' words, each with advice, and a property that a recipe must have for that advice to apply. */
const FOREIGN_WORDS = new Map<string, [property: string, advice: string]>([
  ['persistence', ['lacunarity', fromRoughness]],
  ['persistance', ['lacunarity', fromRoughness]],
  ['roughness', ['lacunarity', fromRoughness]],
  ['fractalgain', ['lacunarity', fromRoughness]],
  ['detail', ['octaves', "use octaves = detail + 1 for Blender's Noise Texture"]],
  ['fractaloctaves', ['octaves', 'use octaves']],
  ['fractallacunarity', ['lacunarity', 'use lacunarity']],
  ['scale', ['frequency', 'use frequency, the number of cells across the image']],
  ['distortion', ['warp', 'use warp: { "strength": value }']],
  ['seamless', ['tile', 'use tile']],
  ['tileable', ['tile', 'use tile']],
  ['noisetype', ['basis', 'use basis']],
  ['fractaltype', ['fractal', 'use fractal']],
  ['randomness', ['jitter', 'use jitter']],
  ['width', ['frequency', fromSize]],
  ['height', ['frequency', fromSize]],
  ['size', ['frequency', fromSize]],
  ['resolution', ['frequency', fromSize]],
  ['hurst', ['H', 'use H']],
]);

/** How to say `key` among the properties `names`, if it is another tool's word for one of them. */
export function foreignAdvice(key: string, names: readonly string[]): string | undefined {
  const entry = FOREIGN_WORDS.get(plainWord(key).replace(/[_ -]/g, ''));
  if (!entry) return undefined;
  const [property, advice] = entry;
  if (names.includes(property)) return advice;
  return advice === fromRoughness && names.includes('H') ? 'use H = -log2(value), so 0.5 is H 1' : undefined;
}
