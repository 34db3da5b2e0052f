// What goes around an exported shader's code: the comment that says how to call it, and an include guard.
import { hashText } from '../../../util/hash.ts';
import { describe } from '../description.ts';
import { DIALECTS, type ShadingLanguage } from '../dialects/index.ts';
import type { Variable } from '../syntax.ts';
import { vectorOf } from '../types.ts';
import { openParameters, valueAdvice } from './parameters.ts';
import type { Language, ShaderRequest } from './request.ts';

const ADVICE: Record<Language, string> = {
  glsl: 'GLSL ES 3.00 or later. Paste it after "precision highp float;" and "precision highp int;".',
  wgsl: 'WGSL. Paste it into a module, after any enable, requires or diagnostic lines.',
  hlsl: 'HLSL, shader model 4 or later. Save it as an include file for Unity or Unreal.',
  godot: 'Godot 4. Paste it above the functions that call it, or save it as a .gdshaderinc file.',
  gdshader: 'A whole shader for Godot 4. Save it as a .gdshader file, and give it to a ShaderMaterial.',
  tsl: "A module for three.js's WebGPURenderer, on either back end. Its functions take and give nodes.",
};

export function header(request: ShaderRequest): string {
  const { recipe, language, name, aspect } = request;
  const { signature } = DIALECTS[language === 'gdshader' || language === 'tsl' ? 'glsl' : language];
  const { dimensions } = recipe;
  const { title, range, notes } = describe(recipe, aspect);
  const args = request.arguments ? openParameters(request) : [];
  const parameters: Variable[] = [
    { name: 'u', type: vectorOf('float', dimensions) },
    ...args.map(({ key }) => ({ name: key, type: 'float' })),
  ];
  const ramp = [
    signature({ name: `${name}_color`, type: 'vec4' }, [{ name: 'value', type: 'float' }, ...parameters.slice(1)]),
    "  A value's colour on the ramp: sRGB, with straight alpha.",
  ];
  const material = [
    signature({ name: `${name}_material`, type: language === 'tsl' ? 'Object' : `${name}_Material` }, parameters),
    '  The material at u: height, color, opacity, roughness, metallic, emission, gradient and normal.',
    "  Colours are sRGB. The gradient is the height's, along x, y and z. The normal is in tangent space, with y up,",
    `  for a surface on which a height of 1 stands ${name}_RELIEF high.`,
  ];
  const lines = [
    title,
    ADVICE[language],
    '',
    signature({ name, type: 'float' }, parameters),
    `  The value at texture coordinate u${range}.`,
    `  u runs from 0 to 1 across the image, with y up${dimensions > 2 ? '; z is the slice or the time' : ''}.`,
    ...notes,
    ...args.map((parameter) => `  ${parameter.key}: ${valueAdvice(parameter)}`),
    ...(request.ramp ? ramp : []),
    ...(request.material ? material : []),
  ];
  return lines.map((line) => `// ${line}`.trimEnd()).join('\n');
}

/**
 * Lets an include file be included twice, as Unity's Shader Graph does for each node. The guard holds a hash of the
 * code, so that two different recipes under one name still clash, and one is not dropped in silence.
 */
export function guarded(code: string, language: ShadingLanguage, name: string): string {
  if (language !== 'hlsl' && language !== 'godot') return code;
  const guard = `${name}_included${hashText(code)}`.toUpperCase();
  return `#ifndef ${guard}\n#define ${guard}\n\n${code}\n\n#endif`;
}
