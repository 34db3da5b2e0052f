import { badValue, RecipeError } from '../recipe/error.ts';
import { warnOfUnknown } from '../recipe/options.ts';
import { choice, integer, number } from '../recipe/property.ts';
import { type BakeRequest, type FieldImage, type FieldSource, type Image, imageRaster } from './raster.ts';
import { samplesType, supersampled } from './supersample.ts';

/** An image that is held whole takes at most 4 GiB. Exports stream, and have limits of their own. */
const MAX_PIXELS = 2 ** 30;

/** Validates the size and the place of an image that will be held in memory. `others` are the options that go with it. */
export function checkImage(image: Image, others: readonly string[] = ['data']): Required<Image> {
  if (typeof image !== 'object' || image === null) throw badValue('the size', image, '{ width, height }');
  warnOfUnknown(image, ['width', 'height', 'grid', 'z', 'w', 'projection', ...others]);
  const width = integer(1, MAX_PIXELS).read(image.width, 'width');
  const height = integer(1, MAX_PIXELS).read(image.height, 'height');
  if (width * height > MAX_PIXELS) {
    throw new RecipeError(
      `the size is ${width} x ${height}, but an image in memory holds at most ${MAX_PIXELS} pixels`,
    );
  }
  const depth = number(-1e15, 1e15);
  return {
    width,
    height,
    grid: choice(['pixel', 'vertex']).read(image.grid ?? 'pixel', 'grid'),
    z: depth.read(image.z ?? 0, 'z'),
    w: depth.read(image.w ?? 0, 'w'),
    projection: choice(['flat', 'sphere']).read(image.projection ?? 'flat', 'projection'),
  };
}

export async function readImage(source: FieldSource, request: BakeRequest): Promise<FieldImage> {
  const image = checkImage(request, ['data', 'samples']);
  const { width, height } = image;
  const { data } = request;
  const samples = samplesType.read(request.samples ?? 1, 'samples');
  if (data !== undefined && !(data instanceof Float32Array && data.length === width * height)) {
    throw badValue('data', data, `a Float32Array of ${width * height} numbers`);
  }
  const values = await supersampled(source, samples).read(imageRaster(image), { x: 0, y: 0, width, height }, data);
  if (values !== data) data?.set(values);
  return { width, height, data: data ?? values };
}
