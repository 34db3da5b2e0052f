// The drawing of one recipe's maps. A field's values are drawn as its map `value`.
import { compile } from '../../compiler/compile.ts';
import { imagesOf, OUTPUTS, type Program } from '../../compiler/program.ts';
import type { Images } from '../../images/texels.ts';
import { type MapOptions, type MapSource, OCCLUDED_MAPS } from '../../maps/maps.ts';
import { meansKey } from '../../maps/occlusion.ts';
import { outputsFor } from '../../maps/outputs.ts';
import { mapSource } from '../../maps/source.ts';
import { type FieldSource, frameAspect, type Raster, type Rect } from '../../raster/raster.ts';
import { type SampleGrid, type StretchableSource, stretched } from '../../raster/sample-grid.ts';
import { subsampleRaster } from '../../raster/supersample.ts';
import { RecipeError } from '../../recipe/error.ts';
import type { ProgramRecipe } from '../../recipe/graph/read.ts';
import { type JobOptions, nextTask } from '../../util/jobs.ts';
import { createImageHolder } from '../sampler/image-holder.ts';
import { programSource } from '../simd/bake.ts';
import type { Pass } from './backend.ts';
import { FLOAT_BYTES, TEXELS } from './encodings.ts';
import { whyOnCpu } from './fallback.ts';
import { GpuProgram } from './gpu-program.ts';
import { MapPasses } from './maps/map-passes.ts';
import { G_BUFFER } from './maps/map-shader.ts';
import { measureOcclusion, type Occlusion } from './maps/occlusion.ts';
import type { Scheduler } from './scheduler.ts';
import { arraySink, type Sink } from './sinks.ts';
import { BLOCK } from './tiles.ts';

/**
 * The program for some maps. If they need more than the value, it has all the outputs, so that asking for other maps
 * of the same material compiles nothing large.
 */
function programFor(recipe: ProgramRecipe, { maps }: MapOptions, isSphere: boolean): Program {
  const needed = outputsFor(recipe, maps);
  const options = { isSphere, keepsNumbers: true };
  try {
    return compile(recipe, { ...options, outputs: needed.length > 1 ? OUTPUTS : needed });
  } catch (error) {
    if (!(error instanceof RecipeError) || needed.length === 1) throw error;
    // An output that nobody asked for may be one that a sphere cannot have.
    return compile(recipe, { ...options, outputs: OUTPUTS.map((name) => (needed.includes(name) ? name : 'value')) });
  }
}

/** A source before each of whose reads other tasks get a turn. */
function yielding(source: StretchableSource): StretchableSource {
  return {
    read: (...given) => nextTask().then(() => source.read(...given)),
    stretched: (stretch) => yielding(stretched(source, stretch)),
  };
}

export class DrawJob<Texture> {
  private readonly scheduler: Scheduler<Texture>;
  private readonly recipe: ProgramRecipe;
  private readonly options: Required<MapOptions>;
  private readonly jobOptions: JobOptions | undefined;
  private readonly imagesFor: ReturnType<typeof createImageHolder>;
  private readonly programs = new Map<Raster['projection'], Program>();
  private cpuMaps: MapSource | undefined;

  constructor(
    scheduler: Scheduler<Texture>,
    recipe: ProgramRecipe,
    options: Required<MapOptions>,
    jobOptions?: JobOptions,
  ) {
    this.scheduler = scheduler;
    this.recipe = recipe;
    this.options = options;
    this.jobOptions = jobOptions;
    this.imagesFor = createImageHolder(jobOptions);
  }

  whyOnCpu(raster: Raster): string | undefined {
    return whyOnCpu(this.programOn(raster), frameAspect(raster), this.scheduler.backend.largestTexture);
  }

