import { Command } from 'commander';
import { version } from '../../package.json';
import { FORMATS } from '../export/plan/formats.ts';
import { RecipeError } from '../recipe/error.ts';
import type { Properties } from '../recipe/property.ts';
import { PROPERTIES } from '../recipe/schema.ts';
import { findWord } from '../recipe/spelling.ts';
import { tell } from './terminal.ts';

const ALL_PROPERTIES: Properties = Object.assign({}, ...Object.values(PROPERTIES));

/**
 * How to say with `--set` what a flag such as `--tile`, `--seed=7` or `--warp-strength` tries to, if it names a
 * property of a recipe. `next` is the word after it.
 */
function adviceOnFlag(flag: string, next = ''): string | undefined {
  const [, negated, written = '', attached] = /^--?(no-)?([^=]+)(?:=(.*))?$/.exec(flag) ?? [];
  const [first, ...parts] = written.split(/[.-]/);
  const name = findWord(first, Object.keys(ALL_PROPERTIES));
  if (!name) return undefined;

  const given = attached ?? (/^(-[^\d.]|$)/.test(next) ? 'VALUE' : next);
  const isSwitch = typeof ALL_PROPERTIES[name].fallback === 'boolean';
  const value = isSwitch ? !negated && !findWord(given, ['false']) : negated ? null : given;
  // A bare number for the warp can only mean its strength.
  if (name === 'warp' && parts.length === 0 && Number.isFinite(Number(given)) && !negated) parts.push('strength');
  const setting = `--set ${[name, ...parts].join('.')}=${value}`;
  return name === 'width' || name === 'height'
    ? `"pollen render" takes the image's size as --size WxH, and a tree's lattice is set with ${setting}`
    : `${name} is a field of the recipe, so use ${setting}`;
}

const RECIPE = "a JSON file, a PNG that Pollen exported, a preset's name, a share link, or - for standard input";

const EXAMPLES = `
Examples:
  pollen presets
  pollen render clouds -o clouds.png --size 2048
  pollen shader marble --lang wgsl > marble.wgsl
  pollen edit clouds.png

Run "pollen render --help" for every kind of export.`;

const RENDER_EXAMPLES = `
Examples:
  pollen render clouds -o clouds.png --size 512 --set seed=7
  pollen render marble -o marble-normal.png --size 512 --map normal --normal-strength 0.02
  pollen render rusty-iron -o "iron_{map}.png" --size 256 --map color,normal,orm
  pollen render rusty-iron -o iron.png --size 256 --engine godot
  pollen render islands -o islands.glb --size 256 --mesh-size 1000 --normal-strength 0.1
  pollen render islands -o terrain.raw --size 1025 --grid vertex
  pollen render clouds -o volume.ktx2 --size 64x64x64 --map value
  pollen render clouds -o flipbook.png --size 128 --frames 16 --set tile=true
  pollen render clouds -o "frames/{frame}.png" --size 128 --frames 16
  pollen render islands -o world/land.r16 --size 257 --grid vertex --chunks 4x4
  pollen render clouds marble islands -o "textures/{name}.png" --size 256

Exit status is 0, 2 for a bad recipe or call, and 1 for any other failure.`;

/** Adds options that take a value, and refuses any that is given twice rather than dropping the first. */
function addOptions(command: Command, options: Record<string, string>): Command {
  for (const [flags, help] of Object.entries(options)) {
    command.option(flags, help, (value: string, previous?: string) => {
      if (previous !== undefined) throw new RecipeError(`${/--[\w-]+/.exec(flags)} is given twice`);
      return value;
    });
  }
  const help = 'change a property of the recipe: seed=7, warp.strength=0.5, levels=[0.2,0.8]; may be repeated';
  return command.option('--set <field=value>', help, (setting: string, earlier: string[] = []) => [
    ...earlier,
    setting,
  ]);
}

/** Commander's message, with advice in place of its guess if the unknown option is a property of a recipe. */
function reword(error: string): string {
  const [unknown, flag] = /unknown option '(.+)'/.exec(error) ?? [];
  const advice = flag && adviceOnFlag(flag, process.argv[process.argv.indexOf(flag) + 1]);
  return advice ? `${unknown}; ${advice}` : error.replace(/^error: /, '');
}

