import type { Dialect } from './dialect.ts';
import { glsl } from './glsl.ts';
import { godot } from './godot.ts';
import { hlsl } from './hlsl.ts';
import { wgsl } from './wgsl.ts';

export const LANGUAGES = ['glsl', 'wgsl', 'hlsl', 'godot'] as const;
export type Language = (typeof LANGUAGES)[number];

export const DIALECTS: Record<Language, Dialect> = { glsl, wgsl, hlsl, godot };
