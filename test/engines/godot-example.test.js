import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createNoise } from '../../dist/lib/index.js';
import { codeUnder } from '../docs/pages.js';
import { installed } from '../docs/run.js';
import { ROOT } from '../support/command.js';
import { startGodot } from '../support/godot.js';

const fileOf = (name) => readFileSync(join(ROOT, 'examples/godot', name), 'utf8');
const [WIDTH, HEIGHT, RADIUS] = [20, 6, 0.5];
/** How far below and above the ball's underside the drawn ground is looked for, in metres. */
const MARGIN = 0.02;

/**
 * Lets the ball come to rest. Then a camera looks down from its centre, with the ball hidden, and sees only as far as
 * just short of its underside, and then just past it. Each time it notes whether it saw the ground.
 */
const SCRIPT = `func run():
  var viewport := SubViewport.new()
  viewport.own_world_3d = true
  viewport.transparent_bg = true
  viewport.size = Vector2i(2, 2)
  var scene: Node3D = load("res://main.tscn").instantiate()
  viewport.add_child(scene)
  add_child(viewport)
  scene.set_physics_process(false)
  for step in 2400: scene._physics_process(1.0 / 60.0)
  var centre: Vector3 = scene.ball.position
  var results := PackedFloat64Array([centre.x, centre.y, centre.z, scene.velocity.length()])
  var camera: Camera3D = scene.get_node("Camera")
  scene.ball.visible = false
  scene.get_node("Sun").visible = false
  camera.environment = null
  camera.transform = Transform3D(Basis(Vector3.RIGHT, -PI / 2), centre)
  for reach in [${RADIUS - MARGIN}, ${RADIUS + MARGIN}]:
    camera.set_orthogonal(0.01, 0.01, reach)
    viewport.render_target_update_mode = SubViewport.UPDATE_ONCE
    await RenderingServer.frame_post_draw
    results.append(viewport.get_texture().get_image().get_pixel(0, 0).a)
  return results.to_byte_array()`;

test("in the example, the script's ball comes to rest on the ground that the shader draws", async () => {
  const run = installed();
  expect(run('sh', codeUnder('docs/code.md', 'A ball on a terrain, in Godot', 'sh')).status).toBe(0);
  const godot = await startGodot();
  onTestFinished(godot.close);
  for (const name of ['land.gd', 'land.gdshaderinc']) await godot.write(name, run('sh', `cat ball/${name}`).stdout);
  for (const name of ['main.gd', 'main.tscn', 'terrain.gdshader']) await godot.write(name, fileOf(name));

  const [x, y, z, speed, ...seen] = new Float64Array((await godot.run(SCRIPT)).buffer);
  const land = createNoise(JSON.parse(fileOf('land.json')));
  expect(speed).toBeLessThan(1e-3);
  expect(y - RADIUS).toBeCloseTo(HEIGHT * land(0.5 + x / WIDTH, 0.5 - z / WIDTH), 3);
  expect(seen).toEqual([0, 1]);
});
