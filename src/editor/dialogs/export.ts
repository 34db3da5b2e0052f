import { ENGINE_SETS } from '../../export/engines/sets.ts';
import { engineHelp } from '../../export/engines/targets.ts';
import {
  defaultMap,
  type ExportNote,
  type ExportOptions,
  fileStem,
  isImageFormat,
  planExport,
  renderCommand,
} from '../../export/index.ts';
import { messageOf } from '../../recipe/error.ts';
import { applySettings } from '../../recipe/read/index.ts';
import type { Recipe } from '../../recipe/schema.ts';
import { button, el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { noteElement } from '../note.ts';
import type { ViewSwitch } from '../stage/views.ts';
import { type Output, outputType } from '../state/output.ts';
import { LazyWorker } from '../work/lazy-worker.ts';
import { copy, labelled, openDialog } from './dialog.ts';
import { engineMap, exportOptions, resolveChoices } from './export-choices.ts';
import { createExportForm } from './export-form.ts';
import { runExport } from './export-run.ts';

/** The maps of a recipe are saved side by side, so all but the format's usual one have their kind in their name. */
function usualStem(recipe: Recipe, wanted: Output): string {
  const { offers, chosen } = resolveChoices(recipe, wanted);
  if (chosen.isPacked)
    return `${fileStem(recipe.name, recipe.kind)}-${chosen.green ? 'channels' : fileStem(chosen.red, 'node')}`;
  const isOtherMap = offers.map && isImageFormat(chosen.format) && chosen.map !== defaultMap(recipe, chosen.format);
  return fileStem(recipe.name, recipe.kind) + (isOtherMap ? `-${chosen.map}` : '');
}

/** A file holds the recipe's whole tree. Where the view shows a younger one, this says so, and offers that one. */
function growthNotice(editor: Editor, views: ViewSwitch): HTMLElement[] {
  const [recipe, particles] = [editor.store.value, views.current()?.pausedAt?.()];
  if (recipe.kind !== 'tree' || particles === undefined) return [];
  const [shown, all] = [particles, recipe.particles].map((count) => count.toLocaleString('en'));
  const shorten = button(`Use ${shown}`, () => {
    editor.store.edit([], { particles });
    openExport(editor, views);
  });
  const words = `The view shows ${shown} particles, but the file will have all ${all}.`;
  return [el('div', { class: 'line' }, el('p', { class: 'problem' }, words), shorten)];
}

/** `typedStem` is the file's name, if the dialog is opened anew over one in which it was typed. */
export function openExport(editor: Editor, views: ViewSwitch, typedStem?: string): void {
  const { store, output } = editor;
  const recipe = store.value;
  const worker = new LazyWorker();
  let suggested = usualStem(recipe, output.value);
  /** Absent while the choices cannot be exported. */
  let options: ExportOptions | undefined;

  const stem = el('input', { type: 'text', value: typedStem ?? suggested, spellcheck: 'false' });
  const words = el('div', { class: 'note', role: 'status' });
  const progress = el('progress', { 'aria-label': 'Export progress', hidden: true });
  const command = button('Copy command', () => options && copy(renderCommand(recipe, options), 'the command'));
  const cancel = button('Cancel', () => worker.stop(), { hidden: true });
  const submit = el('button', { class: 'primary', autofocus: true }, 'Download');
  const choices = createExportForm(editor, labelled('File name', stem), refuse);
  const form = el(
    'form',
    { novalidate: true },
    choices,
    ...growthNotice(editor, views),
    words,
    el('div', { class: 'line end' }, command, progress, cancel, submit),
  );

  /** Changes the recipe or the choices as a note advises. All that the dialog shows may follow from those. */
  function follow({ settings, options: { file, ...choices } = {} }: ExportNote): void {
    if (settings) store.open(applySettings(recipe, settings));
    const isStrengthTyped = output.value.isStrengthTyped || 'normalStrength' in choices;
    output.set(outputType.read({ ...output.value, ...choices, isStrengthTyped }, ''));
    openExport(editor, views, file?.replace(/\.\w+$/, '') ?? (stem.value === suggested ? undefined : stem.value));
  }

  function say(lines: (string | ExportNote)[]): void {
    const notes = lines.map((line): ExportNote => (typeof line === 'string' ? { finding: line } : line));
    words.replaceChildren(
      ...notes.map((note) => noteElement(note, (note.settings ?? note.options) && (() => follow(note)))),
    );
  }
  const warn = (line: string): void => words.replaceChildren(el('p', { class: 'problem' }, line));

  function refuse(error: unknown): void {
    options = undefined;
    submit.disabled = command.disabled = true;
    warn(messageOf(error));
  }

  /** Plans the export, so that what cannot be done is refused before it starts. */
  function plan(): void {
    try {
      const { chosen } = resolveChoices(recipe, output.value);
      const isUntouched = stem.value === suggested;
      suggested = usualStem(recipe, output.value);
      if (isUntouched) stem.value = suggested;
      options = exportOptions(recipe, output.value, stem.value.trim() || suggested);
      const volume = chosen.sequence === 'slices';
      const help = chosen.engine ? [engineHelp(chosen.engine, engineMap(recipe, chosen), { volume })] : [];
      if (chosen.setFor) help.push(ENGINE_SETS[chosen.setFor].help);
      say([...help, ...planExport(recipe, options).notes]);
      submit.disabled = command.disabled = false;
    } catch (error) {
      refuse(error);
    }
  }

  /** Download keeps its place and the focus, so that pressing it twice cannot press Cancel. */
  function setBusy(busy: boolean): void {
    dialog.ariaBusy = submit.ariaDisabled = busy ? 'true' : null;
    choices.disabled = command.hidden = busy;
    cancel.hidden = progress.hidden = !busy;
    showProgress(0);
    submit.focus();
  }

  function showProgress(done: number): void {
    progress.value = done;
  }

  // A small export is done before the second click of a double click, which would download it again.
  submit.addEventListener('click', (event) => event.detail > 1 && event.preventDefault());
  form.addEventListener('submit', async (event) => {
    event.preventDefault();
    if (!options || dialog.ariaBusy) return;
    plan();
    setBusy(true);
    try {
      say(await runExport(editor, worker, options, showProgress));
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
    worker.stop();
  });
}
