// A whole spatial shader for Godot, which lights a mesh as the ORMMaterial3D of the recipe's maps does.
import { compile } from '../../../compiler/compile.ts';
import { dependencies } from '../../../compiler/program.ts';
import { createEvaluator } from '../../sampler/evaluate.ts';
import { ALPHA_CUTOFF, type AlphaMode, alphaModeOf, probeOpacity } from '../../sampler/opacity.ts';
import { indented } from '../dialects/dialect.ts';
import { floatLiteral } from '../literals.ts';
import { vectorOf } from '../types.ts';
import { functionsOf } from './functions.ts';
import type { ShaderRequest } from './request.ts';

/** As for the maps. But a material that a slider could make clear is blended, or that slider would do nothing. */
function alphaMode({ recipe, aspect, open }: ShaderRequest): AlphaMode {
  const program = compile(recipe, { outputs: ['opacity'] });
  const mode = alphaModeOf(probeOpacity(createEvaluator(program, aspect, new Map()), aspect, false));
  const isOpen = dependencies(program, (step) => Number(step.op === 'number' && open.includes(step.parameter ?? '')));
  return mode === 'OPAQUE' && isOpen[program.outputs[0]] ? 'BLEND' : mode;
}

export function gdshaderCode(request: ShaderRequest): string {
  const { name, aspect } = request;
  const { dimensions } = request.recipe;
  const { code, naming } = functionsOf(request, 'godot');
  const [solid, scale, offset, vertex, normal, linear] = [
    'solid',
    'u_scale',
    'u_offset',
    'vertex',
    'normal',
    'linear',
  ].map(naming.global);
  const [u, surface, color, slope] = ['u', 'surface', 'srgb', 'slope'].map(naming.local);
  const vector = vectorOf('float', dimensions);
  const canBeSolid = dimensions > 2;

  const up = aspect === 1 ? '1.0 - UV.y' : `(1.0 - UV.y) / ${floatLiteral(aspect)}`;
  const fromUv = dimensions === 1 ? 'UV.x' : `${vector}(${['UV.x', up, '0.0', '0.0'].slice(0, dimensions).join(', ')})`;
  const fromVertex = dimensions === 3 ? vertex : `vec4(${vertex}, 0.0)`;
  // Not NORMAL_MAP, which Godot would apply to a solid too, whose mesh may have no tangents.
  const mapped = `NORMAL = normalize(mat3(TANGENT, BINORMAL, NORMAL) * ${surface}.normal);`;
  const bumps = [
    `if (${solid}) {`,
    '  // The part of the gradient that lies along the surface tilts its normal.',
    `  vec3 ${slope} = ${surface}.gradient - ${normal} * dot(${surface}.gradient, ${normal}) / dot(${normal}, ${normal});`,
    `  NORMAL = normalize(mat3(VIEW_MATRIX) * MODEL_NORMAL_MATRIX * (normalize(${normal}) - ${name}_RELIEF * ${slope}));`,
    '} else {',
    `  ${mapped}`,
    '}',
  ];
  const alpha = {
    OPAQUE: [],
    BLEND: [`ALPHA = ${surface}.opacity;`],
    MASK: [`ALPHA = ${surface}.opacity;`, `ALPHA_SCISSOR_THRESHOLD = ${floatLiteral(ALPHA_CUTOFF)};`],
  };
  const light = (member: string): string => `OUTPUT_IS_SRGB ? ${surface}.${member} : ${linear}(${surface}.${member})`;
  const fragment = [
    `${vector} ${u} = ${canBeSolid ? `${solid} ? ${fromVertex} : ${fromUv}` : fromUv};`,
    `${name}_Material ${surface} = ${name}_material(${scale} * ${u} + ${offset});`,
    '// The Compatibility renderer takes colours as sRGB, and the others as linear light.',
    `ALBEDO = ${light('color')};`,
    `EMISSION = ${light('emission')};`,
    `ROUGHNESS = ${surface}.roughness;`,
    `METALLIC = ${surface}.metallic;`,
    ...alpha[alphaMode(request)],
    ...(canBeSolid ? bumps : [mapped]),
  ];
  const solidCode = `// Takes u from the mesh's own coordinates in place of its UVs, as if it were carved from a block.
uniform bool ${solid} = false;
varying vec3 ${vertex};
varying vec3 ${normal};

void vertex() {
  ${vertex} = VERTEX;
  ${normal} = NORMAL;
}
`;
  return `shader_type spatial;
render_mode diffuse_burley, specular_schlick_ggx;

${code}

uniform float ${scale} = 1.0;
uniform ${vector} ${offset} = ${dimensions > 1 ? `${vector}(0.0)` : '0.0'};
${canBeSolid ? solidCode : ''}
vec3 ${linear}(vec3 ${color}) {
  return mix(pow((${color} + 0.055) / 1.055, vec3(2.4)), ${color} / 12.92, lessThan(${color}, vec3(0.04045)));
}

void fragment() {
${indented(fragment).join('\n')}
}`;
}
