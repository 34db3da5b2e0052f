// Compiling a shader and reading pixels back both wait for the GPU, even behind a fence. Here they hold up no input.
import { expose } from 'comlink';
import { read, use } from './gpu.ts';

expose({ read, use });
