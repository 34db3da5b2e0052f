// An ES module of nodes for three.js's WebGPURenderer. It holds the functions in both WGSL and GLSL, and each node
// calls those of the back end that builds it. So the maths is the same code that the other languages' tests run.
import { reliefOf } from '../../../recipe/graph/material.ts';
import { hashText } from '../../../util/hash.ts';
import { DIALECTS } from '../dialects/index.ts';
import type { Variable } from '../syntax.ts';
import { sizeOf, vectorOf } from '../types.ts';
import { functionsOf } from './functions.ts';
import { MEMBERS } from './material.ts';
import { checkUniformName, openParameters } from './parameters.ts';
import type { ShaderRequest } from './request.ts';

const BACK_ENDS = ['wgsl', 'glsl'] as const;
type BackEnd = (typeof BACK_ENDS)[number];

/** three.js cannot read a struct that it did not declare, so a material's 16 numbers come back as a matrix's columns. */
const COLUMNS: (keyof typeof MEMBERS)[][] = [
  ['color', 'opacity'],
  ['emission', 'height'],
  ['gradient', 'roughness'],
  ['normal', 'metallic'],
];

const NATIVE = `/** A function of nodes, from its source for each back end. */
function native(wgsl, glsl) {
  const [onWebGpu, onWebGl] = [TSL.wgslFn(wgsl, [WGSL]), TSL.glslFn(glsl, [GLSL])];
  return (...args) => TSL.Fn((builder) => (builder.renderer.backend.isWebGPUBackend ? onWebGpu : onWebGl)(...args))();
}`;

/** A call of `native` for a function that hands its parameters on to `callee`. `wgslFn` takes one function alone. */
function nativeCode(callee: string, parameters: Variable[], type: string): string {
  const sources = BACK_ENDS.map((language) => {
    const dialect = DIALECTS[language];
    const call = `${callee}(${parameters.map(({ name }) => name).join(', ')})`;
    if (type !== 'material')
      return `${dialect.signature({ name: `${callee}Node`, type }, parameters)} { return ${call}; }`;
    const matrix = language === 'wgsl' ? 'mat4x4<f32>' : 'mat4';
    const columns = COLUMNS.map(([three, one]) => `${dialect.type('vec4')}(m.${three}, m.${one})`);
    return `${dialect.signature({ name: `${callee}Node`, type: matrix }, parameters)} {
    ${dialect.local({ name: 'm', type: callee.replace(/material$/, 'Material') }, call, false)};
    return ${matrix}(${columns.join(', ')});
  }`;
  });
  return `native(\n${sources.map((source) => `  \`${source}\`,\n`).join('')})`;
}

export function tslCode(request: ShaderRequest): string {
  const { recipe, name, open, promised } = request;
  // Modules may share a name, so in the shader each has a prefix of its own.
  const prefix = `pollen${hashText(JSON.stringify({ ...request, program: undefined }))}`;
  const inner = {
    ...request,
    name: prefix,
    promised: [
      ...promised.map((each) => prefix + each.slice(name.length)),
      `${prefix}_materialNode`,
      `${prefix}_colorNode`,
    ],
    uniforms: false,
    arguments: true,
  };
  const library = (language: BackEnd): string => functionsOf(inner, language).code.replace(/^ *\/\/.*\n/gm, '');

  const vector = vectorOf('float', recipe.dimensions);
  const parameters = [{ name: 'u', type: vector }, ...open.map((_, i) => ({ name: `p${i}`, type: 'float' }))];
  const nodes = open.map((key) => `${name}_${key}`);
  const moreTaken = request.arguments ? nodes.map((node) => `, ${node}`).join('') : '';
  const moreGiven = nodes.map((node) => `, ${request.arguments ? `TSL.float(${node})` : node}`).join('');
  const [taken, given] = [`u${moreTaken}`, `TSL.${vector}(u)${moreGiven}`];
  const uniforms = openParameters(request).map(({ key, value }, i) => {
    if (request.uniforms) checkUniformName(name, key, !promised.includes(nodes[i]));
    return `export const ${nodes[i]} = TSL.uniform(${value});`;
  });
  const members = COLUMNS.flatMap((column, i) =>
    column.map((member) => `    ${member}: packed.element(${i}).${sizeOf(MEMBERS[member]) > 1 ? 'xyz' : 'w'},\n`),
  );

  const parts = [
    "import * as TSL from 'three/tsl';",
    `const WGSL = TSL.code(\`\n${library('wgsl')}\n\`);`,
    `const GLSL = TSL.code(\`\n${library('glsl')}\n\`);`,
    NATIVE,
    request.uniforms && uniforms.join('\n'),
    `const VALUE = ${nativeCode(prefix, parameters, 'float')};`,
    `export const ${name} = (${taken}) => VALUE(${given});`,
    request.ramp &&
      `const COLOR = ${nativeCode(`${prefix}_color`, [{ name: 'value', type: 'float' }, ...parameters.slice(1)], 'vec4')};`,
    request.ramp && `export const ${name}_color = (value${moreTaken}) => COLOR(TSL.float(value)${moreGiven});`,
    request.material && `const MATERIAL = ${nativeCode(`${prefix}_material`, parameters, 'material')};`,
    request.material && `export const ${name}_RELIEF = ${reliefOf(recipe)};`,
    request.material &&
      `export function ${name}_material(${taken}) {
  const packed = MATERIAL(${given}).toVar();
  return {\n${members.join('')}  };
}`,
  ];
  return parts.filter(Boolean).join('\n\n');
}
