// Exported shaders: a recipe as source for someone else's program.
import type { ProgramInput } from '../../recipe/graph/read.ts';
import { functionsOf } from './shader/functions.ts';
import { gdshaderCode } from './shader/gdshader.ts';
import { guarded, header } from './shader/header.ts';
import { uniformNotes } from './shader/parameters.ts';
import { LANGUAGES, type Language, readRequest, type ShaderOptions, type ShaderRequest } from './shader/request.ts';
import { tslCode } from './shader/tsl.ts';

export { LANGUAGES, type Language, type ShaderOptions };

function codeOf(request: ShaderRequest): string {
  const { language, name } = request;
  if (language === 'gdshader') return gdshaderCode(request);
  if (language === 'tsl') return tslCode(request);
  return guarded(functionsOf(request, language).code, language, name);
}

/** A shader's source, and what its user should be told of it. */
export function exportShader(
  input: ProgramInput,
  language: Language,
  options: ShaderOptions,
): { source: string; notes: string[] } {
  const request = readRequest(input, language, options);
  return { source: `${header(request)}\n\n${codeOf(request)}\n`, notes: uniformNotes(request) };
}

/**
 * Source that defines `float pollen(vecN u)`, with N the recipe's dimensions, and gives the values of `createNoise`.
 * It has no `#version` and no `main`. As `gdshader` it is a whole shader for Godot, and as `tsl` a module for three.js.
 *
 * @example
 * ```js
 * import { toShader } from 'pollen-noise';
 *
 * const recipe = { kind: 'graph', params: { height: 0.5 }, nodes: { land: { kind: 'noise' }, hill: 'height * land' } };
 * // Defines fn hill(u: vec3f, hill_height: f32) -> f32.
 * console.log(toShader(recipe, 'wgsl', { name: 'hill', arguments: true }));
 * ```
 */
export function toShader(input: ProgramInput, language: Language = 'glsl', options: ShaderOptions = {}): string {
  const { source, notes } = exportShader(input, language, options);
  for (const note of notes) console.warn(`pollen: ${note}`);
  return source;
}
