import { readdirSync, readFileSync } from 'node:fs';

export const FIXTURES = new URL('../fixtures/released/', import.meta.url);

/** The SHA-256 of every file that a release has pinned, by its version. Releasing a version adds it there. */
export const CHECKSUMS = JSON.parse(readFileSync(new URL('checksums.json', FIXTURES), 'utf8'));
export const RELEASED = Object.keys(CHECKSUMS);

/** What each release has added to one kind of fixture, such as `recipes`. */
export function pinned(kind) {
  const names = readdirSync(FIXTURES).filter((name) => name.startsWith(kind));
  return names.map((name) => JSON.parse(readFileSync(new URL(name, FIXTURES), 'utf8')));
}
