import { expect, test } from 'vitest';
import { workspace } from '../support/command.js';

const TRAPPED = {
  kind: 'graph',
  nodes: { band: '0.2 < x < 0.7' },
  material: { color: [{ color: '#33aa33', mask: 'band' }], opacity: 'band' },
};
const [CHAIN, FRINGE] = [/^pollen: nodes\.band: .*; write 0\.2 < x && x < 0\.7$/, /^pollen: .*dark fringe; set /];

test.each([
  ['render a.json -o a.png --size 8', [CHAIN, FRINGE]],
  ['render a.json -o a.exr --size 8', [CHAIN]],
  ['shader a.json', [CHAIN]],
  ['shader a.json --material', [CHAIN, FRINGE]],
  ['presets a.json', [CHAIN, FRINGE]],
])('"pollen %s" succeeds, and tells of each trap that bears on it once', (line, notes) => {
  const { stdout, stderr } = workspace({ 'a.json': TRAPPED }).pollen(line);
  expect(stderr.trim().split('\n')).toEqual(notes.map((note) => expect.stringMatching(note)));
  expect(stdout).not.toContain('pollen: ');
});
