// The linker: it specialises the library's declarations for a recipe, and gathers those that a shader uses.
import library from 'virtual:shader-library';
import type { Dialect } from './dialects/dialect.ts';
import { literal, tableCode } from './literals.ts';
import { type Context, printDeclaration } from './print.ts';
import type { TypeName } from './types.ts';

/**
 * What to put for a name: the value of a constant, a switch or a uniform, where vectors and arrays are flat lists of
 * their numbers; or the name of the function that fills a slot. A switch that is left out is off.
 */
export type Choices = Record<string, boolean | number | number[] | string>;

export interface Naming {
  /** A new name at the top level. It is never asked for the same one twice. */
  global(name: string): string;
  local(name: string): string;
  /** How the code reads a uniform, which the caller declares. */
  uniform(name: string): string;
}

/** Stands for a declaration's own name, until it is known whether the same code is there already. */
export const OWN_NAME = '@';

export class Linker {
  readonly dialect: Dialect;
  readonly naming: Naming;
  /** The uniforms that the code reads, and their types. */
  readonly uniforms = new Map<string, TypeName>();
  private readonly constants: string[] = [];
  private readonly functionsAndStructs: string[] = [];
  /** For each set of choices, what the library's names have been linked as. */
  private readonly linked = new Map<Choices, Map<string, string>>();
  /** For each name that was wanted, the names that its different codes got. */
  private readonly variants = new Map<string, Map<string, string>>();

  constructor(dialect: Dialect, naming: Naming) {
    this.dialect = dialect;
    this.naming = naming;
  }

  /** Declarations, each after those that it uses. */
  get code(): string {
    return [this.constants.join('\n'), ...this.functionsAndStructs].filter(Boolean).join('\n\n');
  }

  /** Links a name of the library as these choices make it, with all that it uses, and gives what to call it by. */
  use(name: string, choices: Choices): string {
    const known = this.linked.get(choices) ?? new Map<string, string>();
    this.linked.set(choices, known);
    const linked = known.get(name) ?? this.link(name, choices);
    known.set(name, linked);
    return linked;
  }

  /** Adds a function or a struct that calls itself `OWN_NAME`, unless it is there, and gives the name that it got. */
  define(wanted: string, code: string, comments: string[] = []): string {
    return this.add(this.functionsAndStructs, wanted, code, comments);
  }

  /** Adds a constant array of this type, unless it is there, and gives the name that it got. */
  defineTable(wanted: string, type: TypeName, numbers: number[], comments: string[] = []): string {
    return this.add(this.constants, wanted, tableCode(this.dialect, { name: OWN_NAME, type }, numbers), comments);
  }

  private add(section: string[], wanted: string, code: string, comments: string[]): string {
    const variants = this.variants.get(wanted) ?? new Map<string, string>();
    let name = variants.get(code);
    if (!name) {
      name = this.naming.global(variants.size > 0 ? `${wanted}_v${variants.size + 1}` : wanted);
      this.variants.set(wanted, variants.set(code, name));
      section.push([...comments, code.replace(OWN_NAME, name)].join('\n'));
    }
    return name;
  }

  private link(name: string, choices: Choices): string {
    const { dialect, naming } = this;
    const [node, choice] = [library[name], choices[name]];
    if (!node) throw new Error(`shaders/library.glsl does not declare ${name}`);
    if (typeof choice === 'string') return choice;
    const context: Context = {
      dialect,
      global: (used) => this.use(used, choices),
      local: naming.local,
      isOn: (switchName) => Boolean(choices[switchName]),
    };
    if (node.kind === 'slot') throw new Error(`No function was chosen for ${name}`);
    if (node.kind === 'function' || node.kind === 'struct')
      return this.define(name, printDeclaration(context, OWN_NAME, node), node.comments);

    const { type, comments } = node;
    if (choice !== undefined) {
      const numbers = [choice].flat() as number[];
      if (node.kind === 'table') return this.defineTable(name, type, numbers, comments);
      const code = dialect.constant({ name: OWN_NAME, type }, literal(dialect, type, numbers));
      return this.add(this.constants, name, code, comments);
    }
    if (node.kind === 'constant')
      return this.add(this.constants, name, printDeclaration(context, OWN_NAME, node), comments);
    this.uniforms.set(name, type);
    return naming.uniform(name);
  }
}
