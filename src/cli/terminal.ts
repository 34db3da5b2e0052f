import { getSystemErrorMap } from 'node:util';
import { escapeCharacter } from '../recipe/error.ts';

const BAR_WIDTH = 30;
/** Milliseconds before a bar appears, and between its updates. */
const [BAR_DELAY, BAR_INTERVAL] = [300, 100];

let barIsShown = false;

/** Text on one line that cannot steer a terminal. */
function oneLine(text: string): string {
  return text
    .trim()
    .replace(/\s*\n\s*/g, ' ')
    .replace(/\p{Cc}/gu, escapeCharacter);
}

export function clearBar(): void {
  if (barIsShown) process.stderr.write('\r\x1b[K');
  barIsShown = false;
}

/** A result, for standard output. */
export function print(line: string): void {
  clearBar();
  process.stdout.write(`${oneLine(line)}\n`);
}

/** An error or a note, for standard error. */
export function tell(message: string): void {
  clearBar();
  process.stderr.write(`pollen: ${oneLine(message)}\n`);
}

/** Shows the fraction that is done as a bar, but only on a terminal, and only for work that takes a while. */
export function createBar(): (done: number) => void {
  let next = performance.now() + BAR_DELAY;
  return (done) => {
    if (!process.stderr.isTTY || performance.now() < next) return;
    next = performance.now() + BAR_INTERVAL;
    const bar = '█'.repeat(Math.round(done * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
    process.stderr.write(`\r${bar} ${Math.floor(done * 100)}%\x1b[K`);
    barIsShown = true;
  };
}

/** An error from the system as "cannot write x.png: no space left on device". Any other is left as it is. */
export function explained(error: unknown, action: string): unknown {
  const reason = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
  return reason ? new Error(`cannot ${action}: ${reason}`) : error;
}
