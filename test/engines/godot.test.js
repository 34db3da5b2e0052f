// What docs/engines/godot.md says of files and shaders in Godot, as a shader there sees them.

import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createNoise, exportFiles, toShader } from '../../dist/lib/index.js';
import { engineHelp, engineOptions } from '../../src/export/engines/targets.ts';
import { codeUnder } from '../docs/pages.js';
import { workspace } from '../support/command.js';
import { decodeFile, largestDifference } from '../support/decode.js';
import { COATED, exportOne, LOPSIDED } from '../support/exported.js';
import { PNG_LOADER, startGodot } from '../support/godot.js';
import { largestGap, samplePixels } from '../support/noise-cases.js';
import { mean } from '../support/statistics.js';
import { CONTENTS } from './contents.js';

let godot;
beforeAll(async () => {
  godot = await startGodot();
});
afterAll(() => godot?.close());

/** Far below the step of a half float or an 8-bit code: it allows for float32's rounding of code / 255 alone. */
const EXACT = 1e-7;

/** Draws each sample of a texture as the four bytes of one pixel. Slices go one below another. */
function dumpShader({ height, channels, slices, level = 0 }) {
  const texel = slices ? `ivec3(at.x / ${channels}, at.y % ${height}, at.y / ${height})` : `at / ivec2(${channels}, 1)`;
  return `shader_type canvas_item;
    render_mode blend_disabled, unshaded;
    uniform highp sampler${slices ? 3 : 2}D map : filter_nearest${level ? '_mipmap' : ''};
    void fragment() {
      ivec2 at = ivec2(FRAGCOORD.xy);
      vec4 texel = texelFetch(map, ${texel}, ${level});
      uint bits = floatBitsToUint(texel[at.x % ${channels}]);
      COLOR = vec4((uvec4(bits) >> uvec4(0u, 8u, 16u, 24u)) & uvec4(255u)) / 255.0;
    }`;
}

/** The samples on the GPU, top row first, of the texture that the script's `texture()` returns. */
async function onGpu(script, shape) {
  const size = `Vector2i(${shape.width * shape.channels}, ${shape.height * (shape.slices ?? 1)})`;
  const bytes = await godot.run(`${script}
func run():
\treturn await get_parent().paint(${JSON.stringify(dumpShader(shape))}, ${size}, {"map": texture()})`);
  return new Float32Array(bytes.buffer);
}

let fileCount = 0;

/** Exports into Godot's project, under a new name since Godot caches resources. */
async function put(recipe, options) {
  const file = await exportOne(recipe, { ...options, file: `${fileCount++}${options.file}` });
  await godot.write(file.name, file.bytes);
  return file;
}

const loading = (name) => `func texture():\n\treturn load("res://${name}")`;

/** The importer's own steps: it reads the PNG, may fix its alpha border, and stores it as WebP. */
const importing = (name, { lossy = false, fixAlphaBorder = false } = {}) => `func texture():
\tvar image := Image.new()
\timage.load_png_from_buffer(FileAccess.get_file_as_bytes("res://${name}"))
\tif ${fixAlphaBorder}: image.fix_alpha_edges()
\timage.load_webp_from_buffer(image.save_webp_to_buffer(${lossy}, 0.7))
\treturn ImageTexture.create_from_image(image)`;

describe('a PNG', () => {
  const { values, ...others } = CONTENTS;
  const aimed = ({ recipe, map }) => put(recipe, engineOptions('godot', '', recipe.kind === 'pack' ? 'pack' : map, 33));

  test.each(Object.entries(others))(
    "of %s from the target is unchanged by the manual's settings",
    async (_, content) => {
      const file = await aimed(content);
      expect(largestDifference(await onGpu(importing(file.name), file), file.data)).toBeLessThan(EXACT);
    },
  );

  test.each([
    [{ fixAlphaBorder: true }, engineHelp('godot', 'pack'), 'Fix Alpha Border off'],
    [{ lossy: true }, engineHelp('godot', 'pack', { volume: true }), 'Lossless'],
  ])("is spoilt by the default %o, which the target's help mends", async (defaults, help, advice) => {
    const file = await aimed(CONTENTS['a pack with alpha']);
    expect(largestDifference(await onGpu(importing(file.name, defaults), file), file.data)).toBeGreaterThan(10 / 255);
    expect(help).toContain(advice);
  });

  test('of 16 bits is cut to 8', async () => {
    const file = await put(values.recipe, { file: '.png', width: 33 });
    expect(new Set(file.data).size).toBeGreaterThan(256);
    expect(new Set(await onGpu(importing(file.name), file)).size).toBeLessThanOrEqual(256);
  });
});

