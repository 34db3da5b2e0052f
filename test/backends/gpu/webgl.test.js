import { afterAll, expect, test } from 'vitest';
import { createNoise } from '../../../dist/lib/index.js';
import { pageWith } from '../../../scripts/bundle.ts';
import { largestGap, samplePixels } from '../../support/noise-cases.js';

const { page, close } = await pageWith('dist/lib/gpu/index.js', 'llvmpipe');
afterAll(close);

const recipe = { seed: 4, octaves: 3 };
const image = { width: 24, height: 10 };
const expected = samplePixels(createNoise(recipe), image);

test("a caller's context gets the right values, and is left as it was", async () => {
  const { before, after, baked, bottomFirst, error } = await page.evaluate(
    async (job) => {
      const gl = document.createElement('canvas').getContext('webgl2');
      const ids = new Map();
      const plain = (value) => {
        if (ArrayBuffer.isView(value) || Array.isArray(value)) return `${value.constructor.name} ${[...value]}`;
        if (typeof value !== 'object' || value === null) return value;
        return ids.get(value) ?? ids.set(value, `object ${ids.size}`).get(value);
      };
      // Asks for every constant that the context has, so that the test knows nothing of what the renderer saves.
      function snapshot() {
        const state = {};
        for (const name in gl) if (/^[A-Z]/.test(name)) state[name] = plain(gl.getParameter(gl[name]));
        for (let i = 0; i < 8; i++) {
          gl.activeTexture(gl.TEXTURE0 + i);
          state[`unit ${i}`] = [gl.TEXTURE_BINDING_2D, gl.TEXTURE_BINDING_CUBE_MAP].map((name) =>
            plain(gl.getParameter(name)),
          );
          const names = [
            gl.CURRENT_VERTEX_ATTRIB,
            gl.VERTEX_ATTRIB_ARRAY_ENABLED,
            gl.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING,
          ];
          state[`attribute ${i}`] = names.map((name) => plain(gl.getVertexAttrib(i, name)));
        }
        gl.activeTexture(state.ACTIVE_TEXTURE);
        while (gl.getError());
        return state;
      }

      for (const name of ['BLEND', 'CULL_FACE', 'DEPTH_TEST', 'SCISSOR_TEST', 'STENCIL_TEST', 'RASTERIZER_DISCARD']) {
        gl.enable(gl[name]);
      }
      for (const name of ['ARRAY', 'ELEMENT_ARRAY', 'PIXEL_PACK', 'PIXEL_UNPACK']) {
        gl.bindBuffer(gl[`${name}_BUFFER`], gl.createBuffer());
      }
      for (const unit of [0, 1, 5]) {
        gl.activeTexture(gl.TEXTURE0 + unit);
        gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
        gl.bindTexture(gl.TEXTURE_CUBE_MAP, gl.createTexture());
      }
      gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, gl.createFramebuffer());
      gl.bindRenderbuffer(gl.RENDERBUFFER, gl.createRenderbuffer());
      gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 0, 0);
      gl.enableVertexAttribArray(0);
      gl.vertexAttrib4f(1, 1, 2, 3, 4);
      gl.vertexAttribI4i(2, 5, 6, 7, 8);
      gl.viewport(1, 2, 3, 4);
      gl.scissor(0, 0, 1, 1);
      gl.cullFace(gl.FRONT);
      gl.frontFace(gl.CW);
      gl.colorMask(false, true, false, true);
      gl.clearColor(0.25, 0.5, 0.75, 1);
      gl.blendFunc(gl.ZERO, gl.ONE);
      gl.blendEquation(gl.MIN);
      gl.depthFunc(gl.GREATER);
      gl.depthRange(0.25, 0.5);
      gl.stencilFuncSeparate(gl.BACK, gl.NEVER, 0, 15);
      gl.stencilOp(gl.INCR, gl.DECR, gl.ZERO);
      gl.polygonOffset(2, 3);
      gl.pixelStorei(gl.PACK_ROW_LENGTH, 99);
      gl.pixelStorei(gl.PACK_SKIP_ROWS, 2);
      gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
      gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);

      const before = snapshot();
      const renderer = pollen.createWebGLRenderer({ gl });
      const baking = renderer.bake(...job);
      const during = snapshot();
      const baked = [...(await baking).data];
      const texture = await renderer.texture(...job);
      await renderer.textures(job[0], { ...job[1], maps: ['color', 'orm'] });
      renderer.destroy();
      const error = gl.getError();
      const after = [during, snapshot()];

      const { width, height } = job[1];
      const texels = new Float32Array(4 * width * height);
      gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null);
      gl.pixelStorei(gl.PACK_ROW_LENGTH, 0);
      gl.pixelStorei(gl.PACK_SKIP_ROWS, 0);
      gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
      gl.readPixels(0, 0, width, height, gl.RGBA, gl.FLOAT, texels);
      return { before, after, baked, error, bottomFirst: [...texels.filter((_, i) => i % 4 === 0)] };
    },
    [recipe, image],
  );
  expect(after).toEqual([before, before]);
  expect(error).toBe(0);
  expect(largestGap(baked, expected)).toBeLessThan(2e-4);
  const topFirst = expected.map((_, at) => bottomFirst[(9 - Math.floor(at / 24)) * 24 + (at % 24)]);
  expect(largestGap(topFirst, expected)).toBeLessThan(2e-4);
});

