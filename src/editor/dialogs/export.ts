import {
  ENGINE_TARGETS,
  type ExportOptions,
  fileStem,
  type MapName,
  planExport,
  renderCommand,
} from '../../export/index.ts';
import { messageOf } from '../../recipe/error.ts';
import { button, el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { capitalize } from '../format.ts';
import { Workshop } from '../work/workshop.ts';
import { copy, labelled, openDialog } from './dialog.ts';
import { exportOptions, resolveChoices } from './export-choices.ts';
import { createExportForm } from './export-form.ts';
import { runExport } from './export-run.ts';

export function openExport(editor: Editor): void {
  const { store, output } = editor;
  const recipe = store.value;
  const workshop = new Workshop();
  /** A normal or a flow map is saved beside its colour map, so it has a name of its own. */
  const usualStem = (map?: MapName): string =>
    fileStem(recipe.name, recipe.kind) + (map === 'normal' || map === 'flow' ? `-${map}` : '');
  let suggested = usualStem();
  /** Absent while the choices cannot be exported. */
  let options: ExportOptions | undefined;

  const stem = el('input', { type: 'text', value: suggested, spellcheck: 'false' });
  const words = el('div', { class: 'note', role: 'status' });
  const progress = el('progress', { 'aria-label': 'Export progress', hidden: true });
  const command = button('Copy command', () => options && copy(renderCommand(recipe, options), 'the command'));
  const cancel = button('Cancel', () => workshop.stop(), { hidden: true });
  const submit = el('button', { class: 'primary', autofocus: true }, 'Download');
  const choices = createExportForm(editor, labelled('File name', stem), refuse);
  const form = el(
    'form',
    { novalidate: true },
    choices,
    words,
    el('div', { class: 'line end' }, command, progress, cancel, submit),
  );

  const say = (lines: string[]): void => words.replaceChildren(...lines.map((line) => el('p', {}, capitalize(line))));
  const warn = (line: string): void => words.replaceChildren(el('p', { class: 'problem' }, line));

  function refuse(error: unknown): void {
    options = undefined;
    submit.disabled = command.disabled = true;
    warn(messageOf(error));
  }

  /** Plans the export, so that what cannot be done is refused before it starts. */
  function plan(): void {
    try {
      const { offers, chosen } = resolveChoices(recipe, output.value);
      const isUntouched = stem.value === suggested;
      suggested = usualStem(offers.map && chosen.map);
      if (isUntouched) stem.value = suggested;
      options = exportOptions(recipe, output.value, stem.value.trim() || suggested);
      const help = chosen.engine && chosen.map === 'value' ? [ENGINE_TARGETS[chosen.engine].help] : [];
      say([...help, ...planExport(recipe, options).notes]);
      submit.disabled = command.disabled = false;
    } catch (error) {
      refuse(error);
    }
  }

  function setBusy(busy: boolean): void {
    dialog.ariaBusy = busy ? 'true' : null;
    choices.disabled = submit.hidden = busy;
    cancel.hidden = progress.hidden = !busy;
    showProgress(0);
    (busy ? cancel : submit).focus();
  }

  function showProgress(done: number): void {
    progress.value = done;
  }

  form.addEventListener('submit', async (event) => {
    event.preventDefault();
    if (!options) return;
    plan();
    setBusy(true);
    try {
      say(await runExport(editor, workshop, options, showProgress));
    } catch (error) {
      if ((error as Error).name === 'AbortError') say(['Cancelled. No file was written.']);
      else warn(`The export failed, and no file was written: ${messageOf(error)}`);
    }
    setBusy(false);
  });

  const unwatch = output.watch(plan);
  plan();
  const dialog = openDialog('export', 'Export', form);
  dialog.addEventListener('close', () => {
    unwatch();
    workshop.stop();
  });
}