describe('a KTX2 file', () => {
  const ktx2 = ({ recipe, map }, depth) => put(recipe, { file: '.ktx2', width: 21, height: 9, map, depth });
  const floats = Object.keys(CONTENTS).flatMap((name) => [16, 32].map((depth) => [name, depth]));

  test.each([...floats, ['values', 8]])(
    'of %s at %i bits arrives exactly, with its mip levels',
    async (name, depth) => {
      const file = await ktx2(CONTENTS[name], depth);
      const halved = { ...file, width: 10, height: 4, level: 1 };
      expect(largestDifference(await onGpu(loading(file.name), file), file.data)).toBeLessThan(EXACT);
      expect(largestDifference(await onGpu(loading(file.name), halved), file.levels[1])).toBeLessThan(EXACT);
    },
  );

  test('of 8-bit colours loses dark tones', async () => {
    const file = await ktx2({ recipe: { ...LOPSIDED, ramp: ['#000000', '#404040'] }, map: 'color' }, 8);
    expect(new Set(await onGpu(loading(file.name), file)).size).toBeLessThan(new Set(file.data).size / 2);
  });

  test.each(['normals', 'flow', 'a pack'])('of %s at 8 bits is refused', async (name) => {
    const file = await ktx2(CONTENTS[name], 8);
    await expect(onGpu(loading(file.name), file)).rejects.toThrow('Unsupported format');
  });

  test('of a volume is refused', async () => {
    const file = await put(LOPSIDED, { file: '.ktx2', width: 4, slices: 4, depth: 32 });
    await expect(onGpu(loading(file.name), file)).rejects.toThrow('non-2D');
  });
});

test("the manual's script loads the manual's volume exactly", async () => {
  const folder = workspace();
  const { status, stderr } = folder.shell(`set -e\n${codeUnder('docs/engines/godot.md', 'Godot', 'sh')}`);
  expect(status, stderr).toBe(0);
  const bytes = folder.read('volume.r32');
  await godot.write('volume.r32', bytes);
  const script = `${codeUnder('docs/engines/godot.md', 'Godot', 'gdscript')}\nfunc texture():\n\treturn load_volume()`;
  const samples = await onGpu(script, { width: 32, height: 32, slices: 16, channels: 1 });
  expect(largestDifference(samples, decodeFile('volume.r32', bytes).data)).toBe(0);
});

test("the manual's terrain has the file's heights, and is lit on the side that faces the light", async () => {
  const [page, folder] = ['docs/engines/godot.md', workspace()];
  expect(folder.shell(`set -e\n${codeUnder(page, 'A heightmap', 'sh')}`).status).toBe(0);
  const [heights, normals] = ['heights.exr', 'normal.png'].map((name) => decodeFile(name, folder.read(name)).data);
  await godot.write('land.r32', new Uint8Array(Float32Array.from(heights).buffer));
  await godot.write('land.png', folder.read('normal.png'));
  // Seen from above with a pixel on each vertex, and cut off below half its height. The light comes from -Z and +X.
  const pixels = await godot.run(`func run():
  var land := MeshInstance3D.new()
  land.mesh = PlaneMesh.new()
  land.mesh.size = Vector2(100, 100)
  land.mesh.subdivide_width = 255
  land.mesh.subdivide_depth = 255
  land.extra_cull_margin = 25
  var material := ShaderMaterial.new()
  material.shader = Shader.new()
  material.shader.code = ${JSON.stringify(codeUnder(page, 'A heightmap', 'gdshader'))}
  var heights := Image.create_from_data(257, 257, false, Image.FORMAT_RF, FileAccess.get_file_as_bytes("res://land.r32"))
  var normals := Image.new()
  normals.load_png_from_buffer(FileAccess.get_file_as_bytes("res://land.png"))
  material.set_shader_parameter("heights", ImageTexture.create_from_image(heights))
  material.set_shader_parameter("normals", ImageTexture.create_from_image(normals))
  land.material_override = material
  var camera := Camera3D.new()
  camera.set_orthogonal(100.0 * 257 / 256, 1, 50 - 12.5)
  camera.look_at_from_position(Vector3(0, 50, 0), Vector3.ZERO, Vector3.FORWARD)
  var light := DirectionalLight3D.new()
  light.look_at_from_position(Vector3(1, 1, -1), Vector3.ZERO)
  var viewport := SubViewport.new()
  viewport.size = Vector2i(257, 257)
  viewport.transparent_bg = true
  viewport.render_target_update_mode = SubViewport.UPDATE_ALWAYS
  for node in [land, camera, light]: viewport.add_child(node)
  add_child(viewport)
  for frame in 2: await RenderingServer.frame_post_draw
  return viewport.get_texture().get_image().get_data()`);

  const inner = [...heights.keys()].filter((i) => i % 257 > 0 && i % 257 < 256 && i > 257 && i < 256 * 257);
  const isDrawn = (i) => pixels[4 * i + 3] > 0;
  expect(inner.filter((i) => Math.abs(heights[i] - 0.5) > 0.002 && isDrawn(i) !== heights[i] > 0.5)).toEqual([]);
  for (const axis of [0, 1]) {
    const facing = (sign) => inner.filter((i) => isDrawn(i) && sign * (normals[3 * i + axis] - 0.5) > 0.2);
    const [toward, away] = [1, -1].map((sign) => mean(facing(sign).map((i) => pixels[4 * i])));
    expect(toward).toBeGreaterThan(1.5 * away);
  }
});

