// What a user does in the node view.
import { settled } from '../support/editor.js';
import { control, press, type } from './user.js';

export async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** The actions, on whichever page `current` gives. */
export function nodeUser(current) {
  const named = (name) => control(current(), 'button', name);

  async function keys(...chords) {
    for (const chord of chords) {
      await current().keyboard.press(chord);
      await settled(current());
    }
  }

  async function pick(words) {
    await control(current(), 'combobox', 'Search').fill(words);
    await keys('Enter');
  }

  async function add(words, name) {
    await named('Add a node').click();
    await pick(words);
    if (name) await type(current(), 'Node name', name);
  }

  async function setNumbers(numbers) {
    for (const [label, value] of Object.entries(numbers)) await type(current(), `${label} value`, String(value));
  }

  async function drag(from, to) {
    const { mouse } = current();
    await press(current(), 'Fit the nodes');
    await mouse.move(...(await middleOf(from)));
    await mouse.down();
    await mouse.move(...(await middleOf(to)), { steps: 3 });
    await mouse.up();
    await settled(current());
  }

  const wire = (source, input, card) => drag(named(`Wire from ${source}`), named(`Input ${input} of ${card}`));
  return { named, keys, pick, add, setNumbers, drag, wire };
}
