import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { parseRecipe } from '../../src/compiler/parse.ts';
import { RecipeError } from '../../src/recipe/error.ts';
import { idleProperties, MAX_RECIPE_BYTES, recipeLink, stringifyRecipe } from '../../src/recipe/read/index.ts';
import { pngWith } from '../support/png-text.js';

const CLEAN = {
  kind: 'noise',
  name: 'Café – “€5”',
  basis: 'simplex',
  H: 0.5,
  normalize: false,
  ramp: [{ at: 1, color: '#ff8800' }],
};
const TEXT = JSON.stringify(CLEAN, null, 2);
const LINK = recipeLink(CLEAN, 'https://example.org/pollen/#old');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const linkTo = (bytes) => `#recipe=${Buffer.from(bytes).toString('base64url')}`;
const WINDOWS = TEXT.replace('–', '\x96').replace('“', '\x93').replace('€', '\x80').replace('”', '\x94');

test.each(
  Object.entries({
    'UTF-8': Buffer.from(TEXT),
    'an ArrayBuffer': new TextEncoder().encode(TEXT).buffer,
    'a byte-order mark': Buffer.from(`\ufeff${TEXT}`),
    'a byte-order mark left in a string': `\ufeff${TEXT}`,
    'UTF-16 from PowerShell': utf16(`\ufeff${TEXT.replaceAll('\n', '\r\n')}\r\n`),
    'big-endian UTF-16': utf16(`\ufeff${TEXT}`).swap16(),
    'UTF-16 with no mark': utf16(TEXT),
    'Windows-1252': Buffer.from(WINDOWS, 'latin1'),
    'comments and trailing commas': `// see #recipe=x\n/* mine */${TEXT.replace('\n  ]', ', // last\n],')}`,
    'a Markdown fence': `\`\`\`json\n${TEXT}\n\`\`\`\n`,
    'any letter case': TEXT.replace(/kind|noise|simplex|basis|ff/g, (word) => word.toUpperCase()).replace('"H"', '"h"'),
    'stray spaces': TEXT.replace('"basis"', '" basis "').replace('"simplex"', '"simplex "'),
    'spaces from a web page': TEXT.replaceAll('  ', '\u00a0\u200b').replace(': 0.5', ':\u00a00.5'),
    'values in quotes': { ...CLEAN, H: ' 0.5 ', normalize: 'False' },
    'British spelling': TEXT.replace('color', 'colour').replace('normalize', 'normalise'),
    'a $schema key': { $schema: './recipe.schema.json', ...CLEAN },
    'a decimal comma in quotes': { ...CLEAN, H: '0,5' },
    'a bare decimal comma': TEXT.replace('0.5', '0,5'),
    'a link': LINK,
    'a link in a file': utf16(`\ufeff${LINK}\r\n`),
    'a link that mail has wrapped': ` <${LINK.replace(/.{60}/g, '$&\r\n')}>.`,
    'a link packed by zlib': linkTo(deflateSync(TEXT)),
    'a PNG with zTXt': pngWith('zTXt', 'pollen\0\0', deflateSync(TEXT)),
    'a PNG with iTXt': pngWith('iTXt', 'pollen\0\0\0en\0Pollen\0', TEXT),
    'a PNG with packed iTXt': pngWith('iTXt', 'pollen\0\x01\0\0\0', deflateSync(TEXT)),
  }),
)('%s reads as the clean recipe', (_, input) => {
  expect(parseRecipe(input)).toEqual(parseRecipe(CLEAN));
});

test('text and lists are left as they are when commas and spaces are mended', () => {
  const recipe = parseRecipe('{ "kind": "noise", "name": "a\u00a0: 1,5", "H": 0,05, "origin": [1,5] }');
  expect(recipe).toMatchObject({ name: 'a\u00a0: 1,5', H: 0.05, origin: [1, 5, 0, 0] });
});

const noise = (fields) => `{ "kind": "noise", ${fields} }`;
const bomb = deflateSync(Buffer.alloc(2 * MAX_RECIPE_BYTES, ' '));

