#!/usr/bin/env node
import { CommanderError } from 'commander';
import { messageOf, RecipeError } from '../recipe/error.ts';
import { createProgram } from './program.ts';
import { tell } from './terminal.ts';

const [FAILURE, BAD_CALL] = [1, 2];

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has already printed its message, through `tell`.
    process.exitCode = error.exitCode === 0 ? 0 : BAD_CALL;
    return;
  }
  tell(messageOf(error));
  process.exitCode = error instanceof RecipeError ? BAD_CALL : FAILURE;
}

// A reader that has seen enough, such as `head`, is no reason to stop writing files.
process.stdout.on('error', (error: NodeJS.ErrnoException) => error.code === 'EPIPE' || fail(error));
process.stderr.on('error', () => {});

createProgram().parseAsync().catch(fail);
