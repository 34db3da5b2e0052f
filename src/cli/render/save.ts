import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Piece } from '../../export/encoders/encoder.ts';
import { clearBar, explained } from '../terminal.ts';

/** Removes what the file that is being written has left on disk so far. */
let undo: (() => void) | undefined;

/** On Ctrl-C and its like, tidies up and then lets the signal end the process as it would have. */
export function tidyUpOnSignals(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => {
      undo?.();
      clearBar();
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

function removeIfEmpty(folder: string): void {
  try {
    fs.rmdirSync(folder);
  } catch {
    // Another process has put files there, so it stays.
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

async function replaceFile(name: string, pieces: AsyncIterable<Piece>): Promise<void> {
  const old = fs.statSync(name, { throwIfNoEntry: false });
  if (old && !old.isFile())
    throw new Error(`cannot write ${name}: it is ${old.isDirectory() ? 'a folder' : 'not a plain file'}`);
  if (old) fs.accessSync(name, fs.constants.W_OK);
  // A link stays a link, and the file behind it is replaced.
  const target = old ? fs.realpathSync(name) : resolve(name);
  const temporary = join(dirname(target), `.pollen-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const folders: string[] = [];
  undo = () => {
    if (fs.existsSync(temporary)) fs.rmSync(temporary);
    folders.forEach(removeIfEmpty);
  };
  makeFolders(dirname(target), folders);
  await writePieces(temporary, pieces);
  if (old) fs.chmodSync(temporary, old.mode);
  fs.renameSync(temporary, target);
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
