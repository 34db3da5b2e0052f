import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Piece } from '../../export/encoders/encoder.ts';
import type { SaveFile } from '../../export/write-images.ts';
import { messageOf } from '../../recipe/error.ts';
import { clearBar, explained } from '../terminal.ts';

/** A file under its temporary name. */
interface Draft {
  name: string;
  target: string;
  temporary: string;
  /** What makes this process's names its own. */
  tag: string;
}

/** What takes the disk back to how it was before the unfinished files, in the order that it was done. */
let undoSteps: (() => void)[] = [];

function undo(): void {
  for (const step of undoSteps.splice(0).reverse()) attempt(step);
}

/** Ctrl-C and its like, with their numbers. SIGBREAK is Ctrl+Break on Windows. */
const SIGNALS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15, SIGBREAK: 21 };

/** What a rename fails with on Windows while an importer or a virus scanner has either file open. */
const IN_USE = ['EPERM', 'EACCES', 'EBUSY'];
/** Milliseconds to wait before each new try: five seconds in all. */
const RETRY_DELAYS = [10, 40, 150, 300, 500, 1000, 1000, 1000, 1000];

/** On a signal, tidies up and then lets it end the process as it would have. */
export function tidyUpOnSignals(): void {
  for (const [signal, number] of Object.entries(SIGNALS)) {
    process.once(signal, () => {
      undo();
      clearBar();
      // Windows cannot send these signals, so there the status is the one that a shell gives for them.
      if (process.platform === 'win32') process.exit(128 + number);
      process.kill(process.pid, signal);
    });
  }
}

/** Makes the folders that are missing, one at a time. */
function makeFolders(folder: string): void {
  if (fs.existsSync(folder)) return;
  if (dirname(folder) !== folder) makeFolders(dirname(folder));
  try {
    fs.mkdirSync(folder);
    // This fails, as it should, if another process has put files there.
    undoSteps.push(() => fs.rmdirSync(folder));
  } catch (error) {
    // Another process that writes to the same folder may have come first.
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
}

/** Whether `action` went through. */
function attempt(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

async function writePieces(path: string, pieces: AsyncIterable<Piece>): Promise<void> {
  const file = fs.openSync(path, 'wx');
  try {
    for await (const { position, bytes } of pieces) {
      for (let done = 0; done < bytes.length; )
        done += fs.writeSync(file, bytes, done, bytes.length - done, position + done);
    }
  } finally {
    fs.closeSync(file);
  }
}

async function renamePatiently(from: string, to: string): Promise<void> {
  for (const delay of RETRY_DELAYS) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!IN_USE.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      await setTimeout(delay);
    }
  }
  fs.renameSync(from, to);
}

async function writeDraft(name: string, pieces: AsyncIterable<Piece>): Promise<Draft> {
  const old = fs.statSync(name, { throwIfNoEntry: false });
  if (old && !old.isFile())
    throw new Error(`cannot write ${name}: it is ${old.isDirectory() ? 'a folder' : 'not a plain file'}`);
  if (old) fs.accessSync(name, fs.constants.W_OK);
  // A link stays a link, and the file behind it is replaced.
  const target = old ? fs.realpathSync(name) : resolve(name);
  const tag = `pollen-${process.pid}-${Math.random().toString(36).slice(2)}`;
  const temporary = join(dirname(target), `.${tag}.tmp`);
  makeFolders(dirname(target));
  undoSteps.push(() => fs.rmSync(temporary));
  await writePieces(temporary, pieces);
  if (old) fs.chmodSync(temporary, old.mode);
  return { name, target, temporary, tag };
}

async function replaceOne({ name, target, temporary, tag }: Draft): Promise<void> {
  await renamePatiently(temporary, target).catch((error) => {
    if (!fs.existsSync(temporary)) throw error;
    // The render may have taken long, so it is kept: beside the target, under a name that opens as its format.
    undoSteps = [];
    const beside = target.replace(/(\.\w+)?$/, `.${tag}$&`);
    const kept = attempt(() => fs.renameSync(temporary, beside)) ? beside : temporary;
    throw new Error(
      `${messageOf(explained(error, `write ${name}`))}; it may be in use, so the result is kept as ${kept}`,
    );
  });
  undoSteps = [];
}

/** The old files step aside until every new one is in place, so that they can all come back. */
async function replaceAll(drafts: Draft[]): Promise<void> {
  const move = async (from: string, to: string): Promise<void> => {
    await renamePatiently(from, to);
    undoSteps.push(() => fs.renameSync(to, from));
  };
  for (const { name, target, temporary } of drafts) {
    if (fs.existsSync(target)) await naming(name, move(target, `${temporary}.old`));
    await naming(name, move(temporary, target));
  }
  undoSteps = [];
  for (const { temporary } of drafts) attempt(() => fs.rmSync(`${temporary}.old`));
}

function naming<Result>(name: string, work: Promise<Result>): Promise<Result> {
  return work.catch((error) => Promise.reject(explained(error, `write ${name}`)));
}

/**
 * Runs a job that saves files. Each is written under a temporary name and then renamed, so it is either whole and new,
 * or as it was. Files that belong `together` are renamed at the end, and either all are new or none is.
 */
export async function saveFiles<Result>(
  job: (save: SaveFile) => Promise<Result>,
  { together, onSaved }: { together: boolean; onSaved(name: string): void },
): Promise<Result> {
  const waiting: Promise<Draft>[] = [];
  try {
    const result = await job(async (name, pieces) => {
      const writing = naming(name, writeDraft(name, pieces));
      if (together) waiting.push(writing);
      const draft = await writing;
      if (together) return;
      await naming(name, replaceOne(draft));
      onSaved(name);
    });
    const drafts = await Promise.all(waiting);
    await replaceAll(drafts);
    for (const { name } of drafts) onSaved(name);
    return result;
  } finally {
    undo();
  }
}
