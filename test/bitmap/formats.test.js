import { promisify } from 'node:util';
import { crc32, inflate } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { bake, encodeImage, exportFiles, RecipeError, readBitmap } from '../../dist/lib/index.js';
import { workspace } from '../support/command.js';
import { COATED, exportOne, LOPSIDED } from '../support/exported.js';
import { largestGap } from '../support/noise-cases.js';
import { canRun } from '../support/tools.js';
import { COUNT, codesOf, convert, pnm, SIZE, tiff, valuesOf } from './files.js';

const hasNetpbm = canRun('pnmtopng');

/** Expects a bitmap's red, green, blue and alpha, and the luma of those. */
async function expectPlanes(bitmap, [r, g = r, b = r], white, a = r.map(() => white), tolerance = 3e-7) {
  const luma = r.map((_, n) => 0.2126 * r[n] + 0.7152 * g[n] + 0.0722 * b[n]);
  for (const [mask, codes] of Object.entries({ r, g, b, a, '': luma })) {
    const expected = codes.map((code) => code / white);
    expect(largestGap(await valuesOf(bitmap, mask), expected), mask).toBeLessThan(tolerance);
  }
}

describe.skipIf(!hasNetpbm).each(['', '-interlace'])('a PNG %s', (interlace) => {
  test.each([
    [0, 1, 1],
    [0, 2, 1],
    [0, 4, 1],
    [0, 8, 1],
    [0, 16, 1],
    [2, 8, 3],
    [2, 16, 3],
    [4, 8, 2],
    [4, 16, 2],
    [6, 8, 4],
    [6, 16, 4],
  ])('of colour type %i and %i bits keeps its codes, whatever its gamma', async (colorType, depth, count) => {
    const white = 2 ** depth - 1;
    const planes = Array.from({ length: count }, (_, salt) => codesOf(white, salt));
    const alpha = count % 2 === 0 ? planes.pop() : undefined;
    const { path } = workspace({ alpha: pnm([alpha ?? planes[0]], white) });
    for (const filter of ['-sub', '-up', '-avg', '-paeth']) {
      const line = `pnmtopng -force -gamma 0.3 ${filter} ${interlace} ${alpha ? '-alpha alpha' : ''}`;
      const png = convert(line, pnm(planes, white), path('.'));
      expect([png[24], png[25], png[28]]).toEqual([depth, colorType, interlace ? 1 : 0]);
      await expectPlanes(await readBitmap(png), planes, white, alpha);
    }
  });

  test.each([1, 2, 4, 8])('with a palette of %i bits has its colours, and their alpha', async (depth) => {
    const indices = codesOf(Math.min(2 ** depth, 60) - 1);
    const [alpha, ...planes] = [3, 4, 2, 1].map((step) => indices.map((index) => 255 - step * index));
    const { path } = workspace({ alpha: pnm([alpha], 255) });
    const png = convert(`pnmtopng ${interlace} -alpha alpha`, pnm(planes, 255), path('.'));
    expect([png[24], png[25]]).toEqual([depth, 3]);
    await expectPlanes(await readBitmap(png), planes, 255, alpha);
  });

  test('with one transparent colour has an alpha', async () => {
    const grey = codesOf(3);
    const png = convert(`pnmtopng -force ${interlace} -transparent =black`, pnm([grey], 3));
    await expectPlanes(
      await readBitmap(png),
      [grey],
      3,
      grey.map((code) => (code === 0 ? 0 : 3)),
    );
  });
});

