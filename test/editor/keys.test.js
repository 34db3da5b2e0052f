import { expect, test } from 'vitest';
import { valuesKey } from '../../src/editor/state/keys.ts';

const graph = (more) => ({ kind: 'graph', nodes: { land: 'x' }, ...more });

test.each([
  ['a title', (text) => graph({ name: text })],
  ["an inner recipe's ramp", (text) => [graph({ nodes: { nodes: { kind: 'noise', ramp: text } } })]],
  ["a layer's name and ramp", (text) => graph({ material: { emission: [{ name: text, ramp: text }] } })],
])('the key ignores %s', (_, described) => {
  expect(valuesKey(described('fire'))).toBe(valuesKey(described('rust')));
});

test.each([
  ['a node called ramp', (text) => graph({ nodes: { kind: 'x', ramp: text } })],
  ['a parameter called name', (text) => graph({ params: { kind: 1, name: text } })],
  ["an outline's path", (text) => ({ kind: 'curve', path: text })],
  ['a name that belongs to no recipe', (text) => [graph(), { name: text }]],
])('the key heeds %s', (_, described) => {
  expect(valuesKey(described('fire'))).not.toBe(valuesKey(described('rust')));
});
