export { type CodeLanguage, type CodeOptions, toCode } from './backends/codegen/cpu/export.ts';
export { type Language, type ShaderOptions, toShader } from './backends/codegen/export.ts';
export { createNoise, type Noise, type NoiseOptions } from './backends/sampler/create-noise.ts';
export { createNoiseBatch, type NoiseBatch, type Points } from './backends/simd/batch.ts';
export { type Chunk, createNoiseGrid, type NoiseGrid } from './backends/simd/grid.ts';
export { bake } from './bake/bake.ts';
export { type BitmapOptions, readBitmap } from './bitmap/read-bitmap.ts';
export { parseRecipe } from './compiler/parse.ts';
export { type Curve, createCurve } from './curve/curve.ts';
export { estimateHurst } from './curve/hurst.ts';
export {
  type EncodeOptions,
  type ExportContext,
  type ExportedFile,
  type ExportOptions,
  encodeImage,
  exportFiles,
  type MapName,
  type Piece,
  type SaveFile,
  streamExport,
} from './export/index.ts';
export { bakeMaps } from './maps/bake-maps.ts';
export type { MapImage, MapOptions, MapSource, MapsRequest } from './maps/maps.ts';
export type { BakeRequest, FieldImage, FieldSource, Image, Raster, Rect } from './raster/raster.ts';
export { RecipeError } from './recipe/error.ts';
export type { GraphInput, GraphRecipe } from './recipe/graph/nodes.ts';
export type { BitmapInput, BitmapRecipe } from './recipe/kinds/bitmap.ts';
export type { CurveInput, CurveRecipe } from './recipe/kinds/curve.ts';
export type { FieldInput, FieldRecipe } from './recipe/kinds/field.ts';
export type { NoiseInput, NoiseRecipe } from './recipe/kinds/noise.ts';
export type { PackInput, PackRecipe } from './recipe/kinds/pack.ts';
export type { SurfaceInput, SurfaceRecipe } from './recipe/kinds/surface.ts';
export type { TreeInput, TreeRecipe } from './recipe/kinds/tree.ts';
export { recipeLink, stringifyRecipe } from './recipe/read/index.ts';
export type { Recipe, RecipeInput } from './recipe/schema.ts';
export { estimateDimension } from './tree/dimension.ts';
export { createGrower, type Grower, growTree } from './tree/grow.ts';
export type { Tree } from './tree/tree.ts';