/** Each command's code is loaded only when it runs. */
export function createProgram(): Command {
  const program = new Command('pollen')
    .description('Noise textures, fractal curves and Brownian trees from one small recipe.')
    .version(version, '-v, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .helpCommand('help [command]', "print a command's help")
    .addHelpText('after', EXAMPLES)
    .configureOutput({ outputError: (text) => tell(reword(text)) })
    .exitOverride();

  addOptions(program.command('render'), {
    '-o, --output <file>': `the file to write: .${Object.keys(FORMATS).join(' .')}; its name may hold {name}, {seed}, {map}, {frame}, {column} and {row}`,
    '--size <size>': "1024, WxH, or WxHxD for a volume; of each chunk or frame (default: 1024, or a lattice's own)",
    '--map <map>':
      'value, color, normal, roughness, metallic, occlusion, emission, orm, mask, flow or curl; or several with commas, and {map} in the name (default: color for a PNG or KTX2 with colours, else value)',
    '--engine <engine>':
      'the whole set of maps, named and packed for unity-urp, unity-hdrp, unreal, godot, three or blender',
    '--node <name>':
      "a graph's node to write in place of its output; 2 to 4 with commas fill red, green, blue and alpha",
    '--depth <bits>': '8, 16 or 32 a channel (default: 16 for a value PNG, 32 for EXR, 8 for other PNG and KTX2)',
    '--normal-y <way>': 'up (OpenGL, Unity, Godot; the default) or down (DirectX, Unreal)',
    '--normal-strength <height>':
      "how high a value of 1 stands, as a fraction of the image's width (default: the material's relief, or 0.25)",
    '--samples <count>': 'average count x count points in each pixel, from 1 (the default) to 8, for thin lines',
    '--grid <grid>': 'pixel (the default), or vertex for heightmaps that share their borders',
    '--projection <projection>': 'flat (the default), or sphere for the 2:1 map of a planet',
    '--frames <count>': 'an animation, which loops when the recipe tiles',
    '--layout <layout>': 'slices or frames as an atlas, as numbered files or as a volume: atlas, files, volume',
    '--columns <count>': 'cells across an atlas (default: the squarest with no spare cell)',
    '--chunks <CxR>': 'cut the image into C columns and R rows of files',
    '--chunk <C,R>': 'write only this chunk, counted from 0,0 at the top left',
    '--mesh-cells <count>': 'for .glb, the cells along the longer side of the mesh or of each chunk (default: 256)',
    '--mesh-size <metres>': "for .glb, the terrain's width or the globe's diameter (default: 1)",
    '--threads <count>': 'how many threads to use (default: all cores)',
  })
    .option('--no-mipmaps', 'leave the mip levels out of a 2D KTX2')
    .description('write a recipe as an image, a set of maps, a heightmap, a mesh, a volume, a drawing or a table')
    .argument('<recipe...>', RECIPE)
    .addHelpText('after', RENDER_EXAMPLES)
    .action(async (recipes, flags) => (await import('./render/index.ts')).render(recipes, flags));

  addOptions(program.command('shader'), {
    '--lang <language>': 'glsl (the default), wgsl, hlsl, godot, gdshader (a whole Godot shader) or tsl (three.js)',
    '--name <name>': 'the name of the function (default: pollen)',
    '--node <name>': "a graph's node to print in place of its output",
    '--aspect <ratio>': 'the width over the height of the image that a tiling recipe is to match (default: 1)',
    '--normal-step <step>': "how far to each side the material's normal takes heights (default: 1/1024)",
  })
    .option('--material', 'add a function that gives the colour, the normal and the rest of the material')
    .option('--ramp', 'add a function that applies the colour ramp')
    .option('--uniforms', "leave a graph's parameters open, as uniforms")
    .option('--arguments', "leave a graph's parameters open, as the function's arguments")
    .description('print a noise or a graph as a shader function')
    .argument('<recipe>', RECIPE)
    .addHelpText('after', '\nExample:\n  pollen shader clouds --lang hlsl --name clouds --ramp > clouds.hlsl')
    .action(async (recipe, flags) => (await import('./shader.ts')).shader(recipe, flags));

  addOptions(program.command('code'), {
    '--lang <language>': 'c (the default; it is C++ too), csharp or gdscript',
    '--name <name>': "the name of C's function (default: pollen), C#'s class (default: Pollen) or GDScript's class",
    '--node <name>': "a graph's node to print in place of its output",
    '--aspect <ratio>': 'the width over the height of the image that a tiling recipe is to match (default: 1)',
  })
    .option('--arguments', "leave a graph's parameters open, as the function's arguments")
    .description("print a noise or a graph as code for the CPU, to find the shader's values in a game")
    .argument('<recipe>', RECIPE)
    .addHelpText('after', '\nExample:\n  pollen code islands --lang csharp --name Islands > Islands.cs')
    .action(async (recipe, flags) => (await import('./code.ts')).code(recipe, flags));

  addOptions(program.command('presets'), {})
    .description('list the presets, or print one as a recipe to edit')
    .argument('[name]', 'the preset to print; any other recipe can be printed too')
    .addHelpText('after', '\nExample:\n  pollen presets marble > marble.json')
    .action(async (name, flags) => (await import('./presets.ts')).presets(name, flags));

  addOptions(program.command('edit'), { '--port <port>': 'the port to listen on (default: 1827, or else a free one)' })
    .option('--no-open', 'print the address without opening a browser')
    .description('serve the editor to this computer only, and open it')
    .argument('[recipe]', RECIPE)
    .addHelpText('after', '\nExample:\n  pollen edit marble.json')
    .action(async (recipe, flags) => (await import('./edit.ts')).edit(recipe, flags));

  return program;
}
