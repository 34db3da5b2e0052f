import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Piece } from '../../export/encoders/encoder.ts';
import { messageOf } from '../../recipe/error.ts';
import { clearBar, explained } from '../terminal.ts';

/** Removes what the file that is being written has left on disk so far. */
let undo: (() => void) | undefined;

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
      undo?.();
      clearBar();
      // Windows cannot send these signals, so there the status is the one that a shell gives for them.
      if (process.platform === 'win32') process.exit(128 + number);
      process.kill(process.pid, signal);
    });
  }
}

/** Makes the folders that are missing, one at a time, and lists them in `made` with the deepest first. */
function makeFolders(folder: string, made: string[]): void {
  if (fs.existsSync(folder)) return;
  if (dirname(folder) !== folder) makeFolders(dirname(folder), made);
  try {
    fs.mkdirSync(folder);
    made.unshift(folder);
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

async function replaceFile(name: string, pieces: AsyncIterable<Piece>): Promise<void> {
  const old = fs.statSync(name, { throwIfNoEntry: false });
  if (old && !old.isFile())
    throw new Error(`cannot write ${name}: it is ${old.isDirectory() ? 'a folder' : 'not a plain file'}`);
  if (old) fs.accessSync(name, fs.constants.W_OK);
  // A link stays a link, and the file behind it is replaced.
  const target = old ? fs.realpathSync(name) : resolve(name);
  const tag = `pollen-${process.pid}-${Math.random().toString(36).slice(2)}`;
  const temporary = join(dirname(target), `.${tag}.tmp`);
  const folders: string[] = [];
  undo = () => {
    attempt(() => fs.rmSync(temporary));
    // A folder stays if another process has put files there.
    for (const folder of folders) attempt(() => fs.rmdirSync(folder));
  };
  makeFolders(dirname(target), folders);
  await writePieces(temporary, pieces);
  if (old) fs.chmodSync(temporary, old.mode);
  await renamePatiently(temporary, target).catch((error) => {
    if (!fs.existsSync(temporary)) throw error;
    // The render may have taken long, so it is kept: beside the target, under a name that opens as its format.
    undo = undefined;
    const beside = target.replace(/(\.\w+)?$/, `.${tag}$&`);
    const kept = attempt(() => fs.renameSync(temporary, beside)) ? beside : temporary;
    throw new Error(
      `${messageOf(explained(error, `write ${name}`))}; it may be in use, so the result is kept as ${kept}`,
    );
  });
}

/** Writes under a temporary name and renames, so that the file is either whole and new, or as it was. */
export async function saveFile(name: string, pieces: AsyncIterable<Piece>): Promise<void> {
  try {
    await replaceFile(name, pieces);
  } catch (error) {
    undo?.();
    throw explained(error, `write ${name}`);
  } finally {
    undo = undefined;
  }
}
