import { INPUT_COUNT, type Program } from './program.ts';

/** Dead-code elimination: the program without the steps that none of its outputs needs. */
export function prune(program: Program): Program {
  const { steps, outputs } = program;
  const isLive = steps.map((_, index) => index < INPUT_COUNT);
  for (const output of outputs) isLive[output] = true;
  for (let index = steps.length - 1; index >= 0; index--) {
    if (isLive[index]) for (const arg of steps[index].args) isLive[arg] = true;
  }
  let count = 0;
  const newIndices = isLive.map((live) => (live ? count++ : -1));
  const renumber = (step: number): number => newIndices[step];
  return {
    ...program,
    steps: steps.filter((_, index) => isLive[index]).map((step) => ({ ...step, args: step.args.map(renumber) })),
    outputs: outputs.map(renumber),
  };
}
