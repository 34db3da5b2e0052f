import { ENGINE_SETS } from '../../export/engines/sets.ts';
import type { EngineMap } from '../../export/engines/targets.ts';
import { defaultSize, ENGINE_TARGETS, type Engine, engineOptions, type MapName } from '../../export/index.ts';
import type { Size } from '../../raster/raster.ts';
import { fieldsOf, hasDepth, hasNodes, isField, isInked } from '../../recipe/traits.ts';
import { button, el } from '../dom.ts';
import type { Editor } from '../editor.ts';
import { notify } from '../notify.ts';
import { FLIPBOOK, type Output, outputProperties, outputType } from '../state/output.ts';
import { engineMap, resolveChoices } from './export-choices.ts';
import { createExportInputs } from './export-inputs.ts';

const SIZES = [256, 512, 1024, 2048, 4096];
const TEXTURE = { width: undefined, height: undefined, grid: undefined };
/** An engine target sets these, and no longer holds once one of them is changed. */
const SET_BY_ENGINE = ['format', 'grid', 'normalY'];

type Typed = Record<string, unknown>;

function engineChoices(engine: Engine, map: EngineMap, size?: number): Typed {
  const { file, ...options } = engineOptions(engine, '', map, size);
  return {
    depth: undefined,
    setFor: undefined,
    ...options,
    engine,
    format: file.slice(1),
    sequence: 'still',
    projection: 'flat',
  };
}

/** One choice, and those that follow from it. */
function withConsequences(name: keyof Output, value: unknown, { engine, width }: Output): Typed {
  if (name === 'map' && engine) return engineChoices(engine, value as MapName, width);
  return {
    // A box left empty is a mistake, unless its choice is one that may be left out.
    [name]: value === '' && !('fallback' in outputProperties[name]) ? undefined : value,
    ...((name === 'map' || name === 'format') && { depth: undefined }),
    ...(SET_BY_ENGINE.includes(name) && { engine: undefined }),
    ...(name === 'format' && { setFor: undefined }),
    ...(name === 'normalStrength' && { isStrengthTyped: true }),
  };
}

/** What the engine's button that is pressed says, if one is. */
function targetOf({ engine, setFor }: Output): string | undefined {
  return setFor ? `${ENGINE_SETS[setFor].label} material` : engine && ENGINE_TARGETS[engine].label;
}

/** The pixels that neighbouring chunks share. A side spans this much less than it has. */
const overlapOf = ({ grid }: Output): number => (grid === 'vertex' ? 1 : 0);

/** The size of a chunk that spans about `span` across, such that the whole map is twice as wide as it is high. */
function globeSize(span: number, output: Output): Size {
  const { chunksAcross, chunksDown } = output;
  const unit = Math.max(Math.round(span / (2 * chunksDown)), 1);
  return { width: 2 * chunksDown * unit + overlapOf(output), height: chunksAcross * unit + overlapOf(output) };
}

/** What must follow for the map of a sphere to keep its shape. A side that is being typed stays as it is. */
function keepGlobe(before: Output, next: Output, typing?: keyof Output): Partial<Size> {
  const [overlap, aspect] = [overlapOf(next), (2 * next.chunksDown) / next.chunksAcross];
  if (typing === 'width') return { height: Math.ceil((next.width - overlap) / aspect) + overlap };
  if (typing === 'height') return { width: Math.ceil((next.height - overlap) * aspect) + overlap };
  return globeSize(next.width - overlapOf(before), next);
}

