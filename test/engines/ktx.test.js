import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { exportFiles } from '../../dist/lib/index.js';
import { workspace } from '../support/command.js';
import { canRun, KTX } from '../support/tools.js';
import { CONTENTS } from './contents.js';

/** Odd sizes leave levels that need padding. */
const SHAPES = {
  'mip levels': { width: 21, height: 9 },
  'one level': { width: 21, height: 9, mipmaps: false },
  'one texel': { width: 1, height: 1 },
  'one row': { width: 16, height: 1 },
  'a volume': { width: 5, height: 3, slices: 3 },
  'a volume of one slice': { width: 5, height: 3, slices: 1 },
  'an atlas': { width: 8, height: 8, frames: 6, layout: 'atlas' },
};

/** The validator's remarks, but for the one that any key of a tool's own gets. */
function remarksOn(bytes) {
  const file = workspace().path('texture.ktx2');
  writeFileSync(file, bytes);
  const { stdout } = spawnSync(KTX, ['validate', '--format', 'json', file], { encoding: 'utf8' });
  const remarks = JSON.parse(stdout).messages.map(({ type, message, details }) => `${type}: ${message} ${details}`);
  return remarks.filter((remark) => !/^warning: Custom key.*"pollen"/.test(remark));
}

async function ktx2(recipe, options) {
  const { files } = await exportFiles(recipe, { file: 'texture.ktx2', ...options });
  return new Uint8Array(await files[0].blob.arrayBuffer());
}

describe.runIf(canRun(KTX))('the KTX validator', () => {
  test.each(Object.entries(CONTENTS))('passes %s in every shape and depth', async (_, { recipe, map }) => {
    for (const [name, shape] of Object.entries(SHAPES)) {
      for (const depth of [8, 16, 32]) {
        expect.soft(remarksOn(await ktx2(recipe, { ...shape, map, depth })), `${name}, ${depth} bits`).toEqual([]);
      }
    }
  });

  test('fails a file that names the wrong format', async () => {
    const bytes = await ktx2({ kind: 'noise' }, { width: 8 });
    const [vkFormatAt, rgba8] = [12, 37];
    expect(remarksOn(bytes.with(vkFormatAt, rgba8))[0]).toMatch(/^error/);
  });
});
