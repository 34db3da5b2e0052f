import { describe, expect, test } from 'vitest';
import { bake, createNoise, parseRecipe, RecipeError, recipeLink, stringifyRecipe } from '../../dist/lib/index.js';
import { compile } from '../../src/compiler/compile.ts';
import { idleProperties } from '../../src/recipe/read/index.ts';
import { read } from '../docs/pages.js';
import { graphOf, largeGraph } from '../support/graph-cases.js';

const LAND = { kind: 'noise', seed: 5, octaves: 3 };
const POINT = [0.3, -0.7, 0.2, 1.4];
const atPoint = (recipe) => createNoise(recipe)(...POINT);
const graph = (nodes, more) => ({ kind: 'graph', nodes, ...more });

function chain(count, next, first = LAND) {
  return graph(
    Object.fromEntries(Array.from({ length: count }, (_, i) => [`n${i}`, i ? next(`n${i - 1}`, i) : first])),
  );
}

function refusal(recipe) {
  try {
    parseRecipe(recipe);
  } catch (error) {
    expect(error).toBeInstanceOf(RecipeError);
    expect(error.message).toMatch(/^.{1,400}$/);
    return error.message;
  }
  throw new Error('it was not refused');
}

test.each([
  ['2 * lnad', /^nodes\.out, at character 5: "lnad" is not a node or a parameter; did you mean "land"\?$/],
  ['smoothstp(0, 1, land)', /character 1: "smoothstp" is not a function; did you mean "smoothstep"/],
  ['lerp(0, 1, land)', /"lerp" is not a function; did you mean "mix"/],
  ['Saturate(land)', /did you mean "clamp"/],
  ['one_minus(land)', /did you mean "invert"/],
  ['subtract(1, land)', /write a - b/],
  ['voronoi(x, y)', /add a node for cellular/],
  ['1 + clamp(land)', /character 5: clamp is given 1 argument, but takes 3: clamp\(v, low, high\)/],
  ['pow(land, 0,5)', /write 0\.5/],
  ['land * 0,5', /character 9: .*write 0\.5/],
  ['land ^ 2', /character 6: .*pow\(a, b\)/],
  ['land = 2', /character 6: .*a == b/],
  ['land & 2', /a && b/],
  ['min(land)', /takes 2 to 998/],
  ['scratches(3, land)', /character 14: the layers of scratches must be one number/],
  ['slope_blur(x, land, 0.1, 33)', /the samples of slope_blur must be from 2 to 32, not 33/],
  ['land(2)', /to multiply by it/],
  ['falloff', /needs parentheses/],
  ['2 land', /character 3: an operator is missing/],
  ['(land + 1', /character 1: the parenthesis is never closed/],
  ['land +', /character 7: a value is missing/],
  ['land ? 1', /a \? b : c/],
  ['', /empty/],
  ['constructor', /not a node or a parameter/],
  ['toString(1)', /not a function/],
  ['hash(1, 2)', /not a function/],
  ['land.flow', /not a node or a parameter/],
  ['process.exit(1)', /not a function/],
  ['1; discard', /has no meaning/],
  ['1e99', /above 1e30/],
  ['at_cell(x, land)', /basis is cellular/],
  [`${'1 + '.repeat(500)}1`, /longer than 2000/],
  [`${'('.repeat(51)}1${')'.repeat(51)}`, /more than 50 deep/],
])('the formula %.30s is refused', (formula, message) => {
  expect(refusal(graphOf(formula, { land: LAND }))).toMatch(message);
});

