import type { Dialect } from './dialect.ts';
import { glsl } from './glsl.ts';
import { godot } from './godot.ts';
import { hlsl } from './hlsl.ts';
import { wgsl } from './wgsl.ts';

export const SHADING_LANGUAGES = ['glsl', 'wgsl', 'hlsl', 'godot'] as const;
export type ShadingLanguage = (typeof SHADING_LANGUAGES)[number];

export const DIALECTS: Record<ShadingLanguage, Dialect> = { glsl, wgsl, hlsl, godot };
