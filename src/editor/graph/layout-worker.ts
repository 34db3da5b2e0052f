// Laying out a hundred nodes takes longer than the page can spare.
import { expose } from 'comlink';
import { arrange } from './layout.ts';

expose(arrange);
