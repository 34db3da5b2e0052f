import { validateBytes } from 'gltf-validator';
import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { createNoise, exportFiles } from '../../dist/lib/index.js';
import { parseRecipe } from '../../src/compiler/parse.ts';
import { largestDifference, loadGlb } from '../support/decode.js';
import { COATED, LOPSIDED } from '../support/exported.js';

const SMOOTH = { ...LOPSIDED, frequency: [2, 3, 2], octaves: 1 };

/** Each file as three.js loads it, once Khronos' validator has passed it. */
async function meshesOf(recipe, options) {
  const { files } = await exportFiles(recipe, { file: 'a.glb', width: 16, ...options });
  return Promise.all(
    files.map(async ({ name, blob }) => {
      const bytes = new Uint8Array(await blob.arrayBuffer());
      const { issues } = await validateBytes(bytes);
      expect(issues.messages.filter(({ severity }) => severity < 2)).toEqual([]);
      const gltf = await loadGlb(bytes);
      const [{ geometry, material }] = gltf.scene.children;
      const vectors = (attribute) => {
        const values = geometry.attributes[attribute];
        return Array.from({ length: values.count }, (_, i) => new Vector3().fromBufferAttribute(values, i));
      };
      return { name, gltf, geometry, material, vectors };
    }),
  );
}

/** In degrees, between the file's normals and those that three.js finds from its triangles, at the chosen vertices. */
function largestTurn({ geometry, vectors }, isChosen) {
  const stored = vectors('normal');
  geometry.deleteAttribute('normal').computeVertexNormals();
  const angles = vectors('normal').map((normal, i) => normal.angleTo(stored[i]));
  return (Math.max(...angles.filter((_, i) => isChosen(i))) * 180) / Math.PI;
}

test.each([
  [{ width: 16, height: 8 }, 32],
  [{ width: 14, height: 9 }, 41],
])('a terrain of %j has its top row toward -z, its heights in metres, and normals to match', async (size, rows) => {
  const [mesh] = await meshesOf(SMOOTH, { ...size, meshCells: 64, meshSize: 200, normalStrength: 0.2 });
  const [noise, depth, positions] = [createNoise(SMOOTH), size.height / size.width, mesh.vectors('position')];
  const expected = Array.from({ length: 65 * (rows + 1) }, (_, i) => {
    const [x, y] = [(i % 65) / 64, depth * (1 - Math.floor(i / 65) / rows)];
    return [200 * (x - 0.5), 40 * noise(x, y), 200 * (depth / 2 - y)];
  });
  const actual = positions.flatMap((position) => position.toArray());
  expect(largestDifference(actual, expected.flat())).toBeLessThan(1e-3);
  expect(largestTurn(mesh, (i) => i % 65 > 0 && i % 65 < 64 && i > 65 && i < 65 * rows)).toBeLessThan(0.5);
});

test('a globe is the ball of noise, raised by a share of its diameter, closed, and with normals to match', async () => {
  const [mesh] = await meshesOf(SMOOTH, { projection: 'sphere', meshCells: 128, meshSize: 10, normalStrength: 0.2 });
  const [noise, positions] = [createNoise(SMOOTH), mesh.vectors('position')];
  const gaps = positions.map((position) => {
    const { x, y, z } = position.clone().setLength(0.5);
    return Math.abs(position.length() - 5 - 2 * noise(0.5 + x, 0.5 + y, z));
  });
  expect(Math.max(...gaps)).toBeLessThan(1e-4);
  expect(positions[0].y).toBeGreaterThan(5);
  for (let i = 0; i < positions.length; i += 129)
    expect(positions[i].distanceTo(positions[i + 128])).toBeLessThan(1e-5);
  expect(largestTurn(mesh, (i) => i % 129 > 0 && i % 129 < 128 && i > 258 && i < 129 * 63)).toBeLessThan(1);
});

test.each([{ height: 12 }, { width: 17, height: 9, grid: 'vertex', projection: 'sphere' }])(
  'chunks of %j share their border vertices and normals',
  async (options) => {
    const [first, right, below] = await meshesOf(LOPSIDED, { ...options, chunks: [2, 2], meshCells: 6 });
    for (const attribute of ['position', 'normal', 'tangent']) {
      const column = (mesh, x) => mesh.vectors(attribute).filter((_, i) => i % 7 === x);
      expect(column(right, 0)).toEqual(column(first, 6));
      expect(below.vectors(attribute).slice(0, 7)).toEqual(first.vectors(attribute).slice(-7));
    }
  },
);

test('each frame is a file, with the heights of its moment', async () => {
  const [, second] = await meshesOf(SMOOTH, { frames: 2, meshCells: 1, normalStrength: 1 });
  expect(second.name).toBe('a_0001.glb');
  expect(second.vectors('position')[0].y).toBeCloseTo(createNoise(SMOOTH)(0, 1, 0.75), 5);
});

