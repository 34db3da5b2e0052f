import { afterAll, beforeAll, expect, test } from 'vitest';
import { paste, startEditor } from '../support/editor.js';
import { COARSE, expectRecipe, SMALL } from './user.js';

let editor;
beforeAll(async () => {
  editor = await startEditor();
});
afterAll(() => editor.close());

test("the panel lists a recipe's traps, and a button applies each one's advice", async () => {
  const page = await editor.open({ ...SMALL, ...COARSE });
  const notes = page.locator('#traps p');
  const material = { color: [{ color: '#33aa33', mask: 'out' }], opacity: 'out' };
  await paste(page, JSON.stringify({ kind: 'graph', tile: true, nodes: { out: 'checks(5)' }, material }));
  await expect
    .poll(() => notes.allTextContents())
    .toEqual([expect.stringMatching(/do not alternate/), expect.stringMatching(/dark fringe/)]);

  for (const left of [1, 0]) {
    await page.locator('#traps button').first().click();
    await expect.poll(() => notes.count()).toBe(left);
  }
  await expectRecipe(page, { nodes: { out: 'checks(6)' } });
  expect(page.errors).toEqual([]);
});
