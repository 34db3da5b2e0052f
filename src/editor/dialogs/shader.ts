import { CODE_LANGUAGES, type CodeLanguage, toCode } from '../../backends/codegen/cpu/export.ts';
import { exportShader, type Language as ShaderLanguage } from '../../backends/codegen/export.ts';
import { messageOf } from '../../recipe/error.ts';
import { isProgram } from '../../recipe/traits.ts';
import { button, el, segmented } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { notify } from '../notify.ts';
import { editedField } from '../state/fields.ts';
import { aspectOf } from '../state/output.ts';
import { recall, remember } from '../state/storage.ts';
import { copy, download, labelled, openDialog } from './dialog.ts';

type Language = ShaderLanguage | CodeLanguage;

const isForCpu = (language: Language): language is CodeLanguage => CODE_LANGUAGES.includes(language as CodeLanguage);

const CAPTIONS: Record<Language, string> = {
  glsl: 'GLSL',
  wgsl: 'WGSL',
  hlsl: 'HLSL',
  godot: 'Godot',
  gdshader: 'Godot material',
  tsl: 'TSL',
  c: 'C',
  csharp: 'C#',
  gdscript: 'GDScript',
};

const EXTENSIONS: Record<Language, string> = {
  glsl: 'glsl',
  wgsl: 'wgsl',
  hlsl: 'hlsl',
  godot: 'gdshaderinc',
  gdshader: 'gdshader',
  tsl: 'js',
  c: 'h',
  csharp: 'cs',
  gdscript: 'gd',
};

/** The noise or graph, or a pack's chosen channel, as a shader or as code for the CPU. */
export function openShader(editor: Editor): void {
  const recipe = editedField(editor);
  if (!isProgram(recipe)) {
    notify('Only noise or a graph can be a shader. Curves, trees and surfaces are exported as files.');
    return;
  }

  let language = (Object.keys(CAPTIONS) as Language[]).find((each) => each === recall('language')) ?? 'glsl';
  const code = el('textarea', { 'aria-label': 'Shader source', readonly: true, rows: 20, wrap: 'off' });
  const name = el('input', { type: 'text', value: 'pollen', spellcheck: 'false' });
  const className = el('input', { type: 'text', spellcheck: 'false' });
  const [ramp, material, uniforms, args] = Array.from({ length: 4 }, () => el('input', { type: 'checkbox' }));
  material.checked = 'material' in recipe && recipe.material !== undefined;
  const detail = el('input', { type: 'number', value: '1024', min: 1, max: 1e6 });
  const problem = el('p', { class: 'problem', role: 'alert' });
  const copier = button('Copy', () => copy(code.value, isForCpu(language) ? 'the code' : 'the shader'), {
    class: 'primary',
    autofocus: true,
  });
  const hasClass = (): boolean => language === 'csharp' || language === 'gdscript';
  /** A class whose name is left empty has its language's default. */
  const chosenName = (): string | undefined => (hasClass() ? className.value.trim() || undefined : name.value.trim());
  const downloader = button('Download', () => {
    const stem = chosenName() ?? (language === 'csharp' ? 'Pollen' : 'pollen');
    download(`${stem}.${EXTENSIONS[language]}`, new Blob([code.value]));
  });

  const [nameRow, classRow] = [labelled('Function name', name), labelled('Class name', className)];
  const [rampRow, materialRow] = [labelled('With the colour ramp', ramp), labelled('With the material', material)];
  const [uniformsRow, argsRow] = [
    labelled('Parameters as uniforms', uniforms),
    labelled('Parameters as arguments', args),
  ];
  const detailRow = labelled('Normals as in a map this wide', detail);

  /** A whole shader always has its material and its uniforms, and code for the CPU has only the value. */
  const showRows = (): void => {
    const [isWhole, isCode, hasParams] = [language === 'gdshader', isForCpu(language), 'params' in recipe];
    [nameRow.hidden, classRow.hidden] = [hasClass(), !hasClass()];
    className.placeholder = language === 'csharp' ? 'Pollen' : 'None';
    rampRow.hidden = isCode;
    materialRow.hidden = isWhole || isCode;
    uniformsRow.hidden = isWhole || isCode || !hasParams;
    argsRow.hidden = isWhole || !hasParams;
    detailRow.hidden = isCode || (!isWhole && !material.checked);
  };

  const print = (): { source: string; notes: string[] } => {
    const shared = {
      name: chosenName(),
      arguments: args.checked && !argsRow.hidden,
      aspect: aspectOf(editor.output.value),
    };
    if (isForCpu(language)) return { source: toCode(recipe, language, shared), notes: [] };
    if (!detailRow.hidden && !(detail.valueAsNumber >= 1 && detail.valueAsNumber <= 1e6))
      throw new Error("The map's width must be from 1 to a million.");
    return exportShader(recipe, language, {
      ...shared,
      ramp: ramp.checked,
      material: material.checked,
      normalStep: detailRow.hidden ? undefined : 1 / detail.valueAsNumber,
      uniforms: uniforms.checked,
    });
  };

  const update = (): void => {
    showRows();
    try {
      const { source, notes } = print();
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
    el('div', { class: 'line' }, languages, nameRow, classRow),
    el('div', { class: 'line' }, rampRow, materialRow, uniformsRow, argsRow, detailRow),
  ];
  uniforms.addEventListener('input', () => (args.checked = false));
  args.addEventListener('input', () => (uniforms.checked = false));
  for (const line of lines) line.addEventListener('input', update);
  update();
  openDialog('shader', 'Copy shader', ...lines, code, el('div', { class: 'line end' }, problem, downloader, copier));
}