test('a change of numbers compiles no shader, and a change of structure compiles one, once', async () => {
  const counts = await page.evaluate(async (size) => {
    const gl = document.createElement('canvas').getContext('webgl2');
    const renderer = pollen.createWebGLRenderer({ gl });
    let links = 0;
    const link = gl.linkProgram.bind(gl);
    gl.linkProgram = (program) => link(program, links++);
    const counts = [];
    const numbers = { octaves: 9.5, H: 0.3, seed: 9, lacunarity: 3, signed: true, levels: [0, 2], frequency: [2, 3] };
    for (const next of [{}, numbers, { basis: 'value' }, {}]) {
      await renderer.bake(next, size);
      counts.push(links);
    }
    return counts;
  }, image);
  expect(counts).toEqual([1, 1, 2, 2]);
});

test("no number of a graph compiles a shader: not a formula's, a parameter or a node's", async () => {
  const graphs = [0.3, 0, 1, -2].map((n, i) => ({
    kind: 'graph',
    seed: i,
    time: n,
    levels: [n, 2],
    params: { knob: n },
    nodes: {
      land: { kind: 'noise', octaves: 2 + n, H: 'knob' },
      lift: n,
      out: `(${n} ? levels(land, 0, 1, ${n}) : lift) * ${n} + knob + 0.3 * at(land, x + ${n}) + random(8 * x)`,
    },
  }));
  const { links, images } = await page.evaluate(
    async ([recipes, size]) => {
      const gl = document.createElement('canvas').getContext('webgl2');
      const renderer = pollen.createWebGLRenderer({ gl });
      const found = { links: 0, images: [] };
      const link = gl.linkProgram.bind(gl);
      gl.linkProgram = (program) => link(program, found.links++);
      for (const next of recipes) found.images.push([...(await renderer.bake(next, size)).data]);
      return found;
    },
    [graphs, image],
  );
  expect(links).toBe(1);
  for (const [i, graph] of graphs.entries())
    expect(largestGap(images[i], samplePixels(createNoise(graph, { aspect: 2.4 }), image))).toBeLessThan(2e-4);
});

test('work on a context of its own is finished on a new one when that is lost', async () => {
  const { values, contexts } = await page.evaluate(
    async (job) => {
      const made = [];
      const { getContext } = HTMLCanvasElement.prototype;
      HTMLCanvasElement.prototype.getContext = function (...request) {
        made.push(getContext.apply(this, request));
        return made.at(-1);
      };
      const baking = pollen.createWebGLRenderer().bake(...job);
      made[0].getExtension('WEBGL_lose_context').loseContext();
      const values = [...(await baking).data];
      HTMLCanvasElement.prototype.getContext = getContext;
      return { values, contexts: made.length };
    },
    [recipe, image],
  );
  expect(contexts).toBe(2);
  expect(largestGap(values, expected)).toBeLessThan(2e-4);
});

