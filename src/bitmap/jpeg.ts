import { decode } from 'jpeg-js';
import { RecipeError } from '../recipe/error.ts';
import { refuseLargeBitmap } from '../recipe/kinds/bitmap.ts';
import { viewOf } from '../util/bytes.ts';
import { cutShort, type Decoded, deinterleave, upright } from './decoded.ts';

const [START_OF_SCAN, END_OF_IMAGE, APP1] = [0xda, 0xd9, 0xe1];
/** The markers that start a frame: baseline, extended and progressive, and then lossless and arithmetic ones. */
const FRAMES = [0xc0, 0xc1, 0xc2];
const OTHER_FRAMES = [0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf];
const ORIENTATION_TAG = 0x112;

/** The orientation in EXIF data, which is laid out as a TIFF is. */
function orientationOf(exif: DataView): number | undefined {
  if (exif.byteLength < 8) return undefined;
  const isLittle = exif.getUint8(0) === 0x49;
  const first = exif.getUint32(4, isLittle) + 2;
  for (let at = first; at + 12 <= exif.byteLength && at < first + 12 * exif.getUint16(first - 2, isLittle); at += 12)
    if (exif.getUint16(at, isLittle) === ORIENTATION_TAG) return exif.getUint16(at + 8, isLittle);
  return undefined;
}

/** Checks the segments before the pixels, and that the image ends. Gives its orientation. */
function readHeader(jpeg: Uint8Array): number {
  const view = viewOf(jpeg);
  let [at, orientation] = [2, 1];
  for (; jpeg[at + 1] !== START_OF_SCAN; at += jpeg[at + 1] === 0xff ? 1 : 2 + view.getUint16(at + 2)) {
    if (at + 10 > jpeg.length) throw cutShort();
    const marker = jpeg[at + 1];
    if (OTHER_FRAMES.includes(marker) || (FRAMES.includes(marker) && jpeg[at + 4] !== 8))
      throw new RecipeError('it is a lossless, arithmetic or 12-bit JPEG; save it as a plain one, or as a PNG');
    if (FRAMES.includes(marker)) refuseLargeBitmap(view.getUint16(at + 7), view.getUint16(at + 5));
    if (marker === APP1 && String.fromCharCode(...jpeg.subarray(at + 4, at + 8)) === 'Exif')
      orientation = orientationOf(viewOf(jpeg.subarray(at + 10, at + 2 + view.getUint16(at + 2)))) ?? orientation;
  }
  if (!jpeg.some((byte, i) => i > at && byte === END_OF_IMAGE && jpeg[i - 1] === 0xff)) throw cutShort();
  return orientation;
}

export function decodeJpeg(jpeg: Uint8Array): Decoded {
  const orientation = readHeader(jpeg);
  const { width, height, data } = decode(jpeg, { useTArray: true, formatAsRGBA: false, maxMemoryUsageInMB: 4096 });
  return upright({ width, height, format: 'unorm8', channels: deinterleave(data, 3) }, orientation);
}
