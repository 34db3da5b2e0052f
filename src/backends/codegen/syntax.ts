// The typed syntax tree of `shaders/library.glsl`. The build makes it (scripts/translate), and print.ts prints it.
import type { TypeName } from './types.ts';

export interface Variable {
  name: string;
  type: TypeName;
}

export type Expression = { type: TypeName } & (
  | { kind: 'literal'; token: string }
  // A parameter or a variable of the function around it.
  | { kind: 'local'; name: string }
  // A constant or a uniform of the library.
  | { kind: 'global'; name: string }
  | { kind: 'item'; table: string; index: Expression }
  | { kind: 'parentheses' | 'negate'; value: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'ternary'; condition: Expression; yes: Expression; no: Expression }
  // A `call` is of one of the library's functions, and a `builtIn` of one of GLSL's.
  | { kind: 'call' | 'builtIn'; name: string; args: Expression[] }
  | { kind: 'construct'; args: Expression[] }
  | { kind: 'member' | 'swizzle'; value: Expression; name: string }
);

/** A statement that may also stand in the head of a `for`. An assignment's `operator` is `+` for `+=`, and empty for `=`. */
export type SimpleStatement =
  | { kind: 'declare'; variable: Variable; value?: Expression; changes: boolean }
  | { kind: 'assign'; target: Expression; operator: string; value: Expression }
  | { kind: 'increment'; target: Expression };

export type Statement = {
  /** The lines of comment above it. An empty one is a blank line. */
  above?: string[];
} & (
  | SimpleStatement
  | { kind: 'return'; value: Expression }
  | { kind: 'if'; condition: Expression; yes: Statement[]; no: Statement[] }
  // An `if` on the constant `name`. Linking keeps one branch, without its braces.
  | { kind: 'switch'; name: string; yes: Statement[]; no: Statement[] }
  | { kind: 'for'; start: SimpleStatement; condition: Expression; next: SimpleStatement; body: Statement[] }
);

/** One top-level name. `type` is that of a function's result, or of a table's items. */
export type Declaration = { comments: string[] } & (
  | { kind: 'function'; type: TypeName; parameters: Variable[]; body: Statement[] }
  // A function with no body, in whose place the linker's caller names one of its own.
  | { kind: 'slot' }
  // A member that names a switch in `when` is there only while that is on.
  | { kind: 'struct'; members: (Variable & { when?: string })[] }
  | { kind: 'constant'; type: TypeName; value: Expression }
  // A `table` is a uniform array.
  | { kind: 'uniform' | 'table'; type: TypeName }
);

export type Library = Record<string, Declaration | undefined>;
