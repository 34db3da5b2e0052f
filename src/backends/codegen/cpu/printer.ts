// Prints scalar code in one language, and gathers the routines and tables that it uses.
import { constant, type Routine, type Statement, type Table, type Value, type Variable } from './ir.ts';
import { type Code, type CpuLanguage, PRECEDENCE, within } from './languages/language.ts';

const { choice, logic, comparison, bits, sum, product, unary, primary } = PRECEDENCE;

/** For each operator, its own precedence, and the least that its left and right sides may have without parentheses. */
function precedencesOf(operator: string): [number, number, number] {
  if (operator === '+' || operator === '-') return [sum, sum, product];
  if ('*/%'.includes(operator)) return [product, product, unary];
  // Languages rank these differently, and compilers warn of them bare.
  if (['&', '|', '^', '<<', '>>'].includes(operator)) return [bits, unary, unary];
  return operator === '&&' || operator === '||' ? [logic, comparison, comparison] : [comparison, sum, sum];
}

const LINE_WIDTH = 120;
const TABLE_WIDTH = 100;

/** Joins pieces with spaces, into as few lines of this width as they fit in. */
function filled(pieces: string[], width: number): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    const fits = lines.length > 0 && lines[lines.length - 1].length + piece.length < width;
    lines.push(fits ? `${lines.pop()} ${piece}` : piece);
  }
  return lines;
}

function unique(wanted: string, isTaken: (name: string) => boolean): string {
  // C++ keeps two underscores in a row for itself, and C# has a limit on length.
  const stem = wanted.replace(/_+/g, '_').slice(0, 160);
  let name = stem;
  for (let count = 2; isTaken(name); count++) name = `${stem}${/\d$/.test(stem) ? '_' : ''}${count}`;
  return name;
}