  /** Draws `rect` to a sink for each of the options' `maps`. */
  async draw(raster: Raster, rect: Rect, sinks: Sink<Texture>[]): Promise<void> {
    if (this.whyOnCpu(raster)) return this.drawOnCpu(raster, rect, sinks);
    const program = this.programOn(raster);
    // With nothing to wait for, the first tile is under way when the call returns.
    const images = imagesOf(program).length > 0 ? await this.imagesFor(program, raster) : new Map();
    const isOccluded = this.options.maps.some((map) => OCCLUDED_MAPS.includes(map));
    const occlusion = isOccluded ? await this.occlusionOn(raster, images) : undefined;
    return this.drawOnGpu(this.options, { raster, stretch: 1 }, rect, sinks, images, {
      occlusion,
      signal: this.jobOptions?.signal,
    });
  }

  private programOn({ projection }: Raster): Program {
    const program = this.programs.get(projection) ?? programFor(this.recipe, this.options, projection === 'sphere');
    this.programs.set(projection, program);
    return program;
  }

  private drawOnGpu(
    options: Required<MapOptions>,
    grid: SampleGrid,
    rect: Rect,
    sinks: Sink<Texture>[],
    images: Images,
    { occlusion, signal }: { occlusion?: Occlusion; signal?: AbortSignal } = {},
  ): Promise<void> {
    const { scheduler } = this;
    const { raster, stretch } = grid;
    const program = this.programOn(raster);
    const run = (passes: Pass<Texture>[]): Promise<void> => scheduler.backend.run(passes);

    const [{ map, encoding, passes }] = sinks;
    const isValueAlone = sinks.length === 1 && map === 'value' && program.outputs.length === 1;
    if (isValueAlone && options.samples === 1 && encoding !== TEXELS) {
      // The program's shader can write such floats itself, with no G-buffer.
      const direct = new GpuProgram(program, images, raster, encoding);
      const draw = (tile: Rect) => run(passes(tile, (to) => direct.passes(tile, to, { ...raster, stretch })));
      return scheduler.cover(rect, direct.workload, draw, signal);
    }

    const filler = new GpuProgram(program, images, subsampleRaster(raster, options.samples), G_BUFFER);
    const maps = new MapPasses(filler, this.recipe, options, grid, occlusion);
    const draw = (tile: Rect): Promise<void> => {
      const gBuffer = maps.ofTile<Texture>(tile);
      const drawn = sinks.flatMap((sink) => sink.passes(tile, (to) => gBuffer.draw(sink.map, sink.encoding, to)));
      return run([...gBuffer.passes, ...drawn]);
    };
    return scheduler.cover(rect, maps.workload, draw, signal);
  }

  private drawOnCpu(raster: Raster, rect: Rect, sinks: Sink<Texture>[]): Promise<void> {
    const { recipe, options, jobOptions } = this;
    this.cpuMaps ??= mapSource(recipe, options, jobOptions);
    const { read } = this.cpuMaps;
    const workload = {
      key: 'CPU',
      cost: this.programOn(raster).steps.length,
      side: BLOCK,
      points: options.samples ** 2,
    };
    const draw = async (tile: Rect): Promise<void> => {
      await nextTask();
      for (const [i, floats] of (await read(raster, tile)).entries()) sinks[i].put(tile, floats);
    };
    return this.scheduler.cover(rect, workload, draw, jobOptions?.signal);
  }

  /** It is cached by what the heights depend on, so a change of colour or relief, or a pan, does not measure it again. */
  private occlusionOn(raster: Raster, images: Images): Promise<Occlusion> {
    const { recipe, scheduler } = this;
    const key = meansKey(recipe, raster);
    // A GPU that is emulated draws heights several times slower than the kernel does.
    const source = (): FieldSource =>
      scheduler.backend.isSoftware() ? yielding(programSource(recipe)) : this.heights(images);
    return scheduler.occlusion(key, () => measureOcclusion(recipe, raster, source(), key));
  }

  /** Other jobs may wait for what is made from these, so this job's signal does not stop them. */
  private heights(images: Images, stretch = 1): StretchableSource {
    const options = { ...this.options, maps: ['value'] as const, samples: 1 };
    return {
      stretched: (factor) => this.heights(images, factor),
      read: async (raster, rect, data = new Float32Array(rect.width * rect.height)) => {
        const sink = arraySink<Texture>('value', FLOAT_BYTES, data, rect);
        await this.drawOnGpu(options, { raster, stretch }, rect, [sink], images);
        return data;
      },
    };
  }
}
