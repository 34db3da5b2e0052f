import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import library from 'virtual:shader-library';
import { afterAll, expect, test } from 'vitest';
import { checkPrimitives } from '../../../scripts/plugins/shaders.ts';
import { translate } from '../../../scripts/translate/library.ts';
import { Source } from '../../../scripts/translate/source.ts';
import { DIALECTS } from '../../../src/backends/codegen/dialects/index.ts';
import { printDeclaration } from '../../../src/backends/codegen/print.ts';

const folder = mkdtempSync(join(tmpdir(), 'pollen-translate-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Translates a function whose body is on line 3 of a required module. */
function translated(body, language = 'wgsl') {
  writeFileSync(join(folder, 'entry.glsl'), '// The entry.\n\n#pragma glslify: f = require(./part.glsl)\n');
  writeFileSync(
    join(folder, 'part.glsl'),
    `// A part.\nfloat f(vec4 p, int n) {\n  ${body}\n}\n#pragma glslify: export(f)\n`,
  );
  const { f } = translate(new Source(join(folder, 'entry.glsl')));
  return printDeclaration({ dialect: DIALECTS[language], local: (name) => name }, 'f', f);
}

test.each([
  ['while (n > 0) { return 1.0; }', /while statement is outside/],
  ['return sin(p.x);', /sin\(\) is outside/],
  ['mat2 m = mat2(1.0);', /type mat2 is outside/],
  ['return p[n];', /indexing a vector/],
  ['p = vec4(0.0);', /assigning to a parameter/],
  ['vec4 q = p; q.xy = p.zw;', /several components/],
  ['int m = n & 1 + n;', /without parentheses/],
  ['bool same = p == p;', /between vectors/],
  ['vec2 q = vec2(p);', /do not fit/],
  ['vec2 q = vec2(n, 1.0);', /do not fit/],
  ['float a[2];', /local array/],
  ['float line = 1.0;', /"line" is reserved/],
  ['float n = 1.0;', /"n" is already in use/],
  ['return q;', /"q" is not declared/],
  ['return 1.0 +;', /not GLSL/],
])('%s is refused with its file and line', (body, why) => {
  expect(() => translated(body)).toThrow(new RegExp(`part\\.glsl:3: .*${why.source}`));
});

test('scalars are broadcast and converted where a language needs it', () => {
  const body = 'return max(p, 0.0).x + float((ivec2(n) >> 1).x) + vec2(n).y;';
  expect(translated(body)).toContain('max(p, vec4f(0.0)).x + f32((vec2i(n) >> vec2u(1u)).x) + vec2f(f32(n)).y');
  expect(translated(body, 'hlsl')).toContain('max(p, 0.0).x + (float)((int2)n >> 1).x + ((float2)n).y');
  expect(translated(body, 'godot')).toContain('vec2(float(n)).y');
});

test('a primitive whose function is missing stops the build', () => {
  expect(() => checkPrimitives({ ...library, angleOf: undefined })).toThrow(/atan2 needs a function angleOf/);
});
