// The functions of an exported shader, in one shading language.
import { reliefOf } from '../../../recipe/graph/material.ts';
import { resolveRamp } from '../../../recipe/ramps.ts';
import { valueRange } from '../../../recipe/traits.ts';
import { DIALECTS, type ShadingLanguage } from '../dialects/index.ts';
import { Linker, type Naming } from '../link.ts';
import { exportNaming } from '../naming.ts';
import { functionCode } from '../steps.ts';
import type { Variable } from '../syntax.ts';
import { vectorOf } from '../types.ts';
import { BodyPrinter } from './body.ts';
import { materialCode } from './material.ts';
import { declareUniforms, openParameters } from './parameters.ts';
import { linkRamp } from './ramp.ts';
import type { ShaderRequest } from './request.ts';

/** No parameter changes a ramp, but it takes `args` too, so that all of a file's functions are called alike. */
function rampCode(linker: Linker, { recipe, name }: ShaderRequest, args: Variable[]): string {
  const value = linker.naming.local('value');
  const position = valueRange(recipe)[0] < 0 ? `0.5 * ${value} + 0.5` : value;
  const line = `return ${linkRamp(linker, resolveRamp(recipe.ramp))}(${position});`;
  return functionCode(linker, `${name}_color`, [{ name: value, type: 'float' }, ...args], [line], 'vec4');
}

/** `naming` gives further names that keep clear of those in the code. */
export function functionsOf(request: ShaderRequest, language: ShadingLanguage): { code: string; naming: Naming } {
  const { recipe, program, name, aspect, normalStep } = request;
  const { dimensions } = recipe;
  const naming = exportNaming(name, language, request.promised);
  const linker = new Linker(DIALECTS[language], naming);
  const names = new Map(request.open.map((key) => [key, naming.global(key)]));
  const uniforms = request.uniforms ? declareUniforms(openParameters(request), names, language, name) : '';
  const parameters = [
    { name: naming.local('u'), type: vectorOf('float', dimensions) },
    ...(request.arguments ? [...names.values()].map((each) => ({ name: each, type: 'float' })) : []),
  ];
  const ramp = request.ramp ? rampCode(linker, request, parameters.slice(1)) : '';
  const printer = new BodyPrinter(linker, program, dimensions, aspect, names);
  const entries = request.material
    ? materialCode(linker, printer, { name, program, dimensions, relief: reliefOf(recipe), normalStep, parameters })
    : [functionCode(linker, name, parameters, printer.valueLines())];
  return { code: [uniforms, linker.code, ramp, ...entries].filter(Boolean).join('\n\n'), naming };
}