test.each([
  ['a circle', graph({ a: 'b', b: 'c + 1', c: 'a' }), /a → b → c → a/],
  ['a circle through an image', graph({ a: { kind: 'blur', source: 'b' }, b: 'a' }), /a → b → a/],
  ['two ends', graph({ a: 1, b: 2 }), /output is missing.* a, b/],
  ['a wrong output', graph({ land: 1 }, { output: 'lend' }), /did you mean "land"/],
  ['no nodes', graph({}), /needs a node/],
  ['names that are the same', graph({ Land: 1, land: 2 }), /same as nodes\.Land/],
  ['a node named as a parameter', graph({ a: 1 }, { params: { a: 2 } }), /same as params\.a/],
  ['a coordinate as a name', graph({ X: 1 }), /cannot be taken/],
  ['a name with a space', graph({ 'my land': 1 }), /a name is a letter/],
  ['a pack as a node', graph({ a: { kind: 'pack' } }), /nodes\.a\.kind/],
  ['a bad field of a node', graph({ a: { octaves: 99 } }), /nodes\.a\.octaves is 99/],
  ['a parameter too large for its field', graph({ a: { octaves: 'p' } }, { params: { p: 99 } }), /nodes\.a\.octaves/],
  ['a misspelt parameter', graph({ a: { octaves: 'detial' } }, { params: { detail: 3 } }), /did you mean "detail"/],
  ['a node in a number', graph({ a: { H: '2 * b' }, b: 1 }, { output: 'a' }), /nodes\.a\.H is "2 \* b".*of parameters/],
  ['a coordinate in a number', graph({ a: { H: 'x + 1' } }), /"x" is not one/],
  ['a field in a number', graph({ a: { H: '1 + circle()' } }), /nodes\.a\.H, at character 5: "circle" is a field/],
  ['half a formula in a number', graph({ a: { origin: [0, '2 *'] } }), /nodes\.a\.origin\[1\], at character 4/],
  ['a formula too large for its place', graph({ a: { octaves: '9 * 11' } }), /nodes\.a\.octaves is 99/],
  ['a list with no brackets', graph({ a: { frequency: '3,4' } }), /one number or two/],
  [
    "an outer graph's name",
    graph({ a: 1, b: graph({ c: 'a' }) }, { output: 'b' }),
    /nodes\.b\.nodes\.c, at character 1/,
  ],
  [
    'a bad formula in a material',
    graph({ a: 1 }, { material: { color: [{ value: 'a', mask: 'b' }] } }),
    /material\.color\[0\]\.mask, at/,
  ],
  ['a layer with nothing to show', graph({ a: 1 }, { material: { color: [{ mask: 'a' }] } }), /needs either a value/],
  ['too many nodes', chain(1001, (last) => last), /more than 1000/],
  ['too many images', chain(34, (source) => ({ kind: 'blur', source })), /more than 32 image nodes/],
  ['graphs too deep', [1, 2, 3, 4].reduce((inner) => graph({ inner }), graph({ a: 1 })), /more than 4 deep/],
  [
    '50 nodes that double',
    chain(50, (last, i) => `at(${last}, x + ${i}) + at(${last}, 2 * x)`),
    /nodes\.n49 expands to more than 40000/,
  ],
  [
    '50 that double and cancel',
    chain(50, (last, i) => `0 ? 1 : at(${last}, x + ${i}) + at(${last}, 2 * x)`, 0),
    /expands to more than/,
  ],
])('a graph with %s is refused', (_, recipe, message) => {
  expect(refusal(recipe)).toMatch(message);
});

