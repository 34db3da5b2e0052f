import { expect, onTestFinished, test, vi } from 'vitest';
import { SHADING_LANGUAGES } from '../../../src/backends/codegen/dialects/index.ts';
import { toShader } from '../../../src/backends/codegen/export.ts';
import { RecipeError } from '../../../src/recipe/error.ts';
import { GPU_CASES } from '../../support/gpu-cases.js';
import { largeGraph } from '../../support/graph-cases.js';

const withoutComments = (source) => source.replace(/\/\/.*/g, '');

test.each(SHADING_LANGUAGES)('%s holds only what it uses, under plain names', (language) => {
  for (const recipe of GPU_CASES) {
    const code = withoutComments(toShader(recipe, language)).replace(/^#(ifndef|define) POLLEN_\w+$|^#endif$/gm, '');
    const names = code.match(/\bpollen_\w+/g);
    expect(names.filter((name) => names.indexOf(name) === names.lastIndexOf(name))).toEqual([]);
    expect(code).not.toMatch(/#|\bmain\b|\buniform\b|_\d+\b|undefined|NaN|Infinity/);
    expect(/pollen_wrap|\bperiod\b/.test(code)).toBe(Boolean(recipe.tile || recipe.loop));
    expect(code.includes('pollen_shifted')).toBe(
      /shifted\(.*, (pollen_CELLS|(ivec4|vec4i|int4)\((?!0, 0, 0, 0))/.test(code),
    );
    expect(code.includes('pollen_lookup3')).toBe(recipe.basis === 'perlin' || 'warp' in recipe);
  }
});

test.each([
  ['glsl', 1, 'float pollen(float u) {'],
  ['glsl', 3, 'float pollen(vec3 u) {'],
  ['wgsl', 2, 'fn pollen(u: vec2f) -> f32 {'],
  ['hlsl', 4, 'float pollen(float4 u) {'],
  ['godot', 2, 'float pollen(vec2 pollen_u) {'],
])('%s in %i dimensions defines %s', (language, dimensions, signature) => {
  expect(toShader({ dimensions }, language)).toContain(`\n${signature}\n`);
});

test("a recipe's name stays on its line of comment, in plain ASCII", () => {
  const [first, ...rest] = toShader({ name: 'a\nb*/c\\' }).split('\n');
  expect(first).toMatch(/^\/\/ "a\{U\+A\}b\{U\+2A\}\{U\+2F\}c\{U\+5C\}": /);
  expect(rest).toEqual(toShader({}).split('\n').slice(1));
});

test.each(['', '2d', 'a b', 'a;', 'a__b', 'a_', 'gl_x', 'float', 'vec3', 'mix', 'loop', 'é', 7])(
  'the function cannot be named %j',
  (name) => {
    expect(() => toShader({}, 'glsl', { name })).toThrow(RecipeError);
  },
);

test('a name may start with a reserved word', () => {
  expect(toShader({}, 'glsl', { name: 'image2D_noise' })).toContain('float image2D_noise(');
});

test('another language, or another kind of recipe, is refused', () => {
  expect(() => toShader({}, 'metal')).toThrow(/"metal", but must be glsl, wgsl, hlsl, godot, gdshader or tsl/);
  expect(() => toShader({ kind: 'tree' })).toThrow(/kind is "tree", but must be noise/);
});

test('Godot gets no mix of vector and scalar in a bitwise operator, and no hexadecimal', () => {
  const code = withoutComments(toShader({ basis: 'value', warp: {} }, 'godot'));
  expect(code).toContain('pollen_codes & ivec4(pollen_bits)');
  expect(code).not.toMatch(/0x/);
});

test.each([
  ['glsl', 'wgsl', ['superp', 'iimage3D', 'textureProjLodOffset', 'dFdy', 'unpackSnorm2x16', 'GL_ES']],
  ['hlsl', 'glsl', ['row_major', 'column_major', 'min16float', 'RWBuffer', 'atan2']],
  ['godot', 'hlsl', ['TIME', 'PI', 'UV', 'source_color', 'hint_range', 'render_mode']],
  ['wgsl', 'glsl', ['Self', 'const_assert', 'static_cast', 'nointerpolation', 'regardless']],
])('a word that only %s keeps can name a function in %s', (keeper, other, names) => {
  for (const name of names) {
    expect(() => toShader({}, keeper, { name })).toThrow(RecipeError);
    expect(toShader({}, other, { name })).toContain(` ${name}(`);
  }
});

test('a name is refused if that of its ramp would be reserved', () => {
  expect(toShader({}, 'godot', { name: 'source' })).toContain('float source(');
  expect(() => toShader({}, 'godot', { name: 'source', ramp: true })).toThrow(RecipeError);
});

test('a small noise has no table, and its function is a line an octave', () => {
  const code = withoutComments(toShader({ octaves: 2 }));
  expect(code).not.toMatch(/\[|shifted|tiled/);
  expect(code.split('float pollen(vec3 u) {')[1].match(/sum \+=/g)).toHaveLength(2);
});

test.each(SHADING_LANGUAGES)('in %s, 60 noises of three kinds come to three calls of a basis', (language) => {
  const code = withoutComments(toShader(largeGraph(300), language));
  expect(code.match(/sum \+= pollen_WEIGHTS/g)).toHaveLength(3);
  // Or FXC would write them out again.
  if (language === 'hlsl') expect(code.match(/\[loop\] for/g)).toHaveLength(6);
});

const withParameters = (count) => {
  const names = Array.from({ length: count }, (_, i) => `p${i}`);
  return { kind: 'graph', params: Object.fromEntries(names.map((name) => [name, 1])), nodes: { a: names.join('+') } };
};

test('parameters cannot be both uniforms and arguments', () => {
  expect(() => toShader(withParameters(1), 'glsl', { uniforms: true, arguments: true })).toThrow(/not both/);
});

test('more uniforms than WebGPU promises get a pointer to arguments', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  toShader(withParameters(12), 'wgsl', { uniforms: true });
  toShader(withParameters(13), 'wgsl', { arguments: true });
  toShader(withParameters(13), 'glsl', { uniforms: true });
  expect(warn.mock.calls).toEqual([]);
  expect(toShader(withParameters(13), 'wgsl', { uniforms: true })).toContain('@binding(12)');
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/13 uniforms.*only 12.*--arguments/)]]);
});
