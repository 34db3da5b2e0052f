// The export's choices: the page's `output`, and some more that only this dialog has a use for.
import { ENGINE_SETS, type SetEngine } from '../../export/engine-sets.ts';
import { DEFAULT_MESH_CELLS, DEFAULT_MESH_SIZE, meshCellsType, meshSizeType } from '../../export/plan/options.ts';
import { choice, field, optional } from '../../recipe/field.ts';
import { group, type Values } from '../../recipe/group.ts';
import { type Output, outputFields } from '../state/output.ts';
import type { Signal } from '../state/signal.ts';

export const choiceFields = {
  ...outputFields,
  setFor: optional(choice(Object.keys(ENGINE_SETS) as SetEngine[]), 'The engine whose whole set of maps is written.'),
  meshCells: field(meshCellsType, DEFAULT_MESH_CELLS, 'Cells along the longer side of the mesh, or of each chunk.'),
  meshSize: field(meshSizeType, DEFAULT_MESH_SIZE, 'The width of the whole terrain, or the diameter of the globe.'),
};

export type Choices = Values<typeof choiceFields>;
export const choicesType = group(choiceFields);

/** The further choices last as long as the output that they were made with. */
const madeWith = new WeakMap<Output, Choices>();

export function choicesOf({ value }: Signal<Output>): Choices {
  return madeWith.get(value) ?? choicesType.read(value, '');
}

export function setChoices(output: Signal<Output>, choices: Choices): void {
  const { setFor: _, meshCells: _cells, meshSize: _size, ...shared } = choices;
  madeWith.set(shared, choices);
  output.set(shared);
}
