// A move such as `warp` shifts the heights, but a material reads its nodes where they were. So when the output is moved,
// each of the material's formulas is put inside the same call, and from then on it follows that node.
import { MOVES } from '../../recipe/formula/library/moves.ts';
import { parseFormula, replaceWords } from '../../recipe/formula/parse.ts';
import type { GraphRecipe } from '../../recipe/graph/nodes.ts';
import { plainWord } from '../../recipe/spelling.ts';
import { rewriteMaterial, upstreamOf } from './edits.ts';
import { leavesOf } from './formula.ts';

/** A formula that is one call of a move, cut around the field that it moves. */
interface Move {
  field: string;
  /** Is equal for two calls that move their fields alike. */
  key: string;
  around(field: string): string;
}

function moveIn(formula: unknown): Move | undefined {
  if (typeof formula !== 'string') return undefined;
  const root = parseFormula(formula);
  if (root.type !== 'call' || !Object.hasOwn(MOVES, plainWord(root.name))) return undefined;
  const [{ start, end }] = root.args;
  const around = (field: string): string => formula.slice(0, start) + field + formula.slice(end);
  return { field: formula.slice(start, end), key: around('').replace(/\s/g, '').toLowerCase(), around };
}

/** The formula with `next`, or with nothing, in place of the move `old`, which may lie within other moves. */
function replaceMove(formula: string, old: Move, next: Move | undefined): string {
  const move = moveIn(formula);
  if (!move) return formula;
  if (move.key !== old.key) return move.around(replaceMove(move.field, old, next));
  return next?.around(move.field) ?? move.field;
}

/** Brings a draft's material into step with what an edit has done to the moves that its output is made from. */
export function followMoves(before: GraphRecipe, draft: GraphRecipe): void {
  if (!before.material || !draft.material) return;
  const upstream = upstreamOf(draft, [draft.output]);
  const keys = [...upstream].map((name) => moveIn(draft.nodes[name])?.key);
  for (const name of upstreamOf(before, [before.output])) {
    const old = moveIn(before.nodes[name]);
    if (!old || keys.includes(old.key)) continue;
    const next = upstream.has(name) ? moveIn(draft.nodes[name]) : undefined;
    // A node that has become some other formula may still move the heights, so the material stays as it is.
    if (next || !upstream.has(name)) rewriteMaterial(draft, (formula) => replaceMove(formula, old, next));
  }

  const added = moveIn(draft.nodes[draft.output]);
  if (added?.field !== before.output) return;
  rewriteMaterial(draft, (formula) => {
    const isUniform =
      !formula.includes('(') &&
      leavesOf(formula).every((leaf) => leaf.isNumber || Object.hasOwn(draft.params, leaf.text));
    if (isUniform || formula === draft.output) return formula;
    // Those that read the old output have been handed the moved one, and must not be moved twice.
    return added.around(replaceWords(formula, (word) => (word === draft.output ? before.output : word)));
  });
}
