// Whether a material is solid, a cut-out or translucent. Engines sort blended triangles badly, so they draw far hills
// over near ones, and a cut-out must be declared as one.
import { createEvaluator } from '../../backends/sampler/evaluate.ts';
import { createImageHolder } from '../../backends/sampler/images.ts';
import { fieldSource } from '../../bake/bake.ts';
import { compile } from '../../compiler/compile.ts';
import { createRamp } from '../../raster/color.ts';
import { imageRaster, type Raster } from '../../raster/raster.ts';
import type { ProgramRecipe } from '../../recipe/graph/read.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { resolveRamp } from '../../recipe/ramps.ts';
import { isProgram } from '../../recipe/traits.ts';
import type { JobOptions } from '../../util/jobs.ts';
import { spreadPoint } from '../../util/spread.ts';
import type { ImagePlan } from '../plan/image.ts';

/** As glTF names them. */
export type AlphaMode = 'OPAQUE' | 'MASK' | 'BLEND';

/** A cut-out is solid where its alpha is at least this. */
export const ALPHA_CUTOFF = 0.5;
/** A material is a cut-out if less than this fraction of it is partly clear. */
const MAX_SOFT_FRACTION = 0.05;
/** An alpha this near to 0 or 1 is stored as that. */
const HALF_A_CODE = 0.5 / 255;
/** A program is probed at so many points, and any other recipe as an image whose longer side has so many pixels. */
const [PROBE_POINTS, PROBE_SIDE] = [2 ** 15, 509];

async function sampleOpacity(recipe: ProgramRecipe, raster: Raster, hasDepth: boolean, jobOptions: JobOptions) {
  const program = compile(recipe, { outputs: ['opacity'], isSphere: raster.projection === 'sphere' });
  const opacity = createEvaluator(program, raster.aspect, await createImageHolder(jobOptions)(program, raster));
  return Float32Array.from({ length: PROBE_POINTS }, (_, i) => {
    const [x, y, z] = spreadPoint(i);
    return opacity(x, y / raster.aspect, hasDepth ? z : 0);
  });
}

async function readRampAlpha(recipe: FieldRecipe, raster: Raster, jobOptions: JobOptions) {
  const scale = PROBE_SIDE * Math.min(raster.aspect, 1);
  const [width, height] = [scale, scale / raster.aspect].map(Math.ceil);
  const probed = { ...raster, scale, left: 0.5, top: height - 0.5 };
  const values = await fieldSource(recipe, jobOptions).read(probed, { x: 0, y: 0, width, height });
  const [shade, rgba] = [createRamp(resolveRamp(recipe.ramp)), new Float32Array(4)];
  return values.map((value) => {
    shade(value, rgba, 0);
    return rgba[3];
  });
}

/** Probes fixed points of the whole frame, not the files' pixels, so every chunk, frame and size gets one answer. */
export async function probeAlphaMode(plan: ImagePlan, { signal }: JobOptions): Promise<AlphaMode> {
  const [recipe] = plan.fields;
  if (!recipe || !plan.maps.some(({ map, picture }) => map === 'color' && picture.channels === 4)) return 'OPAQUE';
  const raster = imageRaster(plan.world);
  const alphas = isProgram(recipe)
    ? await sampleOpacity(recipe, raster, plan.slicing !== undefined, { signal })
    : await readRampAlpha(recipe, raster, { signal });
  const clear = alphas.filter((alpha) => alpha < 1 - HALF_A_CODE);
  if (clear.length === 0) return 'OPAQUE';
  return clear.filter((alpha) => alpha > HALF_A_CODE).length < MAX_SOFT_FRACTION * alphas.length ? 'MASK' : 'BLEND';
}
