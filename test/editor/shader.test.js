import { expect, onTestFinished, test } from 'vitest';
import { toCode, toShader } from '../../dist/lib/index.js';
import { downloaded, paste, startEditor } from '../support/editor.js';
import { painted } from '../support/materials.js';
import { COARSE, control, press, SMALL } from './user.js';

test('"Copy shader" starts with the material of a recipe that has one, and downloads a whole shader and code for the CPU', async () => {
  const editor = await startEditor();
  onTestFinished(() => editor.close());
  const page = await editor.open({ ...SMALL, ...COARSE, permissions: ['clipboard-read', 'clipboard-write'] });
  await paste(page, JSON.stringify(painted()));
  await press(page, 'Copy shader');
  await control(page, 'button', 'TSL').click();
  await control(page, 'checkbox', 'Parameters as uniforms').check();
  await control(page, 'checkbox', 'Parameters as arguments').check();
  const width = control(page, 'spinbutton', 'Normals as in a map this wide');
  await width.fill('0');
  expect(await control(page, 'button', 'Download').isDisabled()).toBe(true);
  await width.fill('256');
  await control(page, 'button', 'Copy').click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toBe(toShader(painted(), 'tsl', { material: true, arguments: true, normalStep: 1 / 256 }));

  await control(page, 'button', 'Godot material').click();
  const { name, bytes } = await downloaded(page, () => control(page, 'button', 'Download').click());
  expect([name, String(bytes)]).toEqual(['pollen.gdshader', toShader(painted(), 'gdshader', { normalStep: 1 / 256 })]);

  for (const [caption, language, file, className] of [
    ['C', 'c', 'pollen.h'],
    ['C#', 'csharp', 'Pollen.cs'],
    ['GDScript', 'gdscript', 'Hills.gd', 'Hills'],
  ]) {
    await control(page, 'button', caption).click();
    if (className) await control(page, 'textbox', 'Class name').fill(className);
    const code = await downloaded(page, () => control(page, 'button', 'Download').click());
    expect([code.name, String(code.bytes)]).toEqual([
      file,
      toCode(painted(), language, { name: className, arguments: true }),
    ]);
  }
  expect(page.errors).toEqual([]);
});