describe.skipIf(!hasNetpbm)('a JPEG', () => {
  const slopes = [9, 4, 6].map((step, i) =>
    Array.from({ length: COUNT }, (_, n) => 40 + step * (n % 13) + 5 * i * Math.floor(n / 13)),
  );

  test.each(['', '-progressive'])('%s has its colours', async (flag) => {
    const jpeg = convert(`pnmtojpeg -quality 100 -sample 1x1,1x1,1x1 ${flag}`, pnm(slopes, 255));
    await expectPlanes(await readBitmap(jpeg), slopes, 255, undefined, 0.02);
  });

  test.each(
    ['-null', '-lr', '-r180', '-tb', '-transpose', '-cw', '-xform transpose,leftright,topbottom', '-ccw'].map(
      (turn, i) => [i + 1, turn],
    ),
  )('with the orientation %i is turned as pamflip %s does', async (orientation, turn) => {
    const jpeg = convert('pnmtojpeg -quality 100', pnm([slopes[1]], 255));
    const exif =
      orientation % 2
        ? `4d4d002a000000080001011200030000000100${`0${orientation}`}000000000000`
        : `49492a000800000001001201030001000000${`0${orientation}`}00000000000000`;
    const segment = Buffer.from(`ffe10022457869660000${exif}`, 'hex');
    const bitmap = await readBitmap(Buffer.concat([jpeg.subarray(0, 2), segment, jpeg.subarray(2)]));
    const [, width, , , ...codes] = String(convert(`pamflip -plain ${turn}`, pnm([slopes[1]], 255)))
      .trim()
      .split(/\s+/);
    expect(bitmap.pixels.width).toBe(Number(width));
    await expectPlanes(bitmap, [codes.map(Number)], 255, undefined, 0.01);
  });
});

describe('a TIFF', () => {
  test.skipIf(!hasNetpbm).each([
    ['-none', 65_535, 1],
    ['-lzw -predictor 2 -rowsperstrip 2', 65_535, 1],
    ['-packbits -miniswhite', 255, 1],
    ['-none', 15, 1],
    ['-flate -truecolor', 255, 3],
    ['-none', 255, 3],
  ])('picture from pamtotiff %s, with codes up to %i in %i planes, runs from 0 to 1', async (flags, white, count) => {
    const planes = Array.from({ length: count }, (_, salt) => codesOf(white, salt));
    await expectPlanes(await readBitmap(convert(`pamtotiff ${flags}`, pnm(planes, white))), planes, white);
  });

  test('in CMYK of 16 bits is refused, not misread', async () => {
    const bytes = tiff(Uint16Array.from(codesOf(65_535)));
    // The value of the fifth tag, PhotometricInterpretation.
    bytes.writeUInt16LE(5, bytes.readUInt32LE(4) + 2 + 4 * 12 + 8);
    await expect(readBitmap(bytes)).rejects.toThrow(/CMYK, YCbCr or Lab at 16 bits; save it as RGB/);
  });

  const size = { width: 37, height: 20 };
  const plane = (Type) => Type.from({ length: 37 * 20 }, (_, n) => 300 + 9 * (n % 37) - 14 * Math.floor(n / 37));

  test.each([
    [Int16Array, {}],
    [Uint16Array, { isGeoreferenced: true, isTiled: true }],
    [Int32Array, { isTiled: true }],
    [Float32Array, { isTiled: true }],
    [Float64Array, {}],
  ])('of elevations as %o with %j keeps them', async (Type, options) => {
    const heights = plane(Type).map((height) => (Type === Uint16Array ? height : height - 200.25));
    const bitmap = await readBitmap(tiff(heights, size, options));
    expect(largestGap(await valuesOf(bitmap), heights)).toBeLessThan(1e-9);
    expect(bitmap.pixels.range).toEqual([Math.min(...heights), Math.max(...heights)]);
  });

  test.skipIf(!canRun('tiffcp')).each([
    [Int16Array, '-t -w 16 -l 16 -c lzw:2'],
    [Int16Array, '-B -t -w 16 -l 16 -c zip:2'],
    [Int16Array, '-B -r 3 -c lzw:2'],
    [Int16Array, '-8 -c zstd'],
    [Float32Array, '-c zip:3'],
    [Float32Array, '-B -c lzw:2'],
    [Float32Array, '-B -c none'],
    [Float32Array, '-c lerc'],
  ])('of %o keeps its elevations through tiffcp %s', async (Type, flags) => {
    const heights = plane(Type).map((height) => height * 7.3 - 999);
    const { path, read } = workspace({ 'in.tif': tiff(heights, size) });
    convert(`tiffcp ${flags} in.tif out.tif`, '', path('.'));
    expect(largestGap(await valuesOf(await readBitmap(read('out.tif'))), heights)).toBeLessThan(1e-9);
  });

  test.each([
    ['a value that it names', Int16Array, -9999, { noData: -9999 }],
    ['the lowest integer', Int16Array, -32_768, {}],
    ['the lowest float', Float32Array, -3.4028235e38, { noData: '-3.4028234663852886e+38' }],
    ['NaN', Float32Array, Number.NaN, { noData: 'nan' }],
    ['an .hgt', Int16Array, -32_768],
  ])('has its holes filled from their neighbours, for %s', async (_, Type, hole, options) => {
    const whole = plane(Type).slice(0, options ? undefined : 400);
    const side = options ? 37 : 20;
    if (!options) for (let n = 0; n < 400; n++) whole[n] = 7 * (n % 20) - 5 * Math.floor(n / 20);
    const isHole = (n) =>
      n === 2 * side + 2 || (Math.abs((n % side) - 11) < 4 && Math.abs(Math.floor(n / side) - 9) < 5);
    const holed = whole.map((height, n) => (isHole(n) ? hole : height));
    const file = options ? tiff(holed, size, options) : Buffer.from(holed.buffer).swap16();
    const bitmap = await readBitmap(file, { name: 'N46E007.HGT' });
    expect(bitmap.pixels.filled).toBe(1 + 7 * 9);
    expect(largestGap(await valuesOf(bitmap), whole)).toBeLessThan(2.1);
  });
});

