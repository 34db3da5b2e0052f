declare module '*.vert' {
  const source: string;
  export default source;
}

declare module '*.frag' {
  const source: string;
  export default source;
}

declare module 'virtual:kernel-wasm' {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}

declare module 'virtual:shaders/*' {
  const library: import('./shader/link.ts').Library;
  export default library;
}
