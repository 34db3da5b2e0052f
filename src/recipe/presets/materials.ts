import type { GraphInput } from '../graph/nodes.ts';

export const MATERIAL_PRESETS: Record<string, GraphInput> = {};
