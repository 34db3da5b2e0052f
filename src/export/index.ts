// The one export path. `planExport` checks a request and lists its files, and `exportFiles` or `streamExport` writes
// them: map source -> band of rows -> dither -> encoder -> pieces of a file.

export { MAPS, type MapName } from '../maps/maps.ts';
export { type ExportedFile, zipFiles } from './blobs.ts';
export { renderCommand } from './command-line.ts';
export type { ExportContext } from './context.ts';
export { type EncodeOptions, encodeImage } from './encode-image.ts';
export type { Depth, Piece } from './encoders/encoder.ts';
export { ENGINE_TARGETS, type Engine, engineOptions } from './engines/targets.ts';
export type { ExportNote } from './notes/advice.ts';
export { chooseDepth, FORMATS, type Format, formatsFor, isImageFormat } from './plan/formats.ts';
export { defaultMap } from './plan/image.ts';
export { defaultSize, planExport } from './plan/index.ts';
export { fileStem } from './plan/names.ts';
export { type ExportOptions, LAYOUTS } from './plan/options.ts';
export { exportBlobs, exportFiles, streamExport } from './write.ts';
export type { SaveFile } from './write-images.ts';
