// The GPU shapes the terrain with the exported shader, and the CPU sets markers on it with the sampler.
import { createNoise, toShader } from 'pollen-noise';
import * as THREE from 'three';

const recipe = { kind: 'noise', dimensions: 2, fractal: 'ridged', frequency: 2.5, octaves: 5, gain: 2, ramp: 'moss' };
const HEIGHT = 0.2;

const terrain = new THREE.Mesh(
  new THREE.PlaneGeometry(1, 1, 256, 256),
  new THREE.ShaderMaterial({
    vertexShader: `
      ${toShader(recipe, 'glsl', { ramp: true })}
      out vec3 ground;
      out vec3 paint;
      void main() {
        float value = pollen(uv);
        ground = vec3(position.xy, value * ${HEIGHT});
        paint = pollen_color(value).rgb;
        gl_Position = projectionMatrix * modelViewMatrix * vec4(ground, 1.0);
      }`,
    fragmentShader: `
      in vec3 ground;
      in vec3 paint;
      void main() {
        vec3 up = normalize(cross(dFdx(ground), dFdy(ground)));
        gl_FragColor = vec4(paint * (0.55 + 0.45 * dot(up, vec3(-0.6, 0.0, 0.8))), 1.0);
      }`,
  }),
);

// Each marker's centre is on the ground, so exactly its upper half shows.
const noise = createNoise(recipe);
const markers = Array.from({ length: 64 }, (_, i) => {
  const [u, v] = [((i % 8) + 0.5) / 8, (Math.floor(i / 8) + 0.5) / 8];
  const marker = new THREE.Mesh(new THREE.SphereGeometry(0.012), new THREE.MeshBasicMaterial({ color: 'red' }));
  marker.position.set(u - 0.5, v - 0.5, noise(u, v) * HEIGHT);
  return marker;
});

const scene = new THREE.Scene().add(terrain, ...markers);
const camera = new THREE.PerspectiveCamera(35, innerWidth / innerHeight, 0.1, 10);
camera.up.set(0, 0, 1);
const renderer = new THREE.WebGLRenderer({ antialias: true });
renderer.setSize(innerWidth, innerHeight);
document.body.append(renderer.domElement);

renderer.setAnimationLoop((time) => {
  camera.position.set(1.3 * Math.sin(time / 9000), -1.3 * Math.cos(time / 9000), 1.4);
  camera.lookAt(0, 0, 0.05);
  renderer.render(scene, camera);
});
