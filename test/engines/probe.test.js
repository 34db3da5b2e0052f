// The shader tests rest on these calls being exact, and on their failing when Godot does.

import { afterAll, beforeAll, expect, test } from 'vitest';
import { startGodot } from '../support/godot.js';

let godot;
beforeAll(async () => {
  godot = await startGodot();
});
afterAll(() => godot?.close());

test('it is Godot 4.6', async () => {
  const version = await godot.run('func run():\n  return Engine.get_version_info().string.to_utf8_buffer()');
  expect(new TextDecoder().decode(version)).toMatch(/^4\.6/);
});

test('a shader draws exact bytes, top row first, with its uniforms', async () => {
  const shader = `shader_type canvas_item;
    render_mode blend_disabled, unshaded;
    uniform vec2 codes;
    uniform int scale;
    void fragment() { COLOR = vec4(floor(UV * float(scale)), codes) / 255.0; }`;
  const bytes = await godot.draw(shader, 2, 2, { codes: [77, 0], scale: 2 });
  expect([...bytes]).toEqual([0, 0, 77, 0, 1, 0, 77, 0, 0, 1, 77, 0, 1, 1, 77, 0]);
});

test('a float comes back bit for bit, through an include', async () => {
  const points = Array.from({ length: 300 }, (_, i) => [0, 0, 0, Math.tan(i) * 10 ** ((i % 40) - 20)]);
  await godot.write('last.gdshaderinc', 'float last(vec4 v) { return v.w; }');
  const code = '#include "res://last.gdshaderinc"';
  const values = await godot.evaluate({ above: 'uniform float p;', code, points, expression: 'last(p)' });
  expect(values).toEqual(Float32Array.from(points, (point) => point[3]));
});

test("a faulty shader throws Godot's error and its line", async () => {
  const shader = 'shader_type canvas_item;\nuniform float sum;\nfloat twice(float sum) { return 2.0 * sum; }';
  await expect(godot.draw(shader, 2, 2)).rejects.toThrow(/3->.*Redefinition of 'sum'/s);
});
