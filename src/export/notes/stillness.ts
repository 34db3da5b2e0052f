import { compile } from '../../compiler/compile.ts';
import { type Program, Z } from '../../compiler/program.ts';
import type { Note } from '../../notes/note.ts';
import { hasDepth, hasNodes } from '../../recipe/traits.ts';
import type { ImagePlan } from '../plan/image.ts';
import { partsOf } from './advice.ts';

/**
 * Whether any output may depend on z. Sums are followed exactly, because a z can cancel: on a sphere, `globe` measures
 * from the ball's middle, which moves along z with the point.
 */
function changesWithZ({ steps, outputs }: Program): boolean {
  /** Each step's derivative along z, or NaN where that is not one number. */
  const slopes: number[] = [];
  for (const [index, { op, args }] of steps.entries()) {
    const [a, b] = args.map((arg) => slopes[arg]);
    const isZero = (arg: number): boolean => steps[arg].op === 'number' && steps[arg].value === 0;
    if (op === 'input') slopes.push(Number(index === Z));
    else if (op === 'add') slopes.push(a + b);
    else if (op === 'subtract') slopes.push(a - b);
    else if (op === 'multiply' && args.some(isZero)) slopes.push(0);
    else slopes.push(args.every((arg) => slopes[arg] === 0) ? 0 : Number.NaN);
  }
  return outputs.some((output) => slopes[output] !== 0);
}

/** A graph takes z, and so may have frames or slices, even if none of its nodes makes use of that. */
export function stillNote(plan: ImagePlan, isAnimation: boolean): Note | undefined {
  const { slicing, outputs, world } = plan;
  if (!slicing || slicing.count === 1) return undefined;
  const isSphere = world.projection === 'sphere';
  const moves = partsOf(plan).some(({ field }) =>
    hasNodes(field) ? changesWithZ(compile(field, { outputs, isSphere })) : hasDepth(field),
  );
  if (moves) return undefined;
  return {
    finding: isAnimation
      ? 'the frames are all the same, since the graph does not change with time, which is z'
      : 'the slices are all the same, since the graph does not change along z',
    advice: 'give a noise node 3 dimensions, or use z in a formula (an image node, such as a blur, is made at z = 0)',
  };
}
