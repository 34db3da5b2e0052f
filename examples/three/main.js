// A flight over endless land. A worker makes its chunks with `createNoiseGrid`. The page asks `createNoise` for single
// heights, to stand trees on the ground and to keep the camera above it. Open it with ?x=1000000 to start far out.
import { createNoise } from 'pollen-noise';
import * as THREE from 'three';
import { CHUNK, RELIEF, recipe, SQUARES, TREELINE } from './world.js';

const SIGHT = 0.85;
/** Widths a millisecond. */
const SPEED = 3e-5;
const START = Number(new URLSearchParams(location.search).get('x')) || 0;

const noise = createNoise(recipe);
const groundAt = (x, y) => RELIEF * noise(x, y);

const scene = new THREE.Scene();
scene.background = new THREE.Color('#bfd3e6');
scene.fog = new THREE.Fog(scene.background, 0.2 * SIGHT, SIGHT - CHUNK);
const [sun, sky] = [new THREE.DirectionalLight('#fff1dc', 2.8), new THREE.HemisphereLight('#b8d0f0', '#4a4a38', 0.9)];
sun.position.set(-1, -0.15, 0.55);
sky.position.set(0, 0, 1);
scene.add(sun, sky);

const groundMaterial = new THREE.MeshLambertMaterial({ vertexColors: true });
const treeMaterial = new THREE.MeshLambertMaterial({ color: '#2a4a26' });
// A tree's origin is a little above its foot, so that it does not float on a slope.
const treeShape = new THREE.ConeGeometry(0.001, 0.0036, 5).rotateX(Math.PI / 2).translate(0, 0, 0.0012);
// A plane's rows run down and a chunk's run up, so its triangles are reversed to face the sky.
const triangles = new THREE.PlaneGeometry(1, 1, SQUARES, SQUARES).index.array.reverse();

/** Trees on the low ground of the chunk whose corner this is. They are the same on every visit. */
function treesOf(corner) {
  const trees = new THREE.InstancedMesh(treeShape, treeMaterial, 300);
  const matrix = new THREE.Matrix4();
  THREE.MathUtils.seededRandom(Math.floor(1e9 * noise(corner.x, corner.y)));
  let count = 0;
  for (let tried = 0; tried < trees.count; tried++) {
    // On a vertex, since between vertices the mesh cuts across sharp ridges.
    const [x, y] = [0, 1].map(() => (Math.floor(SQUARES * THREE.MathUtils.seededRandom()) * CHUNK) / SQUARES);
    const z = groundAt(corner.x + x, corner.y + y);
    if (z / TREELINE < 0.5 + 0.6 * THREE.MathUtils.seededRandom())
      trees.setMatrixAt(count++, matrix.makeTranslation(x, y, z));
  }
  trees.count = count;
  return trees;
}

/** The chunks in sight, by `column,row`. */
const chunks = new Map();
const worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
/** Those that the worker has been asked for. They are few, so that it never falls behind the camera. */
const pending = new Set();

const camera = new THREE.PerspectiveCamera(50, 1, 0.002, SIGHT);
camera.up.set(0, 0, 1);
const distanceTo = (column, row) =>
  Math.hypot((column + 0.5) * CHUNK - camera.position.x, (row + 0.5) * CHUNK - camera.position.y);

/** Asks for the nearest chunks that are missing, and frees those that are left behind. */
function stream() {
  const reach = Math.ceil(SIGHT / CHUNK);
  const [ownColumn, ownRow] = [camera.position.x, camera.position.y].map((place) => Math.floor(place / CHUNK));
  const missing = [];
  for (let row = ownRow - 1; row <= ownRow + reach; row++) {
    for (let column = ownColumn - reach; column <= ownColumn + reach; column++) {
      const [key, distance] = [`${column},${row}`, distanceTo(column, row)];
      if (distance < SIGHT && !chunks.has(key) && !pending.has(key)) missing.push({ key, column, row, distance });
    }
  }
  for (const wanted of missing.sort((a, b) => a.distance - b.distance).slice(0, 8 - pending.size)) {
    pending.add(wanted.key);
    worker.postMessage(wanted);
  }
  for (const [key, { column, row, ground, trees }] of chunks) {
    if (row >= ownRow - 1 && distanceTo(column, row) < SIGHT + CHUNK) continue;
    ground.removeFromParent().geometry.dispose();
    trees.dispose();
    chunks.delete(key);
  }
}

worker.onmessage = ({ data: { column, row, ...attributes } }) => {
  const geometry = new THREE.BufferGeometry().setIndex(new THREE.BufferAttribute(triangles, 1));
  for (const [name, array] of Object.entries(attributes))
    geometry.setAttribute(name, new THREE.BufferAttribute(array, 3));
  const ground = new THREE.Mesh(geometry, groundMaterial);
  ground.position.set(column * CHUNK, row * CHUNK, 0);
  const trees = treesOf(ground.position);
  scene.add(ground.add(trees));
  pending.delete(`${column},${row}`);
  chunks.set(`${column},${row}`, { column, row, ground, trees });
  stream();
};

/** The path winds north. */
const eastAt = (y) => START + 0.25 * Math.sin(1.5 * y);

/** A smooth maximum of the ground along the path around `y`, so that the camera climbs before a ridge. */
function altitudeAt(y) {
  const [spacing, softness] = [1 / 128, 0.012];
  let sum = 0;
  for (let i = -32; i <= 32; i++) {
    const north = (Math.round(y / spacing) + i) * spacing;
    sum += Math.exp((groundAt(eastAt(north), north) - 2.5 * (north - y) ** 2) / softness);
  }
  return softness * Math.log(sum) + 0.015;
}

const renderer = new THREE.WebGLRenderer({ antialias: true });
document.body.append(renderer.domElement);
function resize() {
  renderer.setSize(innerWidth, innerHeight);
  camera.aspect = innerWidth / innerHeight;
  camera.updateProjectionMatrix();
}
addEventListener('resize', resize);
resize();

function fly(time) {
  const y = SPEED * time;
  camera.position.set(eastAt(y), y, altitudeAt(y));
  camera.lookAt(eastAt(y + 0.3), y + 0.3, camera.position.z - 0.07);
  stream();
  renderer.render(scene, camera);
}
renderer.setAnimationLoop(fly);