describe('an OpenEXR file', () => {
  const image = { width: 37, height: 20, data: Float32Array.from({ length: 740 }, (_, n) => ((n * n) % 97) - 30) };
  const gapTo = async (bytes) => largestGap(await valuesOf(await readBitmap(bytes)), image.data);

  test.skipIf(!canRun('exrmaketiled')).each(['-z piz', '-z rle -m'])(
    'in tiles, with %s, keeps its values',
    async (flags) => {
      const { path, read } = workspace({ 'in.exr': await encodeImage(image, 'exr', { depth: 16 }) });
      convert(`exrmaketiled -t 16 16 ${flags} in.exr out.exr`, '', path('.'));
      expect(await gapTo(read('out.exr'))).toBeLessThan(1e-9);
    },
  );

  test('with one channel is grey, whatever that is called', async () => {
    const bytes = Buffer.from(await encodeImage(image, 'exr'));
    bytes.write('Z', bytes.indexOf('chlist') + 11);
    expect(await gapTo(bytes)).toBeLessThan(1e-9);
  });
});

describe('what Pollen writes reads back', () => {
  test.each([
    ['a.png', 8],
    ['a.png', 16],
    ['a.exr', 16],
    ['a.exr', 32],
    ['a.r16', 16],
    ['a.raw', 16],
    ['a.r32', 32],
  ])('as %s of %i bits', async (file, depth) => {
    const isFloat = /exr|r32/.test(file);
    const recipe = { ...LOPSIDED, levels: isFloat ? [0.5, 0.51] : [0, 1] };
    const size = { width: 23, height: 37 };
    const { files } = await exportFiles(recipe, { file, depth, ...size });
    const bitmap = await readBitmap(await files[0].blob.arrayBuffer(), { name: file, size: [23, 37] });
    const tolerance = { 8: 1.5 / 255, 16: isFloat ? 0.02 : 1 / 65_535, 32: 1e-9 }[depth];
    expect(largestGap(await valuesOf(bitmap), (await bake(recipe, size)).data)).toBeLessThan(tolerance);
  });

  test.each([
    ['JPEG', [0xd8ff, 0xd8ff]],
    ['TIFF', [0x4949, 0x2a]],
    ['PNG', [0x5089, 0x474e]],
  ])('as a raw file whose first samples spell the signature of %s', async (_, first) => {
    const codes = [...first, ...codesOf(65_535).slice(2)];
    const bytes = await encodeImage({ ...SIZE, data: Float32Array.from(codes, (code) => code / 65_535) }, 'r16');
    await expectPlanes(await readBitmap(bytes, { name: 'a.r16', size: [SIZE.width, SIZE.height] }), [codes], 65_535);
  });

  test.each(['a.png', 'a.exr'])('with colour and alpha, as %s', async (file) => {
    const { bytes, data } = await exportOne(COATED, { file, map: 'color', ...SIZE });
    const planes = [0, 1, 2, 3].map((channel) => [...data].filter((_, i) => i % 4 === channel));
    await expectPlanes(await readBitmap(bytes), planes, 1, planes[3]);
  });
});