test('the material glows and blends only if the recipe does, and the file keeps the recipe and its name', async () => {
  const named = { ...COATED, name: 'Ann\'s "coat" \\ é' };
  const [[coated], [plain]] = [await meshesOf(named, { meshCells: 255 }), await meshesOf(SMOOTH, { meshCells: 2 })];
  const traits = ({ material }) => [material.transparent, material.emissive.r, Boolean(material.emissiveMap)];
  expect([traits(coated), traits(plain)]).toEqual([
    [true, 1, true],
    [false, 0, false],
  ]);
  expect(coated.material.name).toBe(named.name);
  expect(parseRecipe(coated.gltf.userData.pollen)).toEqual(parseRecipe(named));
});

const clad = (opacity, more) => ({ kind: 'graph', nodes: { land: SMOOTH }, material: { opacity }, ...more });
const CLEAR_TO_WHITE = ['#ffffff00', '#ffffff'];
/** What three.js makes of each of glTF's modes: whether it blends, and the alpha below which it cuts. */
const DRAWN = { OPAQUE: [false, 0], MASK: [false, 0.5], BLEND: [true, 0] };
const drawn = ({ material }) => [material.transparent, material.alphaTest];

test.each([
  ['MASK', clad('step(0.3, x)')],
  ['MASK', clad('smoothstep(0.3, 0.34, x)')],
  ['BLEND', clad('smoothstep(0.3, 0.36, x)')],
  ['MASK', clad('stripes(256, 0.5, 0)')],
  ['MASK', clad(0)],
  ['BLEND', clad(0.9)],
  ['OPAQUE', clad('1 + x')],
  ['OPAQUE', clad('z < 0.5')],
  ['MASK', clad('z < 0.5'), { frames: 2 }],
  ['MASK', clad('y < 1.5'), { width: 8, height: 16 }],
  ['MASK', clad('latitude() < 1'), { projection: 'sphere' }],
  ['MASK', clad('soft > 0.5', { nodes: { land: 'x', soft: { kind: 'blur', source: 'land', resolution: 16 } } })],
  ['BLEND', { ...SMOOTH, ramp: CLEAR_TO_WHITE }],
  ['BLEND', { kind: 'surface', ramp: CLEAR_TO_WHITE }],
  ['MASK', { kind: 'tree', particles: 50, shade: 'mask', ramp: CLEAR_TO_WHITE }],
])('the alpha mode is %s for %j', async (mode, recipe, options) => {
  for (const mesh of await meshesOf(recipe, { meshCells: 4, ...options })) expect(drawn(mesh)).toEqual(DRAWN[mode]);
  const { files } = await exportFiles(recipe, {
    file: 'a_{map}.png',
    engine: 'godot',
    width: 4,
    ...(options?.frames && { layout: 'files' }),
    ...options,
  });
  const lines = (await files.at(-1).blob.text()).match(/^(transparency|alpha).*/gm);
  expect(lines).toEqual(
    { OPAQUE: null, MASK: ['transparency = 2', 'alpha_scissor_threshold = 0.5'], BLEND: ['transparency = 1'] }[mode],
  );
});

test('the alpha mode is the same in every chunk and at every size', async () => {
  // The left chunks are wholly clear or partly so, and the right ones are solid.
  const recipe = clad('smoothstep(0.1, 0.13, x)');
  const requests = [{ chunks: [4, 4], chunk: [3, 0] }, { chunks: [2, 2] }, { width: 1 }, { width: 128 }];
  for (const options of requests)
    for (const mesh of await meshesOf(recipe, { meshCells: 1, ...options })) expect(drawn(mesh)).toEqual(DRAWN.MASK);
});

test.each([{}, { chunks: [2, 2], width: 17, height: 9, grid: 'vertex' }])(
  "a globe's pole has its u at the middle of its triangle, with %j",
  async (options) => {
    let poles = 0;
    for (const { geometry } of await meshesOf(SMOOTH, { projection: 'sphere', meshCells: 8, ...options })) {
      const { position, uv } = geometry.attributes;
      const isPole = (vertex) => Math.hypot(position.getX(vertex), position.getZ(vertex)) < 1e-6;
      for (let at = 0; at < geometry.index.count; at += 3) {
        const corners = [...geometry.index.array.subarray(at, at + 3)];
        if (!corners.some(isPole)) continue;
        const [left, right] = corners.filter((vertex) => !isPole(vertex)).map((vertex) => uv.getX(vertex));
        expect(uv.getX(corners.find(isPole))).toBeCloseTo((left + right) / 2, 6);
        poles++;
      }
    }
    expect(poles).toBe(options.chunks ? 32 : 16);
  },
);

test('heights that a float cannot hold are refused', async () => {
  const towering = { kind: 'graph', nodes: { height: '1e30' } };
  await expect(meshesOf(towering, { meshCells: 1, meshSize: 1e9, normalStrength: 9 })).rejects.toThrow(/too great/);
});
