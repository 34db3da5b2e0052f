// Lowering is plain recursion, but a chain of a thousand nodes would overflow the call stack. So a node that is reached
// too deep is postponed: the stack unwinds, the node is lowered from the top, and the work that wanted it starts again
// and finds it memoized.
import type { Budget } from './builder.ts';

/** The parts of formulas that may be open around a node. One formula's own depth, up to 2000, comes on top. */
const MAX_DEPTH = 300;

let depth = 0;

class Postponed {
  readonly resume: () => void;

  constructor(resume: () => void) {
    this.resume = resume;
  }
}

/** Counts a level of recursion in, with 1, or out, with -1. */
export function deepen(levels: 1 | -1): void {
  depth += levels;
}

/** Unwinds the stack if it is too deep to lower another node. `lowerNode` then runs first, and must be memoized. */
export function postponeIfDeep(budget: Budget, lowerNode: () => void): void {
  if (depth <= MAX_DEPTH) return;
  const { trail } = budget;
  throw new Postponed(() => {
    budget.trail = [...trail];
    lowerNode();
  });
}

/** Runs `lowerOutput`, after whatever it postpones. */
export function fromTheTop(budget: Budget, lowerOutput: () => number): number {
  const postponed: Postponed[] = [];
  while (true) {
    [depth, budget.trail] = [0, []];
    try {
      if (postponed.length === 0) return lowerOutput();
      postponed[postponed.length - 1].resume();
      postponed.pop();
    } catch (thrown) {
      if (!(thrown instanceof Postponed)) throw thrown;
      postponed.push(thrown);
    }
  }
}