/** The export's choices, which set the page's `output`. `onProblem` hears of one that is not allowed. */
export function createExportForm(
  { store, output }: Editor,
  fileName: HTMLElement,
  onProblem: (error: unknown) => void,
): HTMLFieldSetElement {
  const recipe = store.value;
  /** What the controls hold, which is `output` whenever it is valid. */
  let typed: Typed = output.value;

  const inputs = createExportInputs((name, value) => {
    const before = targetOf(resolveChoices(recipe, output.value).chosen);
    change(withConsequences(name, value, output.value), name);
    if (before && !targetOf(resolveChoices(recipe, output.value).chosen))
      notify(`That choice does not suit ${before}, so that is no longer the target. Press it to go back.`);
  });
  const flipbook = button('Flipbook', () => change({ ...FLIPBOOK, grid: undefined, engine: undefined }), {
    title: 'A loop, as an atlas of frames',
  });
  const packed = button(
    'Nodes as channels',
    () => change({ isPacked: packed.ariaPressed !== 'true', setFor: undefined, depth: undefined }),
    {
      title: 'A splat map, or any other file with a node or a mask in each channel',
    },
  );
  const sizes = el('div', { class: 'chips', role: 'group', 'aria-label': 'Usual sizes' });
  const targets = el('div', { class: 'chips', role: 'group', 'aria-label': 'Target' });
  const sets = el('div', { class: 'chips', role: 'group', 'aria-label': 'Whole material' });
  const more = el('details', {}, el('summary', {}, 'Loops, volumes, chunks, grid and projection'), inputs.advanced);

  function isGlobe(wanted: Output): boolean {
    return Boolean(resolveChoices(recipe, wanted).offers.projection) && wanted.projection === 'sphere';
  }

  function change(choices: Typed, typing?: keyof Output): void {
    typed = { ...typed, ...choices };
    try {
      const next = outputType.read(typed, '');
      if (isGlobe(next)) Object.assign(typed, keepGlobe(output.value, next, typing));
      output.set(outputType.read(typed, ''));
      show(typing);
    } catch (error) {
      onProblem(error);
    }
  }

  function usualSizes(chosen: Output): number[][] {
    if (isGlobe(chosen))
      return SIZES.map((side) => globeSize(2 * side, chosen)).map(({ width, height }) => [width, height]);
    if (chosen.engine) return ENGINE_TARGETS[chosen.engine].sizes.map((side) => [side, side]);
    // A lattice has a size of its own, with a pixel for each cell.
    const { width, height } = defaultSize(recipe);
    const own = width === height && SIZES.includes(width) ? [] : [[width, height]];
    return [...SIZES.map((side) => [side, side]), ...own];
  }

  function show(typing?: keyof Output): void {
    const { offers, chosen } = resolveChoices(recipe, output.value);
    inputs.show(offers, chosen, typing);
    more.hidden = !offers.grid;
    const isFlipbook = offers.sequence !== undefined && chosen.sequence === 'frames';
    texture.ariaPressed = String(!targetOf(chosen) && !isFlipbook && !chosen.isPacked);
    flipbook.ariaPressed = String(isFlipbook);
    packed.ariaPressed = String(chosen.isPacked);
    more.open ||= isFlipbook && !typing;
    for (const target of targets.querySelectorAll<HTMLButtonElement>('[value]'))
      target.ariaPressed = String(target.value === chosen.engine);
    for (const set of sets.querySelectorAll('button')) set.ariaPressed = String(set.value === chosen.setFor);

    const usual = offers.width ? usualSizes(chosen) : [];
    const captions = usual.map(([width, height]) => (width === height ? `${width}` : `${width} × ${height}`));
    if (sizes.textContent !== captions.join('')) {
      sizes.replaceChildren(...usual.map(([width, height], i) => button(captions[i], () => change({ width, height }))));
    }
    for (const [i, [width, height]] of usual.entries()) {
      sizes.children[i].ariaPressed = String(width === chosen.width && height === chosen.height);
    }
  }

  const texture = button('Texture', () => {
    typed = {};
    change({});
  });
  targets.append(texture, flipbook, packed);
  flipbook.hidden = !fieldsOf(recipe).some(hasDepth);
  packed.hidden = !hasNodes(recipe);
  for (const [engine, { label }] of Object.entries(ENGINE_TARGETS)) {
    const aim = (): void =>
      change(engineChoices(engine as Engine, engineMap(recipe, { ...output.value, map: 'value' })));
    targets.append(button(label, aim, { value: engine }));
  }
  for (const [setFor, { label }] of Object.entries(ENGINE_SETS)) {
    // A heightmap's size and grid do not suit textures.
    const aim = (): void =>
      change({ ...(typed.engine ? TEXTURE : {}), setFor, engine: undefined, isPacked: false, format: 'png' });
    sets.append(button(`${label} material`, aim, { value: setFor }));
  }
  sets.hidden = !isField(recipe);
  targets.hidden = isInked(recipe);
  const { sequence, chunksAcross, chunksDown, grid, projection } = output.value;
  more.open = sequence !== 'still' || chunksAcross * chunksDown > 1 || grid !== 'pixel' || projection !== 'flat';
  inputs.size.append(fileName);
  fileName.addEventListener('input', () => change({}));
  show();
  // The size may have been chosen for a recipe that has no sphere.
  if (isGlobe(output.value)) change({});
  return el('fieldset', {}, targets, sets, inputs.channels, inputs.basic, inputs.size, sizes, more);
}
