// An image node has a resolution of its own, so a much larger file shows no more of it: only the same detail, enlarged.
import { createEvaluator } from '../../backends/sampler/evaluate.ts';
import { compile } from '../../compiler/compile.ts';
import { type ImageNode, imagesOf, type Program } from '../../compiler/program.ts';
import { prune } from '../../compiler/prune.ts';
import { settingsNote } from '../../notes/note.ts';
import { imageRaster } from '../../raster/raster.ts';
import { MAX_RESOLUTION } from '../../recipe/kinds/images.ts';
import { hasNodes } from '../../recipe/traits.ts';
import { spreadPoint } from '../../util/spread.ts';
import type { ImagePlan } from '../plan/image.ts';
import { type ExportedField, type ExportNote, rounded, settingsOf } from './advice.ts';

/** A node gets a note once each of its texels covers this many pixels across. */
const MAX_ENLARGEMENT = 4;
const [PROBES, STEP] = [9, 1e-5];

/** How many times an image fits across the frame where it is read at the step `across`. `scatter` makes that many. */
function repeatsOf(program: Program, across: number, aspect: number): number {
  const coordinate = prune({ ...program, outputs: [across] });
  if (imagesOf(coordinate).length > 0) return 1;
  const u = createEvaluator(coordinate, aspect, new Map());
  const gradients = Array.from({ length: PROBES }, (_, i) => {
    const [x, up] = spreadPoint(i);
    const y = up / aspect;
    return Math.hypot(u(x + STEP, y) - u(x, y), u(x, y + STEP) - u(x, y)) / STEP;
  });
  // The median, since a probe may fall on a jump. A formula that enlarges a node means to.
  return Math.max(rounded(gradients.sort((a, b) => a - b)[PROBES >> 1]), 1);
}

/** A blur that is a texel wide has no finer detail to lose. */
function isSmooth({ recipe }: ImageNode): boolean {
  return recipe.kind === 'blur' && recipe.radius * recipe.resolution >= 1;
}

export function resolutionNotes({ world, outputs }: ImagePlan, part: ExportedField): ExportNote[] {
  if (!hasNodes(part.field)) return [];
  const { aspect, projection } = imageRaster(world);
  const program = compile(part.field, { outputs, isSphere: projection === 'sphere' });
  const notes = new Map<string, ExportNote>();
  for (const step of program.steps) {
    if (step.op !== 'image' || isSmooth(step.image)) continue;
    const { recipe, path } = step.image;
    // A bitmap has no more detail to give than its file.
    if (recipe.kind === 'bitmap') continue;
    if (!('resolution' in recipe) || notes.has(path) || world.width < MAX_ENLARGEMENT * recipe.resolution) continue;
    const pixels = Math.round(world.width / repeatsOf(program, step.args[0], aspect));
    if (pixels < MAX_ENLARGEMENT * recipe.resolution) continue;
    const finding =
      `${part.path}${path} has a resolution of ${recipe.resolution}, but covers ${pixels} pixels, ` +
      `so it is enlarged ${rounded(pixels / recipe.resolution, 2)} times and looks soft`;
    const resolution = Math.min(pixels, Math.floor(MAX_RESOLUTION * Math.min(aspect, 1)));
    const addDetail = 'add fine noise to it in a formula';
    const isEnough = pixels < MAX_ENLARGEMENT * resolution;
    const settings = settingsOf(part, { [`${path}.resolution`]: resolution });
    notes.set(path, isEnough ? settingsNote(finding, settings, addDetail) : { finding, advice: addDetail });
  }
  return [...notes.values()];
}
