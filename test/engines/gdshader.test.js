// The whole shader of `--lang gdshader`, lit in real Godot beside the .tres of the same recipe.

import { afterAll, beforeAll, expect, test } from 'vitest';
import { createNoise, exportFiles, toShader } from '../../dist/lib/index.js';
import { PRESETS } from '../../src/presets/index.ts';
import { PNG_LOADER, startGodot } from '../support/godot.js';
import { bumpedNormal, painted, toLinear } from '../support/materials.js';
import { largestGap, samplePixels } from '../support/noise-cases.js';
import { deviation, mean } from '../support/statistics.js';

let godot;
beforeAll(async () => {
  godot = await startGodot();
});
afterAll(() => godot?.close());

const SIDE = 64;
/** Where the light comes from. */
const LIGHT = [1 / 3, 2 / 3, 2 / 3];

/** The RGBA bytes of a quad that fills the view, once the lines of `setUp` have given `node` its material. */
const lit = (setUp) =>
  godot.run(`${PNG_LOADER}
func run():
\tvar node := MeshInstance3D.new()
\tnode.mesh = QuadMesh.new()
${setUp.replace(/^/gm, '\t')}
\tvar camera := Camera3D.new()
\tcamera.set_orthogonal(1, 1, 10)
\tcamera.position.z = 5
\tvar light := DirectionalLight3D.new()
\tlight.look_at_from_position(Vector3(${LIGHT}), Vector3.ZERO)
\tvar viewport := SubViewport.new()
\tviewport.size = Vector2i(${SIDE}, ${SIDE})
\tviewport.own_world_3d = true
\tviewport.render_target_update_mode = SubViewport.UPDATE_ALWAYS
\tviewport.transparent_bg = true
\tfor each in [node, camera, light]: viewport.add_child(each)
\tadd_child(viewport)
\tfor frame in 2: await RenderingServer.frame_post_draw
\treturn viewport.get_texture().get_image().get_data()`);

function withShader(code, uniforms = {}) {
  const settings = Object.entries(uniforms).map(
    ([name, value]) => `material.set_shader_parameter("pollen_${name}", ${value})`,
  );
  return `var shader := Shader.new()
shader.code = ${JSON.stringify(code)}
var material := ShaderMaterial.new()
material.shader = shader
${settings.join('\n')}
node.material_override = material`;
}

async function withTres(recipe, name) {
  const { files } = await exportFiles(recipe, { file: `${name}.png`, engine: 'godot', width: SIDE });
  for (const file of files) await godot.write(file.name, new Uint8Array(await file.blob.arrayBuffer()));
  return `node.material_override = load_with_pngs("res://${name}.tres")
node.material_override.ao_enabled = false`;
}

test.each([
  ['solid', 1],
  ['cut-out', 'land > 0.5'],
  ['blended', '3 * land - 0.8'],
])('a %s material looks as its .tres does, once a slider is moved', async (name, opacity) => {
  const code = toShader(painted({}, { opacity }), 'gdshader', { normalStep: 1 / SIDE });
  expect(code).toContain('uniform float pollen_rust : hint_range(0.0, 1.0) = 0.3;');
  const found = await lit(withShader(code, { rust: 0.6 }));
  const expected = await lit(await withTres(painted({ rust: 0.6 }, { opacity }), name));
  const gaps = [...found].map((value, i) => Math.abs(value - expected[i]));
  expect(deviation([...expected].filter((_, i) => i % 4 === 0))).toBeGreaterThan(15);
  // The maps are dithered to 8 bits, and a highlight magnifies that.
  expect(mean(gaps)).toBeLessThan(0.6);
  expect(Math.max(...gaps)).toBeLessThan(8);
});

test('a solid texture needs no UVs, and has the bumps of its gradient', async () => {
  const stone = { kind: 'noise', octaves: 1, frequency: 2, seed: 5, ramp: ['#ffffff', '#ffffff'] };
  // With matt lighting, a pixel is the cosine between its normal and the light.
  const code = toShader(stone, 'gdshader').replace(
    /render_mode .*/,
    'render_mode diffuse_lambert, specular_disabled, ambient_light_disabled;',
  );
  // The box is turned so that its +x face is in view. The view's x is then the box's -z.
  const pixels = await lit(`var arrays := BoxMesh.new().get_mesh_arrays()
arrays[Mesh.ARRAY_TEX_UV] = null
arrays[Mesh.ARRAY_TANGENT] = null
node.mesh = ArrayMesh.new()
node.mesh.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, arrays)
node.rotate_y(-PI / 2)
${withShader(code, { solid: true, u_scale: 1.5, u_offset: 'Vector3(1, 2, 3)' })}`);
  const noise = createNoise(stone);
  const cosines = samplePixels(
    (x, y) => {
      const point = [0.5, y - 0.5, 0.5 - x].map((part, axis) => 1.5 * part + axis + 1);
      const [outward, up, left] = bumpedNormal(noise, point, [1, 0, 0], 0.25);
      return -left * LIGHT[0] + up * LIGHT[1] + outward * LIGHT[2];
    },
    { width: SIDE, height: SIDE },
  );
  expect(deviation(cosines)).toBeGreaterThan(0.05);
  expect(
    largestGap(
      cosines,
      cosines.map((_, i) => toLinear(pixels[4 * i] / 255)),
    ),
  ).toBeLessThan(0.015);
});

test.each([1, 2, 4])('a shader of %i dimensions compiles and draws', async (dimensions) => {
  const pixels = await lit(
    withShader(toShader({ dimensions, octaves: 1, basis: 'value' }, 'gdshader', { ramp: true, aspect: 2 })),
  );
  expect(deviation([...pixels].filter((_, i) => i % 4 === 0))).toBeGreaterThan(10);
});

// This renderer takes sRGB, so no picture here depends on that function.
test('colours are turned into linear light for the renderers that want it', async () => {
  const [code] = toShader({}, 'gdshader').match(/^vec3 pollen_linear.*?^}/ms);
  const points = [0, 0.01, 0.05, 0.5, 1].map((value) => [value, 0, 0, 0]);
  const found = await godot.evaluate({ code, points, expression: 'pollen_linear(p.xyz).x' });
  expect(
    largestGap(
      found,
      points.map(([value]) => toLinear(value)),
    ),
  ).toBeLessThan(1e-5);
});

test('a solid material is blended only if a slider could make it clear', () => {
  expect(toShader(PRESETS['rusty-iron'], 'gdshader')).not.toContain('ALPHA');
  expect(toShader(painted({}, { opacity: '1.5 - glow' }), 'gdshader')).toMatch(/ALPHA = (?!.*SCISSOR)/s);
});
