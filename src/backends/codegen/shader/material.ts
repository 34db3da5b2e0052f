// An exported material. The height's code is in one function, which the material calls in a loop for its gradient, so
// a compiler inlines it once. That function also returns the nodes that the rest of the material shares with the height.
import { INPUT_COUNT, OUTPUTS, type Output, type Program } from '../../../compiler/program.ts';
import { type Linker, OWN_NAME } from '../link.ts';
import { floatLiteral } from '../literals.ts';
import { functionCode, loopCode } from '../steps.ts';
import type { Variable } from '../syntax.ts';
import { vectorOf } from '../types.ts';
import type { BodyPrinter } from './body.ts';

/** The height comes first. Occlusion is measured from many heights, so a shader has none. */
export const MATERIAL_OUTPUTS: readonly Output[] = OUTPUTS.filter((output) => output !== 'occlusion');

/** The members of `<name>_Material`. */
export const MEMBERS = {
  height: 'float',
  color: 'vec3',
  opacity: 'float',
  roughness: 'float',
  metallic: 'float',
  emission: 'vec3',
  gradient: 'vec3',
  normal: 'vec3',
};

export interface MaterialJob {
  name: string;
  program: Program;
  dimensions: number;
  relief: number;
  normalStep: number;
  /** Those of every function: `u`, and any of the graph's. */
  parameters: Variable[];
}

/** For each step, whether the height needs it. */
function heightSteps({ steps, outputs: [height] }: Program): boolean[] {
  const isNeeded = steps.map((_, index) => index === height);
  for (let index = height; index >= 0; index--)
    if (isNeeded[index]) for (const arg of steps[index].args) isNeeded[arg] = true;
  return isNeeded;
}

/** Defines the function of the height's steps. `members` names the member of its result for each step that is shared. */
function defineNodes(linker: Linker, printer: BodyPrinter, { program, parameters }: MaterialJob, inHeight: boolean[]) {
  const { dialect, naming } = linker;
  const { steps, outputs } = program;
  const readLater = [...outputs, ...steps.flatMap(({ args }, index) => (inHeight[index] ? [] : args))];
  const isWorkedOut = (step: number): boolean => step >= INPUT_COUNT && steps[step].op !== 'number';
  const shared = [
    ...new Set([
      outputs[0],
      ...readLater.filter((step) => inHeight[step] && printer.varies[step] && isWorkedOut(step)),
    ]),
  ];
  const { lines, outputs: values } = printer.print(shared, inHeight);
  // A named step has a variable, whose name is sure to be allowed.
  const names = shared.map((step, i) => (i === 0 ? 'height' : steps[step].name ? values[i] : `step${step}`));
  const type = linker.define(
    'Nodes',
    dialect.struct(
      OWN_NAME,
      names.map((name) => ({ name, type: 'float' })),
    ),
  );
  const nodes = naming.local('nodes');
  const body = [
    ...lines,
    `${dialect.local({ name: nodes, type }, undefined, true)};`,
    ...names.map((name, i) => `${nodes}.${name} = ${values[i]};`),
    `return ${nodes};`,
  ];
  const comment = '// The height, and the nodes on the way to it that the rest of the material reads.';
  const name = linker.define('heightNodes', functionCode(linker, OWN_NAME, parameters, body, type), [comment]);
  return { name, type, members: new Map(shared.map((step, i) => [step, `${nodes}.${names[i]}`])) };
}

/** The declarations of the function `name`, and of `<name>_material` and all that is promised with it. */
export function materialCode(linker: Linker, printer: BodyPrinter, job: MaterialJob): string[] {
  const { dialect, naming } = linker;
  const { name, program, dimensions, parameters } = job;
  const inHeight = heightSteps(program);
  const heightNodes = defineNodes(linker, printer, job, inHeight);
  const [u, nodes, tap, sum, result] = ['u', 'nodes', 'tap', 'differences', 'result'].map(naming.local);
  const nodesAt = (point: string): string =>
    `${heightNodes.name}(${[point, ...parameters.slice(1).map((each) => each.name)].join(', ')})`;
  const vec3 = (...parts: string[]): string => `${dialect.type('vec3')}(${parts.join(', ')})`;

  const axes = [0, 1, 2].slice(0, dimensions);
  const sides = axes.flatMap((axis) => [1, -1].map((sign) => [0, 1, 2, 3].map((each) => (each === axis ? sign : 0))));
  const comment = '// Either side of u along each axis, and last u itself.';
  const side = `${linker.defineTable('TAPS', 'vec4', [...sides.flat(), 0, 0, 0, 0], [comment])}[${tap}]`;
  const offset = `${floatLiteral(job.normalStep)} * ${side}${vectorOf('float', dimensions) === 'vec4' ? '' : `.${'xyz'.slice(0, dimensions)}`}`;
  const taps = loopCode(linker, 'tap', '0', String(sides.length + 1), [
    `${nodes} = ${nodesAt(`${u} + ${offset}`)};`,
    `${sum} += ${nodes}.height * ${side}.xyz;`,
  ]);

  const rest = printer.print(
    program.outputs,
    inHeight.map((isIn) => !isIn),
    heightNodes.members,
  );
  const output = (which: Output): string => rest.outputs[MATERIAL_OUTPUTS.indexOf(which)];
  const [type, relief] = [`${name}_Material`, `${name}_RELIEF`];
  const values: Record<keyof typeof MEMBERS, string> = {
    height: output('value'),
    color: vec3(output('red'), output('green'), output('blue')),
    opacity: output('opacity'),
    roughness: output('roughness'),
    metallic: output('metallic'),
    emission: vec3(output('emissionRed'), output('emissionGreen'), output('emissionBlue')),
    gradient: `${floatLiteral(0.5 / job.normalStep)} * ${sum}`,
    normal: `normalize(${vec3(`-${relief} * ${result}.gradient.xy`, '1.0')})`,
  };
  const body = [
    `${dialect.local({ name: nodes, type: heightNodes.type }, undefined, true)};`,
    `${dialect.local({ name: sum, type: 'vec3' }, vec3('0.0', '0.0', '0.0'), true)};`,
    ...taps,
    ...rest.lines,
    `${dialect.local({ name: result, type }, undefined, true)};`,
    ...Object.entries(values).map(([member, value]) => `${result}.${member} = ${value};`),
    `return ${result};`,
  ];
  return [
    functionCode(linker, name, parameters, [`return ${nodesAt(u)}.height;`]),
    dialect.constant({ name: relief, type: 'float' }, floatLiteral(job.relief)),
    dialect.struct(
      type,
      Object.entries(MEMBERS).map(([member, of]) => ({ name: member, type: of })),
    ),
    functionCode(linker, `${name}_material`, parameters, body, type),
  ];
}
