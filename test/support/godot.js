// Real Godot: its web build, from a third party's npm package, with the Compatibility renderer, in Chromium.

import { existsSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { preview } from 'vite';
import { launchChromium } from '../../scripts/chromium.js';
import { GODOT_WEB } from './tools.js';

if (!existsSync(GODOT_WEB)) throw new Error('Godot is not installed: run "node scripts/install.js --browser"');

/** The game's one node. It runs each script that the page sends, and answers with the bytes that it returns. */
const HOST = `extends Node

var window := JavaScriptBridge.get_interface("window")
var callback := JavaScriptBridge.create_callback(serve)

func _ready():
  window.started(callback)

func serve(arguments):
  var script := GDScript.new()
  script.source_code = arguments[0]
  var bytes = null
  if script.reload() == OK:
    var node: Node = script.new()
    add_child(node)
    bytes = await node.run()
    node.queue_free()
  window.answer(Marshalls.raw_to_base64(bytes) if bytes else "")

func paint(code: String, size: Vector2i, uniforms: Dictionary) -> PackedByteArray:
  var shader := Shader.new()
  shader.code = code
  var material := ShaderMaterial.new()
  material.shader = shader
  for key in uniforms:
    material.set_shader_parameter(key, uniforms[key])
  var rectangle := ColorRect.new()
  rectangle.size = size
  rectangle.material = material
  var viewport := SubViewport.new()
  viewport.size = size
  viewport.transparent_bg = true
  viewport.render_target_update_mode = SubViewport.UPDATE_ONCE
  viewport.add_child(rectangle)
  add_child(viewport)
  await RenderingServer.frame_post_draw
  viewport.queue_free()
  return viewport.get_texture().get_image().get_data()
`;

const PROJECT = {
  'project.godot': `config_version=5
[application]
run/main_scene="res://host.tscn"
[rendering]
renderer/rendering_method="gl_compatibility"
`,
  'host.tscn': `[gd_scene format=3]
[ext_resource type="Script" path="res://host.gd" id="1"]
[node name="Host" type="Node"]
script = ExtResource("1")
`,
  'host.gd': HOST,
};

/** GDScript that loads a resource which uses PNG files. The web build has no importer, so a loader stands in for it. */
export const PNG_LOADER = `class Pngs extends ResourceFormatLoader:
\tfunc _get_recognized_extensions(): return PackedStringArray(["png"])
\tfunc _handles_type(type): return type == &"Texture2D"
\tfunc _get_resource_type(_path): return "ImageTexture"
\tfunc _load(path, _original, _threads, _cache):
\t\tvar image := Image.new()
\t\timage.load_png_from_buffer(FileAccess.get_file_as_bytes(path))
\t\treturn ImageTexture.create_from_image(image)

func load_with_pngs(path: String) -> Resource:
\tvar pngs := Pngs.new()
\tResourceLoader.add_resource_format_loader(pngs, true)
\tvar resource := load(path)
\tResourceLoader.remove_resource_format_loader(pngs)
\treturn resource
`;

/** Runs in the page. */
function boot() {
  window.printed = [];
  const print = (line) => printed.push(line);
  const args = ['--audio-driver', 'Dummy'];
  const options = { executable: 'index', mainPack: 'game.zip', canvasResizePolicy: 0, args };
  window.engine = new Engine({ ...options, onPrint: print, onPrintError: print });
  return new Promise((resolve, reject) => {
    window.started = (serve) => {
      window.serve = serve;
      resolve();
    };
    engine.startGame().catch(reject);
  });
}

/** Runs in the page. */
function ask(script) {
  printed.length = 0;
  return new Promise((resolve) => {
    window.answer = (base64) => resolve({ base64, printed });
    serve(script);
  });
}

/** A uniform's value as GDScript. */
function literal(value) {
  if (Array.isArray(value)) return `Vector${value.length}(${value})`;
  if (!(value instanceof Float32Array)) return String(value);
  const bytes = `Marshalls.base64_to_raw("${Buffer.from(value.slice().buffer).toString('base64')}")`;
  return `ImageTexture.create_from_image(Image.create_from_data(${value.length / 4}, 1, false, Image.FORMAT_RGBAF, ${bytes}))`;
}

/** Starts Godot, which takes seconds: do it once a file, and await each call before the next. */
export async function startGodot() {
  const browser = await launchChromium('llvmpipe');
  const page = await browser.newPage();
  const game = zipSync(Object.fromEntries(Object.entries(PROJECT).map(([name, text]) => [name, strToU8(text)])));
  const html = '<!doctype html><canvas id="canvas" width="16" height="16"></canvas><script src="index.js"></script>';
  // The engine is 38 MB, which a route would take seconds to hand over.
  const server = await preview({
    configFile: false,
    build: { outDir: GODOT_WEB },
    preview: { host: '127.0.0.1', port: 0 },
  });
  const [address] = server.resolvedUrls.local;
  await page.route(address, (route) => route.fulfill({ contentType: 'text/html', body: html }));
  await page.route(`${address}game.zip`, (route) => route.fulfill({ body: Buffer.from(game) }));
  await page.goto(address);
  await page.evaluate(boot);

  /** Puts bytes or text at `res://<name>`, as they are: the web build has no importer. Godot caches by name. */
  async function write(name, content) {
    const copy = ([path, base64]) =>
      engine.copyToFS(
        path,
        Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)),
      );
    await page.evaluate(copy, [`/${name}`, Buffer.from(content).toString('base64')]);
  }

  /**
   * Runs the GDScript of a node, and gives the bytes that its `run()` returns. Throws what Godot printed, if that has
   * an error in it. The script can draw with `await get_parent().paint(shader_code, size, uniforms)`.
   */
  async function run(script) {
    const { base64, printed } = await page.evaluate(ask, `extends Node\n${script}`);
    // Godot lists the whole of a faulty shader, with an E before the line at fault.
    const report = printed.filter((line) => !/^\s*\d+ \|/.test(line)).join('\n');
    if (/ERROR/.test(report)) throw new Error(report);
    return new Uint8Array(Buffer.from(base64, 'base64'));
  }

  /**
   * The RGBA bytes that a whole `canvas_item` shader draws, top row first. They are exact under
   * `render_mode blend_disabled, unshaded`. A uniform is a number, a boolean, an array (a vector), a Float32Array
   * (a texture of one row of RGBA texels), or a string (a GDScript expression).
   */
  function draw(shader, width, height, uniforms = {}) {
    const values = Object.entries(uniforms).map(([name, value]) => `"${name}": ${literal(value)}`);
    return run(`func run():
  return await get_parent().paint(${JSON.stringify(shader)}, Vector2i(${width}, ${height}), {${values}})`);
  }

  /**
   * The exact float32 value of `expression`, in the vec4 `p`, at each of up to 4,096 `points` of four numbers.
   * The shader has `above`, then `code`. `p` is a macro, so `above` may use that name too.
   */
  async function evaluate({ code = '', above = '', points, expression, uniforms }) {
    const shader = `shader_type canvas_item;
render_mode blend_disabled, unshaded;
${above}
${code}
uniform highp sampler2D probe_points : filter_nearest;
#define p probe_point
void fragment() {
  vec4 p = texelFetch(probe_points, ivec2(int(FRAGCOORD.x), 0), 0);
  uint probe_bits = floatBitsToUint(${expression});
  COLOR = vec4((uvec4(probe_bits) >> uvec4(0u, 8u, 16u, 24u)) & uvec4(255u)) / 255.0;
}`;
    // A viewport is at least 2 x 2.
    const probe_points = new Float32Array(points.flat());
    const bytes = await draw(shader, Math.max(points.length, 2), 2, { ...uniforms, probe_points });
    return new Float32Array(bytes.buffer, 0, points.length);
  }

  return { write, run, draw, evaluate, close: () => Promise.all([browser.close(), server.close()]) };
}
