import { spawnSync } from 'node:child_process';

/** Whether to run the tests that need these outside programs. In CI they always run, and so fail if one is missing. */
export function canRun(...programs) {
  const missing = programs.filter((name) => spawnSync(name, ['--version'], { stdio: 'ignore' }).error);
  if (missing.length === 0 || process.env.CI) return true;
  console.warn(`Some checks are NOT run, since ${missing.join(' and ')} is not installed.`);
  return false;
}
