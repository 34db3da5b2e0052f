import { readdirSync, readFileSync } from 'node:fs';

export const FIXTURES = new URL('../fixtures/released/', import.meta.url);

/** What each release has added to one kind of fixture, such as `recipes`. */
export function pinned(kind) {
  const names = readdirSync(FIXTURES).filter((name) => name.startsWith(kind));
  return names.map((name) => JSON.parse(readFileSync(new URL(name, FIXTURES), 'utf8')));
}
