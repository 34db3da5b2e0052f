// What a user does in the editor, and what they see.
import { expect } from 'vitest';
import { parseRecipe } from '../../src/compiler/parse.ts';
import { settled, stagePixels } from '../support/editor.js';

/** A small window keeps the software GPU's work short. */
export const SMALL = { viewport: { width: 900, height: 560 } };
/** So does a screen with a sixteenth of the pixels, where fine detail does not matter. */
export const COARSE = { deviceScaleFactor: 0.25 };

export const control = (page, role, name) => page.getByRole(role, { name, exact: true });

export async function press(page, name) {
  await control(page, 'button', name).last().click();
  await settled(page);
}

export async function type(page, name, text) {
  await control(page, 'textbox', name).fill(text);
  await page.keyboard.press('Enter');
  await settled(page);
}

/** Presses at a fraction of an element's width, and moves to another in several steps. */
export async function dragAcross(page, locator, from, to) {
  await locator.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await locator.boundingBox();
  await page.mouse.move(x + from * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + to * width, y + height / 2, { steps: 5 });
  await page.mouse.up();
  await settled(page);
}

export const addressRecipe = (page) => parseRecipe(page.url());

/** Waits for the address to hold a recipe with these fields. */
export const expectRecipe = (page, fields) =>
  expect.poll(() => addressRecipe(page), { timeout: 20_000 }).toMatchObject(fields);

export const expectMessage = (page, words) =>
  expect
    .poll(() => page.locator('.message').allTextContents(), { timeout: 20_000 })
    .toEqual([expect.stringMatching(words)]);

/** Pixels of the marked frame on a grid, each with its texture coordinate: `{ u: [x, y], rgb }`. */
export async function frameSamples(page, across = 12) {
  const { width, channels, data } = await stagePixels(page);
  const [stage, frame] = await Promise.all(['#stage', '.frame'].map((part) => page.locator(part).boundingBox()));
  return Array.from({ length: across ** 2 }, (_, i) => {
    const x = Math.floor(frame.x + (((i % across) + 0.5) / across) * frame.width);
    const y = Math.floor(frame.y + ((Math.floor(i / across) + 0.5) / across) * frame.height);
    const at = channels * ((y - Math.round(stage.y)) * width + x - Math.round(stage.x));
    const u = [(x + 0.5 - frame.x) / frame.width, (frame.y + frame.height - y - 0.5) / frame.width];
    return { u, rgb: [...data.subarray(at, at + 3)] };
  });
}

/** The largest gap, in 8-bit codes, between the frame on the screen and `colorAt(x, y)`, whose parts run from 0 to 1. */
export async function gapOnScreen(page, colorAt) {
  const gaps = (await frameSamples(page)).flatMap(({ u, rgb }) => {
    const expected = colorAt(...u);
    return rgb.map((code, i) => Math.abs(code - 255 * Math.min(Math.max(expected[i], 0), 1)));
  });
  return Math.max(...gaps);
}

export const grey = (noise) => (x, y) => Array(3).fill(noise(x, y));

/** The mean gap between two pictures, in 8-bit codes. */
export function difference(a, b) {
  return a.data.reduce((sum, code, i) => sum + Math.abs(code - b.data[i]), 0) / a.data.length;
}

/** Counts in `window.calls` the frames that the page draws, and the reads that it asks its workers for. */
export const countCalls = (page) =>
  page.addInitScript(() => {
    window.calls = { frames: 0, reads: 0 };
    for (const [name, { prototype }, method] of [
      ['frames', WebGL2RenderingContext, 'clear'],
      ['reads', Worker, 'postMessage'],
    ]) {
      const original = prototype[method];
      prototype[method] = function (...given) {
        window.calls[name]++;
        return original.apply(this, given);
      };
    }
  });

export const gpuWorker = (page) => page.workers().find((worker) => worker.url().includes('gpu-worker'));

/** Runs `setUp` before the editor's code, on the page and in the GPU's worker, to stand in for another device. */
export const onDevice = (setUp) => ({
  async before(page) {
    await page.addInitScript(setUp);
    await page.context().route('**/gpu-worker-*.js', async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: `(${setUp})();${await response.text()}` });
    });
  },
});

export async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, codes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(codes)], fileName));
      return transfer;
    },
    [name, [...bytes]],
  );
  await page.dispatchEvent('#picture', 'drop', { dataTransfer });
}
