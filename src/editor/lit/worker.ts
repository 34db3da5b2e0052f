// Sums the studio's light into its two tables, which would stall the page.
import { blurSurroundings, responseTable } from './reflection.ts';
import { studioLight } from './studio.ts';

const lighting = { studio: blurSurroundings(studioLight), response: responseTable() };
export type Lighting = typeof lighting;
postMessage(lighting);