test("work on a caller's lost context rejects, and works again once it is restored", async () => {
  const { message, values } = await page.evaluate(
    async (job) => {
      const gl = document.createElement('canvas').getContext('webgl2');
      const control = gl.getExtension('WEBGL_lose_context');
      const event = (name) => new Promise((resolve) => gl.canvas.addEventListener(name, () => setTimeout(resolve)));
      const renderer = pollen.createWebGLRenderer({ gl });
      const baking = renderer.bake(...job).catch((error) => error.message);
      control.loseContext();
      const [message] = await Promise.all([baking, event('webglcontextlost')]);
      control.restoreContext();
      await event('webglcontextrestored');
      return { message, values: [...(await renderer.bake(...job)).data] };
    },
    [recipe, image],
  );
  expect(message).toMatch(/context was lost/);
  expect(largestGap(values, expected)).toBeLessThan(2e-4);
});

test('without WebGPU, WebGL2 takes over and says so', async () => {
  const result = await page.evaluate(async () => {
    Object.defineProperty(navigator, 'gpu', { value: undefined });
    const said = [];
    const { name } = await pollen.createRenderer({ prefer: 'webgpu', onFallback: (message) => said.push(message) });
    return { name, said };
  });
  expect(result).toEqual({ name: 'webgl2', said: [expect.stringMatching(/WebGPU is not available/)] });
});

test("the caller's transform feedback goes on, and an error that it has not yet read is still there", async () => {
  const { values, ...state } = await page.evaluate(
    async (job) => {
      const gl = document.createElement('canvas').getContext('webgl2');
      const program = gl.createProgram();
      for (const [type, code] of [
        [gl.VERTEX_SHADER, 'out float seen; void main() { seen = 7.0; }'],
        [gl.FRAGMENT_SHADER, 'out lowp vec4 color; void main() { color = vec4(1.0); }'],
      ]) {
        const shader = gl.createShader(type);
        gl.shaderSource(shader, `#version 300 es\n${code}`);
        gl.compileShader(shader);
        gl.attachShader(program, shader);
      }
      gl.transformFeedbackVaryings(program, ['seen'], gl.SEPARATE_ATTRIBS);
      gl.linkProgram(program);
      gl.useProgram(program);
      gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, gl.createBuffer());
      gl.bufferData(gl.TRANSFORM_FEEDBACK_BUFFER, 8, gl.DYNAMIC_COPY);
      gl.beginTransformFeedback(gl.POINTS);
      gl.enable(0);

      const { data } = await pollen.createWebGLRenderer({ gl }).bake(...job);
      gl.drawArrays(gl.POINTS, 0, 1);
      gl.endTransformFeedback();
      const captured = new Float32Array(2);
      gl.getBufferSubData(gl.TRANSFORM_FEEDBACK_BUFFER, 0, captured);
      return { values: [...data], captured: [...captured], errors: [gl.getError() === gl.INVALID_ENUM, gl.getError()] };
    },
    [recipe, image],
  );
  expect(largestGap(values, expected)).toBeLessThan(2e-4);
  expect(state).toEqual({ captured: [7, 0], errors: [true, 0] });
});

test('a texture with no storage is refused, one that is handed over is let go, and destroying says so', async () => {
  const result = await page.evaluate(
    async (job) => {
      const gl = document.createElement('canvas').getContext('webgl2');
      const framebuffer = gl.createFramebuffer();
      gl.createFramebuffer = () => framebuffer;
      const renderer = pollen.createWebGLRenderer({ gl });
      await renderer.texture(...job);
      gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
      const isHeld = gl.checkFramebufferStatus(gl.FRAMEBUFFER) === gl.FRAMEBUFFER_COMPLETE;
      // All that running out of memory does is to leave this call without effect.
      gl.texStorage2D = () => {};
      const refusal = await renderer.texture(...job).catch((error) => error.message);
      const baking = renderer.bake(...job).catch((error) => error.message);
      renderer.destroy();
      return [isHeld, refusal, await baking];
    },
    [recipe, image],
  );
  expect(result).toEqual([false, expect.stringMatching(/no room.*24 x 10/), expect.stringMatching(/destroyed/)]);
});