describe('nodes', () => {
  test('a noise has the values that it has alone, in the sampler and in a bake', async () => {
    const noise = {
      ...LAND,
      dimensions: 4,
      fractal: 'ridged',
      warp: {},
      antialias: true,
      levels: [0.2, 0.7],
      octaves: 9,
    };
    const [recipe, image] = [graph({ noise }, { dimensions: 4 }), { width: 33, height: 20, z: 0.3, w: 2 }];
    expect(atPoint(recipe)).toBe(atPoint(noise));
    expect(await bake(recipe, image)).toEqual(await bake(noise, image));
  });

  test('seed and tile pass down through graphs, levels apply, and other coordinates are 0', () => {
    const inner = graph({ land: LAND }, { seed: 2 ** 32 - 2, levels: [0, 0.5] });
    const expected = 2 * createNoise({ ...LAND, seed: 13, tile: true })(POINT[0], POINT[1]);
    expect(atPoint(graph({ inner }, { seed: 10, tile: true, dimensions: 2 }))).toBe(expected);
  });

  test('time is added to z', () => {
    expect(atPoint(graphOf('z', {}, { time: 2 }))).toBe(2.2);
  });

  test("a parameter can be a node's number, or a parameter of an inner graph", () => {
    const inner = graph(
      { land: { ...LAND, octaves: 'own', frequency: [2, 'own'] }, out: 'land * own' },
      { params: { own: 'detail' } },
    );
    const recipe = graph({ inner }, { params: { detail: { value: 2.5, min: 1, max: 8 } } });
    expect(atPoint(recipe)).toBe(2.5 * atPoint({ ...LAND, octaves: 2.5, frequency: [2, 2.5] }));
    for (const stored of [stringifyRecipe(recipe), recipeLink(recipe, 'http://localhost/')]) {
      expect(parseRecipe(stored)).toEqual(parseRecipe(recipe));
      expect(parseRecipe(stored).nodes.inner.params.own).toBe('detail');
    }
  });

  test("a formula of parameters can be a node's number, and a quoted decimal stays one", () => {
    const land = {
      ...LAND,
      frequency: ['Scale * 4.3', 'mix(1, pi, 1)'],
      H: '0,5',
      octaves: 'max(1, round(scale), 2) + !scale',
    };
    const recipe = graph({ land: { ...land, warp: { strength: 'scale / 10' } } }, { params: { scale: 2.6 } });
    const plain = { ...LAND, frequency: [2.6 * 4.3, Math.PI], H: 0.5, octaves: 3, warp: { strength: 0.26 } };
    expect(atPoint(recipe)).toBe(atPoint(plain));
    const stored = parseRecipe(stringifyRecipe(recipe));
    expect(stored.nodes.land).toMatchObject({ frequency: ['scale * 4.3', 'mix(1, pi, 1)'], H: 0.5 });
    expect(idleProperties(stored)).toEqual([]);
  });

  test('a parameter stays a uniform unless a recipe or a count of steps rests on it', () => {
    const nodes = { land: { ...LAND, H: 'h / 2' }, out: 'land * k + scratches(3, n)' };
    const inner = graph(nodes, { params: { h: 'a + 1', k: '2 * b', n: 'c * c' } });
    const recipe = graph({ inner }, { params: { a: 1, b: 3, c: 2 } });
    expect(compile(parseRecipe(recipe)).uniforms).toEqual(['b']);
    expect(atPoint(recipe)).toBe(atPoint(graphOf('land * 6 + scratches(3, 4)', { land: LAND })));
  });

  test('a node or a parameter may have the name of a function', () => {
    const recipe = graph({ sign: '-2.5', weave: 'sign(sign) * round(round)' }, { params: { round: 6.5 } });
    expect(atPoint(recipe)).toBe(-7);
  });

  test('names are compared as keys are, and the output is always written', () => {
    const recipe = graph({ Colour: 2, kind: 'COLOR * Pi', epsilon: 'Min(kind, 99)' });
    expect(atPoint(recipe)).toBe(2 * Math.PI);
    expect(JSON.parse(stringifyRecipe(recipe)).output).toBe('epsilon');
  });

  test('nodes that are there for the material do not count as ends', () => {
    expect(parseRecipe(graph({ land: LAND, wet: 'x' }, { material: { roughness: 'wet' } })).output).toBe('land');
  });

  test('a parameter that nothing uses is pointed out', () => {
    const recipe = graphOf('sway', {}, { params: { sway: 1, swya: 2, shine: 0 }, material: { metallic: 'shine' } });
    expect(idleProperties(parseRecipe(recipe))).toEqual([expect.stringMatching(/params\.swya has no effect.*"sway"/)]);
  });

  test('a node that is used twice is worked out once, so a program grows in step with its graph', () => {
    const sizes = [100, 1000].map((count) => compile(parseRecipe(largeGraph(count))).steps);
    expect(sizes.map((steps) => steps.filter(({ op }) => op === 'fractal').length)).toEqual([20, 200]);
    expect(sizes[1].length).toBeLessThan(11 * sizes[0].length);
  });

  test('a chain as long as the limit runs', async () => {
    const recipe = chain(1000, (last) => `${last} + 1`, 'x');
    expect((await bake(recipe, { width: 1, height: 1 })).data[0]).toBe(999.5);
  });

  test('what overflows is still finite in a bake', async () => {
    const recipe = graphOf('x < 0.5 ? huge * huge - huge * huge : huge', {
      big: '(1 + x) * 1e30 * 1e30 * 1e30',
      huge: 'big * big',
    });
    expect((await bake(recipe, { width: 4, height: 1 })).data.filter(Number.isFinite)).toHaveLength(4);
  });
});

test.each(
  read('docs/cookbook.md')
    .split('## Small tricks')[1]
    .match(/(?<=\| `).*(?=` \|$)/gm),
)("the cookbook's %s shows something", async (formula) => {
  const { data } = await bake(graphOf(formula, { land: { kind: 'noise' } }), { width: 64, height: 64 });
  expect(Math.max(...data) - Math.min(...data)).toBeGreaterThan(0.2);
});
