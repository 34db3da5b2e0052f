import { exportShader, type Language } from '../../backends/codegen/export.ts';
import { messageOf } from '../../recipe/error.ts';
import { isProgram } from '../../recipe/traits.ts';
import { button, el, segmented } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { notify } from '../notify.ts';
import { editedField } from '../state/fields.ts';
import { aspectOf } from '../state/output.ts';
import { recall, remember } from '../state/storage.ts';
import { copy, labelled, openDialog } from './dialog.ts';

const CAPTIONS: Record<Language, string> = { glsl: 'GLSL', wgsl: 'WGSL', hlsl: 'HLSL', godot: 'Godot' };

/** The noise or graph, or a pack's chosen channel, as a function to paste into an engine. */
export function openShader(editor: Editor): void {
  const recipe = editedField(editor);
  if (!isProgram(recipe)) {
    notify('Only noise or a graph can be a shader. Curves, trees and surfaces are exported as files.');
    return;
  }

  let language = (Object.keys(CAPTIONS) as Language[]).find((each) => each === recall('language')) ?? 'glsl';
  const code = el('textarea', { 'aria-label': 'Shader source', readonly: true, rows: 20, wrap: 'off' });
  const name = el('input', { type: 'text', value: 'pollen', spellcheck: 'false' });
  const ramp = el('input', { type: 'checkbox' });
  const uniforms = el('input', { type: 'checkbox' });
  const args = el('input', { type: 'checkbox' });
  const problem = el('p', { class: 'problem', role: 'alert' });
  const copier = button('Copy', () => copy(code.value, 'the shader'), { class: 'primary', autofocus: true });

  const update = (): void => {
    copier.disabled = true;
    try {
      const { source, notes } = exportShader(recipe, language, {
        name: name.value.trim(),
        ramp: ramp.checked,
        uniforms: uniforms.checked,
        arguments: args.checked,
        aspect: aspectOf(editor.output.value),
      });
      code.value = source;
      problem.textContent = notes.join(' ');
      copier.disabled = false;
    } catch (error) {
      problem.textContent = messageOf(error);
    }
  };
  const languages = segmented('Language', CAPTIONS, language, (chosen) => {
    language = chosen;
    remember('language', chosen);
    update();
  });
  const choices = el(
    'div',
    { class: 'line' },
    languages,
    labelled('Function name', name),
    labelled('With the colour ramp', ramp),
    ...('params' in recipe
      ? [labelled('Parameters as uniforms', uniforms), labelled('Parameters as arguments', args)]
      : []),
  );
  uniforms.addEventListener('input', () => (args.checked = false));
  args.addEventListener('input', () => (uniforms.checked = false));
  choices.addEventListener('input', update);
  update();
  openDialog('shader', 'Copy shader', choices, code, el('div', { class: 'line end' }, problem, copier));
}
