import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../support/command.js';
import { CHECKSUMS, FIXTURES, RELEASED } from './pinned.js';

test.each(Object.values(CHECKSUMS).flatMap(Object.entries))('%s is as it was released', (name, checksum) => {
  const bytes = readFileSync(new URL(name, FIXTURES));
  expect(createHash('sha256').update(bytes).digest('hex')).toBe(checksum);
});

test.each(RELEASED)('pinning refuses version %s', (version) => {
  const folder = mkdtempSync(join(tmpdir(), 'pollen-pin-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ version }));
  const script = [join(ROOT, 'node_modules/tsx/dist/cli.mjs'), join(ROOT, 'test/released/pin.js')];
  const { status, stderr } = spawnSync(process.execPath, script, { cwd: folder, encoding: 'utf8' });
  expect(stderr).toContain(`Version ${version} is released`);
  expect(status).toBe(1);
});