/** Breaks a long line of code after commas. They all lie within brackets, where every language allows that. */
export function wrapped(line: string): string {
  const [margin] = /^\s*/.exec(line) as string[];
  if (line.length <= LINE_WIDTH || /^\s*(\/\/|#)/.test(line)) return line;
  const hanging = margin + (margin.startsWith('\t') || line.endsWith(':') ? '\t\t' : ' '.repeat(8));
  return filled(line.split(/(?<=,) /), LINE_WIDTH - hanging.length).join(`\n${hanging}`);
}

export class Printer {
  private readonly language: CpuLanguage;
  private readonly prefix: string;
  private readonly tables: string[] = [];
  private readonly routines: string[] = [];
  private readonly globals = new Map<object, string>();
  private readonly globalNames: Set<string>;
  /** Those of every function so far, which no later global may take. */
  private readonly localNames = new Set<string>();
  private scope = { locals: new Map<Variable, string>(), names: new Set<string>() };

  /** `prefix` is the file's name, and `promised` are the names that its users call. */
  constructor(language: CpuLanguage, prefix: string, promised: string[]) {
    this.language = language;
    this.prefix = prefix;
    this.globalNames = new Set(promised);
  }

  /** The tables and the routines that have been used, each after all that it uses. */
  get helpers(): string[] {
    return [this.tables.join('\n'), ...this.routines].filter(Boolean);
  }

  /** A new name at the top level. */
  global(wanted: string, kind: 'routine' | 'table'): string {
    const { language, globalNames, localNames } = this;
    const isTaken = (name: string): boolean =>
      globalNames.has(name) || localNames.has(name) || language.isReserved(name);
    const name = unique(language.helperName(this.prefix, wanted, kind), isTaken);
    globalNames.add(name);
    return name;
  }

  local(variable: Variable): string {
    const { locals, names } = this.scope;
    let name = locals.get(variable);
    if (name) return name;
    const wanted = variable.axis ? `${variable.name}_${variable.axis}` : variable.name;
    name = unique(
      this.language.isReserved(wanted) ? `${wanted}_` : wanted,
      (each) => names.has(each) || this.globalNames.has(each) || this.language.isReserved(each),
    );
    locals.set(variable, name);
    names.add(name);
    this.localNames.add(name);
    return name;
  }

  /** Runs `print` for a new function, whose variables get their names afresh. */
  inFunction<Result>(print: () => Result): Result {
    const outer = this.scope;
    this.scope = { locals: new Map(), names: new Set() };
    const result = print();
    this.scope = outer;
    return result;
  }

  parameters(variables: Variable[]): string[] {
    return variables.map((variable) => this.language.parameter(variable.type, this.local(variable)));
  }

  text(value: Value): string {
    return this.code(this.language.rewrite?.(value) ?? value).text;
  }

  lines(block: Statement[]): string[] {
    return block.flatMap((statement) => this.statement(statement));
  }

  private statement(statement: Statement): string[] {
    const { language } = this;
    const [first, second] = statement.args.map((arg) => this.text(arg));
    switch (statement.kind) {
      case 'declare':
        return [language.declare(statement.variable.type, this.local(statement.variable), first) + language.end];
      case 'assign':
        return [`${this.local(statement.variable)} = ${first}${language.end}`];
      case 'store':
        return [`${this.local(statement.array)}[${first}] = ${second}${language.end}`];
      case 'return':
        return [`return ${first}${language.end}`];
      case 'if':
        return language.branch(first, this.lines(statement.blocks[0]), this.lines(statement.blocks[1]));
      case 'for': {
        const counter = this.local(statement.variable);
        const body = this.lines(statement.blocks[0]);
        // The next loop may count by the same name.
        this.scope.names.delete(counter);
        return language.loop(counter, first, second, body);
      }
    }
  }

  private code(value: Value): Code {
    const { language } = this;
    if (value.kind === 'variable') return { text: this.local(value), precedence: primary };
    if (value.kind === 'constant') {
      const text = language.constant(value.type, value.value);
      return { text, precedence: text.startsWith('-') ? unary : primary };
    }
    const args = value.args.map((arg) => this.code(arg));
    const [a, b] = args;
    if (value.kind === 'item') {
      const array = value.array.kind === 'table' ? this.table(value.array) : this.local(value.array);
      return { text: `${array}[${a.text}]`, precedence: primary };
    }
    if (value.kind === 'call') {
      const { callee } = value;
      const name =
        typeof callee === 'string' ? language.maths[callee] : (language.maths[callee.name] ?? this.routine(callee));
      return { text: `${name}(${args.map(({ text }) => text).join(', ')})`, precedence: primary };
    }
    if (value.op === 'negate') return { text: `-${within(a, primary)}`, precedence: unary };
    if (value.op === 'convert') return language.convert(a, value.args[0].type, value.type);
    if (value.op === 'select') {
      const [condition, yes, no] = args.map((arg) => within(arg, logic));
      return { text: language.select(condition, yes, no), precedence: choice };
    }
    const [precedence, left, right] = precedencesOf(value.op);
    return { text: `${within(a, left)} ${value.op} ${within(b, right)}`, precedence };
  }

  private once(helper: Table | Routine, kind: 'routine' | 'table', print: (name: string) => void): string {
    if (!this.globals.has(helper)) {
      this.globals.set(helper, this.global(helper.name, kind));
      print(this.globals.get(helper) as string);
    }
    return this.globals.get(helper) as string;
  }

  private table(table: Table): string {
    return this.once(table, 'table', (name) => {
      const items = table.numbers.map((number) => `${this.text(constant(table.type, number))},`);
      const rows = filled(items, TABLE_WIDTH);
      this.tables.push(this.language.table(table.type, name, rows).join('\n'));
    });
  }

  private routine(routine: Routine): string {
    const { language } = this;
    return this.once(routine, 'routine', (name) => {
      const lines = this.inFunction(() =>
        language.routine(routine.type, name, this.parameters(routine.parameters), this.lines(routine.body)),
      );
      const comments = routine.comments.map((line) => line.replace('//', language.comment));
      this.routines.push([...comments, ...lines].join('\n'));
    });
  }
}
