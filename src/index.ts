export {
  type EncodeOptions,
  type ExportContext,
  type ExportedFile,
  type ExportOptions,
  encodeImage,
  exportFiles,
  type Piece,
  type SaveFile,
  streamExport,
} from './export/index.ts';
export { parseRecipe, recipeLink, stringifyRecipe } from './recipe/read/index.ts';
