export type { RendererName } from './backend.ts';
export { createRenderer, type RendererOptions } from './create-renderer.ts';
export type { RenderedMaps, Renderer, TextureRenderer } from './renderer.ts';
export { createWebGLRenderer, type WebGLOptions } from './webgl/renderer.ts';
export { createWebGPURenderer, type WebGPUOptions, type WebGPURenderer } from './webgpu/renderer.ts';
