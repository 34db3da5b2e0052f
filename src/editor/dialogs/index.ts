export { openExport } from './export.ts';
export { openGallery } from './gallery.ts';
export { openHelp } from './help.ts';
export { openRecipe } from './recipe.ts';
export { openShader } from './shader.ts';
export { openVariations } from './variations.ts';
