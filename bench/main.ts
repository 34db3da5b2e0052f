// npm run bench [-- WORD]: the rows whose names hold WORD, or all. Each row runs in a process of its own, so that it
// meets a fresh compiler and its peak memory is its own.
import { execFileSync } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { CHUNK_CONTESTS } from './chunks.ts';
import { CODE_CONTESTS } from './code.ts';
import { COMMAND_CONTESTS } from './command.ts';
import { measureEditor } from './editor.ts';
import { EDITOR_CONTESTS } from './editor-material.ts';
import { EROSION_CONTESTS, EROSION_GROWTHS } from './erosion.ts';
import { GRAPH_CONTESTS } from './graphs.ts';
import { GROWTHS as OTHER_GROWTHS } from './growth.ts';
import { GULLY_CONTESTS } from './gullies.ts';
import { MATERIAL_CONTESTS } from './materials.ts';
import { median, type Timing, timeOnce } from './measure.ts';
import { NOISE_CONTESTS } from './noise.ts';
import { measureMemory, RELEASE_CONTESTS } from './released.ts';
import { RENDERER_CONTESTS } from './renderer.ts';
import { SHADER_CONTESTS } from './shader.ts';
import { TREE_CONTESTS } from './trees.ts';

const CONTESTS = [
  ...RELEASE_CONTESTS,
  ...NOISE_CONTESTS,
  ...CHUNK_CONTESTS,
  ...GRAPH_CONTESTS,
  ...MATERIAL_CONTESTS,
  ...EROSION_CONTESTS,
  ...GULLY_CONTESTS,
  ...SHADER_CONTESTS,
  ...CODE_CONTESTS,
  ...RENDERER_CONTESTS,
  ...TREE_CONTESTS,
  ...COMMAND_CONTESTS,
  ...EDITOR_CONTESTS,
];

const GROWTHS = [...OTHER_GROWTHS, ...EROSION_GROWTHS];

interface Cost {
  milliseconds: number;
  megabytes: number;
}

async function cost(index: number, size: number): Promise<Cost> {
  const work = GROWTHS[index].at(size);
  const times = [await timeOnce(work)];
  const megabytes = process.resourceUsage().maxRSS / 1000;
  while (times.length < Math.min(21, 5000 / times[0])) times.push(await timeOnce(work));
  return { milliseconds: median(times), megabytes };
}

function inChild<Result>(...task: (string | number)[]): Result {
  const command = [...process.execArgv, process.argv[1], ...task.map(String)];
  return JSON.parse(
    execFileSync(process.execPath, command, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }),
  );
}

function bestOf(index: number, tries = 1): Timing {
  const timings = Array.from({ length: tries }, () => inChild<Timing>('--contest', index));
  const best = (side: 'ours' | 'theirs'): number => Math.min(...timings.map((timing) => timing[side]));
  return { ...timings[0], ours: best('ours'), theirs: best('theirs') };
}

const short = (value: number): string => Number(value.toPrecision(3)).toLocaleString('en');
const row = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);
function heading(...cells: string[]): void {
  console.log(`\n| ${cells.join(' | ')} |\n${'|---'.repeat(cells.length)}|`);
}

async function report(word: string): Promise<void> {
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
  heading('Work', 'Against', 'Pollen, ms', 'Other, ms', 'Times as fast', 'Aim');
  const results = CONTESTS.flatMap((contest, index) =>
    contest.work.includes(word) ? { ...contest, ...bestOf(index, contest.tries) } : [],
  );
  for (const { work, against, target, ours, note } of results) {
    // How well V8 compiles a peer differs from process to process, so each peer is taken at its best.
    const theirs = Math.min(...results.filter((other) => other.against === against).map((other) => other.theirs));
    const aim = target ? `${short(target)}${theirs / ours < target ? ', missed' : ''}` : '';
    row(note ? `${work} (${note})` : work, against, short(ours), short(theirs), short(theirs / ours), aim);
  }
  heading('Work', 'Sizes', 'ms', 'Peak MB', 'Time grows as size to the power');
  GROWTHS.forEach(({ work, sizes }, index) => {
    if (!work.includes(word)) return;
    const costs = sizes.map((size) => inChild<Cost>('--cost', index, size));
    const power = Math.log(costs[1].milliseconds / costs[0].milliseconds) / Math.log(sizes[1] / sizes[0]);
    const both = (key: keyof Cost): string => costs.map((one) => short(one[key])).join(' → ');
    row(work, sizes.map(short).join(' → '), both('milliseconds'), both('megabytes'), power.toFixed(2));
  });
  if ('memory'.includes(word)) {
    heading('Peak memory', 'Pollen, MB', 'Version 1.1, MB', 'Ratio');
    for (const [job, ours, theirs] of measureMemory()) row(job, ...[ours, theirs, ours / theirs].map(short));
  }
  if (!'editor'.includes(word)) return;
  heading('The editor on SwiftShader', 'Measured', 'Aim');
  for (const cells of await measureEditor()) row(...cells);
}

const [task = '', index, size] = process.argv.slice(2);
if (task === '--contest') console.log(JSON.stringify(await CONTESTS[Number(index)].run()));
else if (task === '--cost') console.log(JSON.stringify(await cost(Number(index), Number(size))));
else await report(task);
