import { defaultSize, ENGINE_TARGETS, type Engine, engineOptions, type MapName } from '../../export/index.ts';
import { button, el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { type Output, outputFields, outputType } from '../state/output.ts';
import { resolveChoices } from './export-choices.ts';
import { createExportFields } from './export-fields.ts';

const SIZES = [256, 512, 1024, 2048, 4096];
/** An engine target sets these, and no longer holds once one of them is changed. */
const SET_BY_ENGINE = ['format', 'grid', 'normalY'];

type Choices = Record<string, unknown>;

function engineChoices(engine: Engine, map: MapName, size?: number): Choices {
  const { file, ...options } = engineOptions(engine, '', map, size);
  return { ...options, engine, format: file.slice(1), depth: undefined, sequence: 'still', projection: 'flat' };
}

/** One choice, and those that follow from it. */
function withConsequences(name: keyof Output, value: unknown, { engine, width }: Output): Choices {
  if (name === 'map' && engine) return engineChoices(engine, value as MapName, width);
  return {
    // A box left empty is a mistake, unless its choice is one that may be left out.
    [name]: value === '' && !('fallback' in outputFields[name]) ? undefined : value,
    ...((name === 'map' || name === 'format') && { depth: undefined }),
    ...(SET_BY_ENGINE.includes(name) && { engine: undefined }),
    ...(value === 'sphere' && { height: Math.ceil(width / 2) }),
  };
}

/** The export's choices, which set the page's `output`. `onProblem` hears of one that is not allowed. */
export function createExportForm(
  { store, output }: Editor,
  fileName: HTMLElement,
  onProblem: (error: unknown) => void,
): HTMLFieldSetElement {
  const recipe = store.value;
  /** What the controls hold, which is `output` whenever it is valid. */
  let typed: Choices = output.value;

  const fields = createExportFields((name, value) => change(withConsequences(name, value, output.value)));
  const sizes = el('div', { class: 'chips', role: 'group', 'aria-label': 'Usual sizes' });
  const targets = el('div', { class: 'chips', role: 'group', 'aria-label': 'Target' });
  const more = el('details', {}, el('summary', {}, 'Loops, volumes, chunks, grid and projection'), fields.advanced);

  function change(choices: Choices, base = typed): void {
    typed = { ...base, ...choices };
    try {
      output.set(outputType.read(typed, ''));
      show();
    } catch (error) {
      onProblem(error);
    }
  }

  function usualSizes(engine: Engine | undefined, isGlobe: boolean): number[][] {
    if (isGlobe) return SIZES.map((side) => [2 * side, side]);
    if (engine) return ENGINE_TARGETS[engine].sizes.map((side) => [side, side]);
    // A lattice has a size of its own, with a pixel for each cell.
    const { width, height } = defaultSize(recipe);
    const own = width === height && SIZES.includes(width) ? [] : [[width, height]];
    return [...SIZES.map((side) => [side, side]), ...own];
  }

  function show(): void {
    const { offers, chosen } = resolveChoices(recipe, output.value);
    fields.show(offers, chosen);
    more.hidden = !offers.grid;
    for (const target of targets.querySelectorAll('button'))
      target.ariaPressed = String(target.value === (chosen.engine ?? ''));

    const usual = offers.width
      ? usualSizes(chosen.engine, Boolean(offers.projection) && chosen.projection === 'sphere')
      : [];
    const captions = usual.map(([width, height]) => (width === height ? `${width}` : `${width} × ${height}`));
    if (sizes.textContent !== captions.join('')) {
      sizes.replaceChildren(...usual.map(([width, height], i) => button(captions[i], () => change({ width, height }))));
    }
    for (const [i, [width, height]] of usual.entries()) {
      sizes.children[i].ariaPressed = String(width === chosen.width && height === chosen.height);
    }
  }

  targets.append(button('Texture', () => change({}, {})));
  for (const [engine, { label }] of Object.entries(ENGINE_TARGETS)) {
    const aim = (): void => change(engineChoices(engine as Engine, 'value'));
    targets.append(button(label, aim, { value: engine }));
  }
  targets.hidden = recipe.kind === 'curve' || recipe.kind === 'pack';
  const { sequence, chunksAcross, chunksDown, grid, projection } = output.value;
  more.open = sequence !== 'still' || chunksAcross * chunksDown > 1 || grid !== 'pixel' || projection !== 'flat';
  fields.size.append(fileName);
  fileName.addEventListener('input', () => change({}));
  show();
  return el('fieldset', {}, targets, fields.basic, fields.size, sizes, more);
}
