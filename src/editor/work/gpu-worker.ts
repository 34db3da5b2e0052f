// Compiling a shader and reading pixels back both wait for the GPU, even behind a fence. Here they hold up no input.
import { expose } from 'comlink';
import { abandon, preview, read, use, watchPreparing } from './gpu.ts';

expose({ abandon, preview, read, use, watchPreparing });
