// Where the cards lie, and what they say, without a browser.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseRecipe } from '../../src/compiler/parse.ts';
import { formatRange, shortened } from '../../src/editor/format.ts';
import { arrange, CARD_WIDTH, createRouter } from '../../src/editor/graph/layout.ts';
import { outlinesOf } from '../../src/editor/graph/outline.ts';
import { PRESETS } from '../../src/presets/index.ts';

const box = (name, ...inputs) => ({ name, inputs, height: 80 });

test('the layout follows the order of sockets, and a node at the end moves no other', () => {
  const boxes = [box('b'), box('constructor'), box('sum', 'constructor', 'b')];
  const corners = arrange(boxes, new Map());
  expect(corners.get('constructor')[1]).toBeLessThan(corners.get('b')[1]);
  const after = arrange([...boxes, box('end', 'sum')], corners);
  for (const [name, corner] of corners) expect(after.get(name)).toEqual(corner);
});

test('through any edits, wires run rightward and between cards, and no two cards overlap or swap places', () => {
  const wiring = fc.record({
    height: fc.integer({ min: 100, max: 220 }),
    inputs: fc.array(fc.nat(), { maxLength: 3 }),
  });
  const edits = fc.array(fc.tuple(fc.nat(11), fc.option(wiring)), { minLength: 20, maxLength: 40 });
  const check = (changes) => {
    const nodes = new Map();
    let before = new Map();
    for (const [id, node] of changes) {
      if (node) nodes.set(id, node);
      else nodes.delete(id);
      const boxes = [...nodes].map(([id, { height, inputs }]) => {
        const earlier = inputs.map((input) => input % id).filter((input) => nodes.has(input));
        return { name: `n${id}`, height, inputs: earlier.map((input) => `n${input}`) };
      });
      const corners = arrange(boxes, before);
      const route = createRouter(boxes, corners);
      const faults = [];
      for (const { name, height, inputs } of boxes) {
        const [x, y] = corners.get(name);
        for (const [other, [otherX, otherY]] of corners) {
          if (other === name || otherX !== x || otherY < y) continue;
          if (otherY < y + height) faults.push(`${name} overlaps ${other}`);
          const [old, otherOld] = [before.get(name), before.get(other)];
          if (old && old[0] === otherOld?.[0] && old[1] > otherOld[1]) faults.push(`${name} has passed ${other}`);
        }
        for (const [fromX, fromY] of inputs.map((input) => corners.get(input))) {
          if (fromX >= x) faults.push(`a wire runs back to ${name}`);
          const lanes = route([fromX + CARD_WIDTH, fromY + 50], [x, y + 30]).slice(1, -1);
          const hides = ({ name, height }) =>
            lanes.some(
              ([x, y]) => x === corners.get(name)[0] && y > corners.get(name)[1] && y < corners.get(name)[1] + height,
            );
          if (boxes.some(hides)) faults.push(`a wire to ${name} runs behind a card`);
        }
      }
      expect(faults).toEqual([]);
      before = corners;
    }
  };
  fc.assert(fc.property(edits, check), { seed: 1 });
});

test('a material and its layers have cards, and a node that only they read has its wires', () => {
  const cards = Object.fromEntries(outlinesOf(parseRecipe(PRESETS['brick-wall'])).map((card) => [card.title, card]));
  const wiresOf = ({ sockets }) =>
    sockets.map(({ label, wires }) => [label, ...wires.map(({ source }) => source)].join(' '));
  expect(wiresOf(cards.Material)).toEqual([
    'height wall',
    'colour @color4 @color3 @color2 @color1 @color0',
    'roughness firing sand brick',
    'metallic',
    'opacity',
    'emission',
    'occlusion',
  ]);
  expect(wiresOf(cards.Soot)).toEqual(['value', 'mask weather']);
  expect(['pores', 'firing', 'chipped', 'Bricks'].map((name) => cards[name].operation)).toEqual([
    'cellular nearest',
    'brick_random',
    'multiply',
    'ramp',
  ]);
});

test.each([
  [6.91e-9, 0.8734, '0 0.873'],
  [-1e-9, 1e-9, '0 0'],
  [0.00123, 0.0417, '0.0012 0.0417'],
  [-12.345, 1234.6, '-12 1235'],
])('the range from %d to %d reads %s', (least, most, words) =>
  expect(formatRange(least, most, 3).join(' ')).toBe(words),
);

test('long names that start alike stay apart', () => {
  expect(['stone_height_large', 'stone_height_small'].map((name) => shortened(name, 13))).toEqual([
    'stone_…_large',
    'stone_…_small',
  ]);
});
