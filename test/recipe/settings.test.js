import { expect, test } from 'vitest';
import { parseRecipe } from '../../src/compiler/parse.ts';
import { RecipeError } from '../../src/recipe/error.ts';
import { RAMPS } from '../../src/recipe/ramps.ts';
import { applySettings } from '../../src/recipe/read/index.ts';

const NOISE = { kind: 'noise', seed: 3, ramp: 'fire', warp: { octaves: 3 } };

test.each([
  [NOISE, [' SEED = 7 ', 'h=0,5', 'Basis=Value', 'tile=TRUE'], { seed: 7, H: 0.5, basis: 'value', tile: true }],
  [NOISE, ['levels=[0.2, 0.8,]', 'frequency=[2,8]'], { levels: [0.2, 0.8], frequency: [2, 8] }],
  [NOISE, ['warp.strength=2'], { warp: { octaves: 3, strength: 2 } }],
  [NOISE, ['warp={"strength":2}'], { warp: { strength: 2 } }],
  [NOISE, ['warp=null', 'ramp=null'], { warp: undefined, ramp: undefined }],
  [NOISE, ['origin.2=5', 'origin[0]=-1'], { origin: [-1, 0, 5] }],
  [NOISE, ['ramp.stepped=true'], { ramp: { ...RAMPS.fire, stepped: true } }],
  [NOISE, ['name=[1.0] a=b'], { name: '[1.0] a=b' }],
  [NOISE, ['name=007'], { name: '007' }],
  [NOISE, ['normalise=false'], { normalize: false }],
  [{ kind: 'noise', seed: 3 }, ['kind=surface'], { kind: 'surface' }],
  [{ kind: 'pack' }, ['channels.r.seed=4'], { channels: { r: { seed: 4 } } }],
  [{ kind: 'curve', iterations: 3 }, ['epsilon=0.01'], { epsilon: 0.01, iterations: undefined }],
  [{ kind: 'curve', epsilon: 0.01 }, ['Iterations=3'], { epsilon: undefined, iterations: 3 }],
])('%j with %j', (recipe, settings, changes) => {
  expect(applySettings(parseRecipe(recipe), settings)).toEqual(parseRecipe({ ...recipe, ...changes }));
});

test.each([
  [['seed'], /must be field=value/],
  [['=3'], /must be field=value/],
  [['seed='], /seed is ""/],
  [['sead=3'], /did you mean "seed"/],
  [['persistence=0.5'], /use H = /],
  [['octaves=null'], /octaves is null/],
  [['seed=1', 'Seed=2'], /given twice/],
  [['epsilon=1', 'iterations=2'], /not both/],
  [['levels=[0,'], /"levels": broken JSON/],
  [['seed.x=1'], /"seed" is 3, which has no parts/],
  [['origin.9=1'], /list of 4/],
  [['origin.length=1'], /list of 4/],
  [['frequency=2,8'], /one number or two/],
  [['__proto__.seed=5'], /not a field here/],
  [['constructor.prototype.seed=5'], /not a field here/],
  [['warp.__proto__={"seed":5}'], /not a field here/],
  [['$schema=1'], /must be field=value/],
])('%j is refused', (settings, message) => {
  const apply = () => applySettings(parseRecipe(NOISE), settings);
  expect(apply).toThrow(RecipeError);
  expect(apply).toThrow(message);
  expect({}.seed).toBeUndefined();
});

test('the built-in ramps are never changed', () => {
  const before = structuredClone(RAMPS);
  applySettings(parseRecipe(NOISE), ['ramp.stops.0.color=#123456']);
  expect(RAMPS).toEqual(before);
});
