import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Contest, race, type Timing } from './measure.ts';
import { REFERENCE } from './noise.ts';

type Command = (output: string) => string[];

function render(threads: number, side = 4096): Command {
  const recipe = JSON.stringify(REFERENCE);
  return (output) => [
    'dist/lib/cli.js',
    'render',
    recipe,
    '-o',
    output,
    '--size',
    `${side}`,
    '--threads',
    `${threads}`,
  ];
}

/** Times whole processes, and notes the sizes of their files. */
async function raceCommands(...commands: [Command, Command]): Promise<Timing> {
  const folder = mkdtempSync(join(tmpdir(), 'pollen-bench-'));
  const files = commands.map((_, side) => join(folder, `${side}.png`));
  const [ours, theirs] = commands.map((command, side) => () => {
    execFileSync(process.execPath, command(files[side]));
    return statSync(files[side]).size;
  });
  try {
    const timing = await race(ours, theirs, 3);
    return { ...timing, note: files.map((file) => `${(statSync(file).size / 1e6).toFixed(1)} MB`).join(' against ') };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const cores = availableParallelism();

export const COMMAND_CONTESTS: Contest[] = [
  {
    work: 'pollen render, 4096 x 4096 16-bit PNG, one thread',
    against: 'fastnoise-lite with fast-png',
    target: 5,
    run: () => raceCommands(render(1), (output) => ['bench/peer-png.js', output]),
  },
  ...[4096, 12_288].map((side) => ({
    work: `pollen render, ${side} x ${side}, ${cores} threads`,
    against: `one thread at ${side}`,
    run: () => raceCommands(render(cores, side), render(1, side)),
  })),
];