test("a material's .tres loads with each map in its place, and with names as they were written", async () => {
  const name = 'Ann\'s "coat"\n[resource]\\ é';
  const { files } = await exportFiles({ ...COATED, name }, { file: 'a "b] é.png', engine: 'godot', width: 8 });
  const bytes = await Promise.all(files.map(async ({ blob }) => new Uint8Array(await blob.arrayBuffer())));
  for (const [i, file] of files.entries()) await godot.write(file.name, bytes[i]);
  const answer = await godot.run(`${PNG_LOADER}
func run():
\tvar material: ORMMaterial3D = load_with_pngs(${JSON.stringify('res://a "b] é.tres')})
\tvar textures := [material.albedo_texture, material.normal_texture, material.orm_texture, material.emission_texture]
\treturn JSON.stringify({
\t\t"name": material.resource_name,
\t\t"on": [material.normal_enabled, material.ao_enabled, material.emission_enabled],
\t\t"blends": material.transparency == BaseMaterial3D.TRANSPARENCY_ALPHA,
\t\t"pixels": textures.map(func(texture): return texture.get_image().get_pixel(5, 2).to_html(false)),
\t}).to_utf8_buffer()`);

  const pixels = [];
  for (const map of ['color', 'normal', 'orm', 'emission']) {
    const { codes, channels } = await exportOne(COATED, { file: 'a.png', map, width: 8 });
    pixels.push(Buffer.from(codes.subarray(21 * channels, 21 * channels + 3)).toString('hex'));
  }
  expect(JSON.parse(Buffer.from(answer))).toEqual({ name, on: [true, true, true], blends: true, pixels });
});

test('the .tres of a cut-out cuts at half', async () => {
  const recipe = { kind: 'graph', nodes: { flat: 0 }, material: { opacity: 'step(0.3, x)' } };
  const { files } = await exportFiles(recipe, { file: 'cut.png', width: 2, engine: 'godot' });
  // Without its textures, which the test above loads.
  await godot.write('cut.tres', (await files.at(-1).blob.text()).replace(/^.*ext_?resource.*\n/gim, ''));
  const answer = await godot.run(`func run():
\tvar material: ORMMaterial3D = load("res://cut.tres")
\tvar cuts := material.transparency == BaseMaterial3D.TRANSPARENCY_ALPHA_SCISSOR
\treturn JSON.stringify([cuts, material.alpha_scissor_threshold]).to_utf8_buffer()`);
  expect(JSON.parse(Buffer.from(answer))).toEqual([true, 0.5]);
});

test("the manual's shader draws the image, the right way up", async () => {
  await godot.write('pollen.gdshaderinc', toShader({}, 'godot'));
  const reds = (await godot.draw(codeUnder('docs/engines/godot.md', 'A shader', 'gdshader'), 16, 16)).filter(
    (_, at) => at % 4 === 0,
  );
  const expected = samplePixels(createNoise({}), { width: 16, height: 16 }).map((value) => 255 * value);
  expect(largestGap(reds, expected)).toBeLessThan(0.6);
});

test("a graph's parameters can be set as uniforms", async () => {
  const graph = (height) => ({
    kind: 'graph',
    params: { height, lift: 0.1 },
    nodes: { land: LOPSIDED, hill: 'land * height + lift' },
  });
  const code = toShader(graph({ value: 0.5, min: 0, max: 1 }), 'godot', { name: 'hill', uniforms: true });
  const points = samplePixels((...point) => point, { width: 12, height: 8 });
  const values = await godot.evaluate({ code, points, expression: 'hill(p.xyz)', uniforms: { hill_height: 0.9 } });
  expect(largestGap(values, samplePixels(createNoise(graph(0.9)), { width: 12, height: 8 }))).toBeLessThan(2e-4);
});

// The shader tests rest on these calls being exact, and on their failing when Godot does.
describe('the way that tests drive it', () => {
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
});