test.each(
  Object.entries({
    'a misspelt field': [noise('"octavs": 3'), /"octavs" is not a field here; did you mean "octaves"/],
    'a misspelt inner field': [noise('"warp": { "strenght": 3 }'), /"warp.strenght".*did you mean "strength"/],
    'a misspelt choice': [noise('"basis": "perln"'), /did you mean "perlin"/],
    persistence: [noise('"Persistence": 0.5'), /H = -log\(value\) \/ log\(lacunarity\)/],
    'roughness in a curve': ['{ "kind": "curve", "roughness": 0.5 }', /H = -log2/],
    "an image's size": [noise('"Width": 512'), /given when it is exported/],
    detail: [noise('"detail": 2'), /octaves = detail \+ 1/],
    'a value out of range': [noise('"octaves": 25'), /octaves is 25, but must be a number from 0 to 24/],
    'a number too large for a float': [noise('"H": 1e999'), /H is Infinity/],
    'an empty number': [noise('"H": ""'), /H is ""/],
    'a comma that could be for thousands': [noise('"frequency": "1,500"'), /comma|one number or two/],
    'a bare one': [noise('"frequency": 1,500'), /line 1, column 35/],
    'a field given twice': [noise('"H": 1,\n"H": 1'), /"H" is given twice, again at line 2, column 1/],
    'a field spelt in two ways': [noise('"normalize": true, "Normalise": false'), /normalize is given twice/],
    'a missing comma': ['{\r\n  "kind": "noise"\r\n  "H": 1\r\n}', /line 3, column 3: expected a comma/],
    'curly quotes': ['{ “kind”: “noise” }', /line 1, column 3.*straight double quotes/],
    'a missing brace': ['{ "kind": "noise"', /closing \}; found the end/],
    'two recipes': [`${TEXT}${TEXT}`, /expected nothing after the recipe/],
    'an empty file': [new Uint8Array(0), /empty/],
    'only a comment': ['\ufeff // later\n', /empty/],
    'a list': ['[]', /must be an object/],
    nothing: [undefined, /must be an object/],
    'no kind': ['{}', /kind is missing/],
    'a newer version': ['{ "version": 2, "kind": "river" }', /version is 2.*update Pollen/],
    'a JPEG': [Uint8Array.of(0xff, 0xd8, 0xff, 0xe0, 0, 16, 74), /neither text nor a PNG/],
    'UTF-16 cut short': [utf16(`\ufeff${TEXT}`).subarray(0, -1), /UTF-16LE text, but is damaged/],
    'a PNG with no recipe': [pngWith('tEXt', 'Comment\0hello'), /PNG has no recipe/],
    'a PNG cut short': [pngWith('tEXt', 'pollen\0', TEXT).subarray(0, -30), /damaged or cut short/],
    'a PNG with a changed recipe': [
      Buffer.from(pngWith('tEXt', 'pollen\0', TEXT).toString('latin1').replace('0.5', '0.6'), 'latin1'),
      /damaged/,
    ],
    'an address with no recipe': ['https://example.org/', /link has no recipe/],
    'a link with no code': ['#recipe=', /damaged or cut short/],
    'a link that unpacks to too much': [linkTo(bomb), /link, once unpacked, is larger than 32 MB/],
    'a PNG that unpacks to too much': [pngWith('zTXt', 'pollen\0\0', bomb), /PNG, once unpacked, is larger than 32 MB/],
    'a long tail after a link': [linkTo(Buffer.concat([deflateSync(TEXT), Buffer.alloc(2 ** 23)])), /damaged/],
    'a huge file': [new Uint8Array(MAX_RECIPE_BYTES + 1), /larger than 32 MB/],
    'a link that unpacks to spaces, just within the limit': [linkTo(deflateSync(' '.repeat(3e7))), /spaces in a row/],
    'a text of escapes': [`"${'\\n'.repeat(1e6)}"`, /backslashes/],
    'deep nesting': ['['.repeat(1e6), /nested more than 16 deep/],
    'too many values': [`[${'0,'.repeat(2e6)}0]`, /more than 1500000 values/],
    'too many objects': [`[${'{},'.repeat(1e5)}0]`, /more than 50000 fields/],
    'a key that would steer a terminal': [noise('"\\u001b[2J\\n": 1'), /^[ -~]+$/],
  }),
)('%s is refused in one line', async (_, [input, message]) => {
  const error = await Promise.resolve(input)
    .then(parseRecipe)
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(RecipeError);
  expect(error.message).toMatch(message);
  expect(error.message).toMatch(/^.{1,400}$/);
});

test('a link that is cut anywhere, or has any one character changed, never gives another recipe', () => {
  const link = recipeLink(CLEAN);
  for (let at = '#recipe='.length; at < link.length; at++) {
    expect(() => parseRecipe(link.slice(0, at))).toThrow(RecipeError);
    let read;
    try {
      read = parseRecipe(link.slice(0, at) + (link[at] === 'g' ? 'Q' : 'g') + link.slice(at + 1));
    } catch (error) {
      expect(error).toBeInstanceOf(RecipeError);
      continue;
    }
    expect(read).toEqual(parseRecipe(CLEAN));
  }
});

test.each(['__proto__', 'constructor', 'toString'])('the key %s is only an unknown field', (key) => {
  for (const text of [noise(`"${key}": { "seed": 5 }`), noise(`"warp": { "${key}": { "seed": 5 } }`)]) {
    expect(() => parseRecipe(text)).toThrow(/is not a field here/);
    expect(() => parseRecipe(JSON.parse(text))).toThrow(/is not a field here/);
  }
  expect({}.seed).toBeUndefined();
});

describe('saving', () => {
  test('leaves out defaults at every depth', () => {
    const pack = {
      kind: 'pack',
      seed: 0,
      channels: { g: { kind: 'noise', H: 1, warp: { strength: 0.5 }, origin: [0] } },
    };
    expect(stringifyRecipe(pack)).toBe('{"version":1,"kind":"pack","channels":{"g":{"kind":"noise","warp":{}}}}');
  });

  test('for people keeps lists of numbers on one line', () => {
    expect(stringifyRecipe({ kind: 'curve', name: '[\n1, 2]', to: [2, null] }, { pretty: true })).toBe(
      '{\n  "version": 1,\n  "kind": "curve",\n  "name": "[\\n1, 2]",\n  "to": [2, null]\n}\n',
    );
  });
});

test('a field with no effect is pointed out', () => {
  expect(
    idleProperties(parseRecipe({ kind: 'pack', channels: { r: { gain: 0.5 }, g: { gain: 2, fractal: 'ridged' } } })),
  ).toEqual([
    'channels.r.gain has no effect here; it counts only when fractal is ridged or hybrid. What other tools call gain is set by H',
  ]);
});

test.each([
  [{ kind: 'curve', iterations: 4, epsilon: 0.1 }, [/^iterations has no effect.*when epsilon is left out$/]],
  [{ kind: 'curve', iterations: 4 }, []],
  [
    { kind: 'tree', method: 'free', width: 900 },
    [/^width has no effect.*method is lattice, or start is line or ring$/],
  ],
  [{ kind: 'tree', method: 'free', width: 900, start: 'ring' }, []],
  [{ kind: 'tree', width: 900 }, []],
])('the idle fields of %j', (recipe, notes) => {
  expect(idleProperties(parseRecipe(recipe))).toEqual(notes.map((note) => expect.stringMatching(note)));
});
