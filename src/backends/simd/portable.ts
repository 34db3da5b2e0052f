// The kernel as JavaScript: what the WebAssembly build exports, and the way to give it a memory.
export { runPrimitive } from './kernel/elementwise.ts';
export * from './kernel/index.ts';
export { useMemory } from './kernel/lanes/memory.ts';
