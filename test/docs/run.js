// Runs the manual's code as a user would: in a project that has the package installed, or in a page.
import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter } from 'node:path';
import { pageWith } from '../../scripts/bundle.ts';
import { CLI, ENV, ROOT, workspace } from '../support/command.js';

/** An empty folder in which the package is installed, and a way to run `js` or `sh` code there. */
export function installed() {
  const { path } = workspace();
  mkdirSync(path('node_modules/.bin'), { recursive: true });
  symlinkSync(ROOT, path('node_modules/pollen-noise'));
  writeFileSync(path('node_modules/.bin/pollen'), `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`, {
    mode: 0o755,
  });
  const env = { ...ENV, PATH: path('node_modules/.bin') + delimiter + process.env.PATH };
  return (language, code) => {
    const [program, ...args] = language === 'js' ? [process.execPath, '--input-type=module', '-e'] : ['bash', '-ec'];
    return spawnSync(program, [...args, code], { cwd: path('.'), env, encoding: 'utf8' });
  };
}

/** A browser, whose `run(code)` takes code that imports from `pollen-noise/gpu`, and gives the lines that it logs. */
export async function gpuPage() {
  const { page, close } = await pageWith('dist/lib/gpu/index.js', 'webgpu');
  const run = (code) =>
    page.evaluate(`(async () => {
      const logged = [];
      const console = { log: (...parts) => logged.push(parts.join(' ')), warn() {} };
      { ${code.replace(/import (.*) from .*/, 'const $1 = pollen;')}
      }
      return logged;
    })()`);
  return { run, close };
}
