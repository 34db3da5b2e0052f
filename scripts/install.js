// Installs what a fresh clone lacks: the npm packages and, with --browser, a Chromium and the other programs that
// the tests run.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { findChromium } from './chromium.js';

/** @param {string} command */
function run(command) {
  console.log(`> ${command}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  if (spawnSync(command, { stdio: 'inherit', shell: true, env }).status === 0) return;
  console.error(`Could not finish "${command}". Mend what it reports above, and try again.`);
  process.exit(1);
}

/** @param {string} name */
function hasDebianPackage(name) {
  return /^Status: install ok installed/m.test(spawnSync('dpkg', ['-s', name], { encoding: 'utf8' }).stdout ?? '');
}

/**
 * Installs the packages of a folder's lock file, unless they are up to date. None of their scripts is run.
 * @param {string} folder
 */
function installPackages(folder) {
  const record = `${folder}/node_modules/.package-lock.json`;
  if (existsSync(record) && statSync(record).mtimeMs + 60_000 >= statSync(`${folder}/package-lock.json`).mtimeMs)
    return;
  console.log(`Installing the npm packages of ${folder}/package.json.`);
  run(`npm ci --prefix ${folder} --include=dev --ignore-scripts`);
}

installPackages('.');

if (process.argv.includes('--browser')) {
  installPackages('test/engines/builds');
  const browser = await findChromium();
  const canUseApt = process.getuid?.() === 0 && existsSync('/etc/debian_version');
  if (canUseApt) {
    // Mesa's llvmpipe is the second GPU driver; the rest read what Pollen writes, or appear in the docs' examples.
    const tools = ['libegl1', 'libgles2', 'libgl1-mesa-dri', 'glslang-tools', 'spirv-cross', 'netpbm', 'parallel'];
    // These write images for Pollen to read.
    tools.push('libtiff-tools', 'openexr');
    // These build and run exported code. gcc brings its sanitisers.
    const compilers = ['gcc', 'g++', 'libc6-dev', 'mono-mcs', 'mono-runtime'];
    const missing = [
      ...(browser ? [] : ['chromium-headless-shell']),
      ...[...tools, ...compilers].filter((name) => !hasDebianPackage(name)),
    ];
    if (missing.length > 0) {
      console.log(`The tests need ${missing.join(', ')}: installing with apt.`);
      run(`apt-get update -qq && apt-get install -y -qq --no-install-recommends ${missing.join(' ')}`);
    }
  } else if (!browser) {
    console.log("The tests need a browser, and none was found on PATH or in CHROME_PATH: downloading Playwright's.");
    run('npx playwright-core install chromium');
  }
}
