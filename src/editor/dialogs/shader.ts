import { exportShader, type Language } from '../../backends/codegen/export.ts';
import { messageOf } from '../../recipe/error.ts';
import { isProgram } from '../../recipe/traits.ts';
import { button, el, segmented } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { notify } from '../notify.ts';
import { editedField } from '../state/fields.ts';
import { aspectOf } from '../state/output.ts';
import { recall, remember } from '../state/storage.ts';
import { copy, download, labelled, openDialog } from './dialog.ts';

const CAPTIONS: Record<Language, string> = {
  glsl: 'GLSL',
  wgsl: 'WGSL',
  hlsl: 'HLSL',
  godot: 'Godot',
  gdshader: 'Godot material',
  tsl: 'TSL',
};

const EXTENSIONS: Record<Language, string> = {
  glsl: 'glsl',
  wgsl: 'wgsl',
  hlsl: 'hlsl',
  godot: 'gdshaderinc',
  gdshader: 'gdshader',
  tsl: 'js',
};

/** The noise or graph, or a pack's chosen channel, as code for an engine. */
export function openShader(editor: Editor): void {
  const recipe = editedField(editor);
  if (!isProgram(recipe)) {
    notify('Only noise or a graph can be a shader. Curves, trees and surfaces are exported as files.');
    return;
  }

  let language = (Object.keys(CAPTIONS) as Language[]).find((each) => each === recall('language')) ?? 'glsl';
  const code = el('textarea', { 'aria-label': 'Shader source', readonly: true, rows: 20, wrap: 'off' });
  const name = el('input', { type: 'text', value: 'pollen', spellcheck: 'false' });
  const [ramp, material, uniforms, args] = Array.from({ length: 4 }, () => el('input', { type: 'checkbox' }));
  material.checked = 'material' in recipe && recipe.material !== undefined;
  const detail = el('input', { type: 'number', value: '1024', min: 1, max: 1e6 });
  const problem = el('p', { class: 'problem', role: 'alert' });
  const copier = button('Copy', () => copy(code.value, 'the shader'), { class: 'primary', autofocus: true });
  const downloader = button('Download', () =>
    download(`${name.value.trim()}.${EXTENSIONS[language]}`, new Blob([code.value])),
  );

  const detailRow = labelled('Normals as in a map this wide', detail);
  /** A whole shader always has its material and its uniforms, so these are not offered for it. */
  const partRows = [
    labelled('With the material', material),
    ...('params' in recipe
      ? [labelled('Parameters as uniforms', uniforms), labelled('Parameters as arguments', args)]
      : []),
  ];

  const update = (): void => {
    const isWhole = language === 'gdshader';
    for (const row of partRows) row.hidden = isWhole;
    detailRow.hidden = !isWhole && !material.checked;
    try {
      if (!detailRow.hidden && !(detail.valueAsNumber >= 1 && detail.valueAsNumber <= 1e6))
        throw new Error("The map's width must be from 1 to a million.");
      const { source, notes } = exportShader(recipe, language, {
        name: name.value.trim(),
        ramp: ramp.checked,
        material: material.checked,
        normalStep: detailRow.hidden ? undefined : 1 / detail.valueAsNumber,
        uniforms: uniforms.checked,
        arguments: args.checked && !isWhole,
        aspect: aspectOf(editor.output.value),
      });
      [code.value, problem.textContent] = [source, notes.join(' ')];
      copier.disabled = downloader.disabled = false;
    } catch (error) {
      problem.textContent = messageOf(error);
      copier.disabled = downloader.disabled = true;
    }
  };
  const languages = segmented('Language', CAPTIONS, language, (chosen) => {
    language = chosen;
    remember('language', chosen);
    update();
  });
  const lines = [
    el('div', { class: 'line' }, languages, labelled('Function name', name)),
    el('div', { class: 'line' }, labelled('With the colour ramp', ramp), ...partRows, detailRow),
  ];
  uniforms.addEventListener('input', () => (args.checked = false));
  args.addEventListener('input', () => (uniforms.checked = false));
  for (const line of lines) line.addEventListener('input', update);
  update();
  openDialog('shader', 'Copy shader', ...lines, code, el('div', { class: 'line end' }, problem, downloader, copier));
}