describe('a bad file', () => {
  const image = { ...SIZE, data: Float32Array.from(codesOf(255), (code) => code / 255) };
  const FILES = {
    PNG: () => encodeImage(image, 'png'),
    OpenEXR: () => encodeImage(image, 'exr'),
    TIFF: () => tiff(Int16Array.from(codesOf(999)), SIZE, { isTiled: true }),
    ...(hasNetpbm && { JPEG: () => convert('pnmtojpeg', pnm([codesOf(255)], 255)) }),
  };

  test.each(Object.keys(FILES))(
    'that is a %s is known by its bytes, and refused wherever it is cut',
    async (format) => {
      const bytes = await FILES[format]();
      expect((await readBitmap(bytes, { name: 'misnamed.r16' })).pixels).toMatchObject(SIZE);
      // A TIFF ends in a link to its next image, which is not needed.
      for (let length = 4; length < bytes.length - (format === 'TIFF' ? 8 : 0); length++) {
        const error = await readBitmap(bytes.subarray(0, length), { name: 'cut' }).catch((thrown) => thrown);
        expect(error, `${length} bytes`).toBeInstanceOf(RecipeError);
        expect(error.message).toMatch(/^cannot read cut: .*(cut short|damaged)/);
      }
    },
  );

  test.each(Object.keys(FILES))('that is a huge %s is refused from its header', async (format) => {
    const bytes = Buffer.from(await FILES[format]());
    if (format === 'PNG') {
      bytes.writeUInt32BE(60_000, 16);
      bytes.writeUInt32BE(crc32(bytes.subarray(12, 29)), 29);
    } else if (format === 'OpenEXR') bytes.writeInt32LE(59_999, bytes.indexOf('box2i') + 18);
    else if (format === 'TIFF') bytes.writeUInt32LE(60_000, bytes.readUInt32LE(4) + 10);
    else bytes.writeUInt16BE(60_000, bytes.indexOf('ffc0', 0, 'hex') + 7);
    await expect(readBitmap(bytes)).rejects.toThrow(/is 60000 x 7 pixels, but the limit is/);
  });

  test.each([
    [Buffer.alloc(0), {}, /it is empty/],
    [Buffer.from('GIF89a and more'), { name: 'a.png' }, /a\.png: it is in the format GIF, but must be a PNG/],
    [Buffer.from('some words'), { name: 'C:\\art\\a.png' }, /^cannot read a\.png: it is no known image/],
    [Buffer.alloc(12), { name: 'a.r16' }, /12 bytes, which is no square.*give its size/],
    [Buffer.alloc(12), { name: 'a.r32', size: [2, 2] }, /12 bytes, but 2 x 2 samples of 4 bytes are 16/],
    [Float32Array.of(Number.NaN), { name: 'a.r32' }, /none of its pixels has any data/],
    ['land.png', {}, /bytes is "land.png"/],
  ])('is refused with its cause: %#', async (bytes, options, message) => {
    await expect(readBitmap(bytes, options)).rejects.toThrow(message);
  });

  test('that is an OpenEXR is refused for each changed bit that zlib finds by its checksum', async () => {
    // Full floats of noise would not shrink, and would be stored with no checksum.
    const exr = await encodeImage(await bake(LOPSIDED, { width: 48, height: 7 }), 'exr', { depth: 16 });
    // The only block's data follows its length.
    const start = 4 + exr.findIndex((_, at) => Buffer.from(exr).readUInt32LE(at) === exr.length - at - 4);
    let count = 0;
    for (let at = exr.length - 100; at < exr.length; at++) {
      const changed = exr.with(at, exr[at] ^ 4);
      const verdict = await promisify(inflate)(changed.subarray(start)).catch((error) => error);
      if (verdict.message !== 'incorrect data check') continue;
      await expect(readBitmap(changed), `byte ${at}`).rejects.toThrow(/damaged: the checksum of a block/);
      count++;
    }
    expect(count).toBeGreaterThan(10);
  });

  test('with a changed bit is refused as damaged', async () => {
    const png = await FILES.PNG();
    png[png.length - 40] ^= 4;
    await expect(readBitmap(png)).rejects.toThrow(/damaged: the checksum of its IDAT chunk/);
  });
});
