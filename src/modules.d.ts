declare module '*.vert' {
  const source: string;
  export default source;
}

declare module '*.frag' {
  const source: string;
  export default source;
}

declare module 'virtual:kernel-wasm' {
  const hexadecimal: string;
  export default hexadecimal;
}

declare module 'virtual:shader-library' {
  const library: import('./backends/codegen/syntax.ts').Library;
  export default library;
}

declare module 'virtual:cpu-library' {
  const library: import('./backends/codegen/syntax.ts').Library;
  export default library;
}
