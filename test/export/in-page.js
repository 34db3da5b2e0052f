// What the browser test loads: the library with a GPU renderer, put together as the editor does it.
export { createWebGLRenderer } from '../../src/gpu/index.ts';
export * from '../../src/index.ts';
