// Probes an export for how its material is to be blended.
import { createEvaluator } from '../../backends/sampler/evaluate.ts';
import { createImageHolder } from '../../backends/sampler/image-holder.ts';
import { type AlphaMode, alphaModeOf, probeOpacity } from '../../backends/sampler/opacity.ts';
import { fieldSource } from '../../bake/bake.ts';
import { compile } from '../../compiler/compile.ts';
import { createRamp } from '../../raster/color.ts';
import { imageRaster, type Raster } from '../../raster/raster.ts';
import type { ProgramRecipe } from '../../recipe/graph/read.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { resolveRamp } from '../../recipe/ramps.ts';
import { isProgram } from '../../recipe/traits.ts';
import type { JobOptions } from '../../util/jobs.ts';
import type { ImagePlan } from '../plan/image.ts';

/** A recipe that is not a program is probed as an image whose longer side has so many pixels. */
const PROBE_SIDE = 509;

async function sampleOpacity(recipe: ProgramRecipe, raster: Raster, hasDepth: boolean, jobOptions: JobOptions) {
  const program = compile(recipe, { outputs: ['opacity'], isSphere: raster.projection === 'sphere' });
  const opacity = createEvaluator(program, raster.aspect, await createImageHolder(jobOptions)(program, raster));
  return probeOpacity(opacity, raster.aspect, hasDepth);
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
  return alphaModeOf(alphas);
}
