import { LOPSIDED } from '../support/exported.js';

/** Is 0 over about half of the image, which is where an engine may discard colour. */
const PATCHY = { ...LOPSIDED, seed: 2, levels: [0.5, 0.6] };
const OPAQUE = { r: LOPSIDED, g: { ...LOPSIDED, basis: 'cellular' }, b: { ...LOPSIDED, basis: 'value' } };

/** Each kind of thing that an image can hold. */
export const CONTENTS = {
  values: { recipe: LOPSIDED, map: 'value' },
  colours: { recipe: { ...LOPSIDED, ramp: 'fire' }, map: 'color' },
  'colours with alpha': { recipe: { ...PATCHY, ramp: ['#20406000', '#ffc080ff'] }, map: 'color' },
  normals: { recipe: LOPSIDED, map: 'normal' },
  flow: { recipe: LOPSIDED, map: 'flow' },
  'a pack': { recipe: { kind: 'pack', channels: OPAQUE }, map: 'value' },
  'a pack with alpha': { recipe: { kind: 'pack', channels: { ...OPAQUE, a: PATCHY } }, map: 'value' },
};
