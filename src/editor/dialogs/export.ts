import {
  ENGINE_TARGETS,
  type Engine,
  type ExportOptions,
  engineOptions,
  fileStem,
  planExport,
  renderCommand,
} from '../../export/index.ts';
import { button, el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { capitalize } from '../format.ts';
import { messageOf } from '../notify.ts';
import { outputFields, outputType } from '../state/output.ts';
import { Workshop } from '../work/workshop.ts';
import { copy, labelled, openDialog } from './dialog.ts';
import { exportOptions, resolveChoices } from './export-choices.ts';
import { createExportForm } from './export-form.ts';
import { runExport } from './export-run.ts';

const SIZES = [256, 512, 1024, 2048, 4096];

export function openExport(editor: Editor): void {
  const { store, output } = editor;
  const recipe = store.value;
  const workshop = new Workshop();
  /** What the form holds, which is the page's `output` whenever it is valid. */
  let typed: Record<string, unknown> = output.value;
  let engine: Engine | undefined;
  let options: ExportOptions | undefined;

  const stem = el('input', { type: 'text', value: fileStem(recipe.name, recipe.kind), spellcheck: 'false' });
  const sizes = el('div', { class: 'chips', role: 'group', 'aria-label': 'Square sizes' });
  const words = el('div', { class: 'note', role: 'status' });
  const progress = el('progress', { 'aria-label': 'Export progress', hidden: true });
  const command = button('Copy command', () => options && copy(renderCommand(recipe, options), 'the command'));
  const cancel = button('Cancel', () => workshop.stop(), { hidden: true });
  const submit = el('button', { class: 'primary', autofocus: true }, 'Download');
  const form = createExportForm((name, value) => {
    // A box left empty is a mistake, unless its choice is one that may be left out.
    const given = value === '' && !('fallback' in outputFields[name]) ? undefined : value;
    if (name === 'map' && engine) aim(engine, given as ExportOptions['map'], output.value.width);
    else change({ [name]: given, ...((name === 'map' || name === 'format') && { depth: undefined }) }, true);
    if (engine && ['format', 'grid', 'normalY'].includes(name)) leaveEngine();
  });
  const targets = (Object.keys(ENGINE_TARGETS) as Engine[]).map((name) =>
    button(
      ENGINE_TARGETS[name].label,
      () => (engine === name ? leaveEngine(true) : aim(name, output.value.map === 'normal' ? 'normal' : 'value')),
      { value: name },
    ),
  );

  function say(lines: string[], isProblem = false): void {
    words.replaceChildren(
      ...lines.map((line) => el('p', { class: isProblem && 'problem' }, isProblem ? line : capitalize(line))),
    );
  }

  function aim(target: Engine, map: ExportOptions['map'], size?: number): void {
    const { file, ...rest } = engineOptions(target, '', map, size);
    engine = target;
    change({ ...rest, format: file.slice(1), depth: undefined, sequence: 'still', projection: 'flat' });
  }

  function leaveEngine(toDefaults = false): void {
    engine = undefined;
    if (toDefaults) typed = {};
    change({});
  }

  function change(fields: Record<string, unknown>, keepTyped = false): void {
    typed = { ...typed, ...fields };
    try {
      output.set(outputType.read(typed, ''));
      const { offers, chosen } = resolveChoices(recipe, output.value);
      form.show(offers, chosen, keepTyped);
      showSizes(offers.width ? (engine ? ENGINE_TARGETS[engine].sizes : SIZES) : []);
      more.hidden = !offers.grid;
      options = exportOptions(
        recipe,
        output.value,
        stem.value.trim().replace(/\.\w{3,4}$|[/\\]/g, '') || fileStem(recipe.name),
      );
      say([...(engine ? [ENGINE_TARGETS[engine].help] : []), ...planExport(recipe, options).notes]);
    } catch (error) {
      options = undefined;
      say([messageOf(error)], true);
    }
    submit.disabled = command.disabled = !options;
    for (const target of targets) target.ariaPressed = String(target.value === engine);
  }

  function showSizes(offered: readonly number[]): void {
    if (sizes.textContent !== offered.join('')) {
      sizes.replaceChildren(
        ...offered.map((side) => button(String(side), () => change({ width: side, height: side }))),
      );
    }
    const { width, height } = output.value;
    for (const [i, side] of offered.entries())
      sizes.children[i].ariaPressed = String(side === width && side === height);
  }

  function setBusy(busy: boolean): void {
    dialog.ariaBusy = busy ? 'true' : null;
    choices.disabled = submit.hidden = busy;
    cancel.hidden = progress.hidden = !busy;
    progress.value = 0;
    (busy ? cancel : submit).focus();
  }

  const { sequence, chunksAcross, chunksDown, grid, projection } = output.value;
  const isPlain = sequence === 'still' && chunksAcross * chunksDown === 1 && grid === 'pixel' && projection === 'flat';
  const more = el('details', { open: !isPlain }, el('summary', {}, 'Loops, volumes, chunks and grid'), form.advanced);
  const engines = el(
    'div',
    {
      class: 'chips',
      role: 'group',
      'aria-label': 'Engine targets',
      hidden: recipe.kind === 'curve' || recipe.kind === 'pack',
    },
    ...targets,
  );
  form.size.append(labelled('File name', stem));
  const choices = el('fieldset', {}, engines, form.basic, form.size, sizes, more);
  const whole = el(
    'form',
    { novalidate: true },
    choices,
    words,
    el('div', { class: 'line end' }, command, progress, cancel, submit),
  );
  stem.addEventListener('input', () => change({}, true));
  whole.addEventListener('submit', async (event) => {
    event.preventDefault();
    if (!options) return;
    setBusy(true);
    try {
      say(await runExport(editor, workshop, options, (done) => void Object.assign(progress, { value: done })));
    } catch (error) {
      say(
        [
          (error as Error).name === 'AbortError'
            ? 'Cancelled; no file was written.'
            : `The export failed: ${messageOf(error)}`,
        ],
        true,
      );
    }
    setBusy(false);
  });

  change({});
  const dialog = openDialog('export', 'Export', whole);
  dialog.addEventListener('close', () => workshop.stop());
}
