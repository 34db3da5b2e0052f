import { existsSync, readdirSync, readFileSync } from 'node:fs';

export const FIXTURES = new URL('../fixtures/released/', import.meta.url);

/** The SHA-256 of every file that a release has pinned, by its version. Releasing a version adds it there. */
export const CHECKSUMS = JSON.parse(readFileSync(new URL('checksums.json', FIXTURES), 'utf8'));
export const RELEASED = Object.keys(CHECKSUMS);

export const CORRECTIONS = new URL('corrections/', FIXTURES);

/** Pinned values that were themselves wrong. Each correction has a `reason`, and `entries` that stand in for them. */
export const corrections = () =>
  (existsSync(CORRECTIONS) ? readdirSync(CORRECTIONS) : []).map((name) =>
    JSON.parse(readFileSync(new URL(name, CORRECTIONS), 'utf8')),
  );

/** What tells one pinned recipe or map from another. */
export const identity = ({ recipe, options }) => JSON.stringify([recipe, options]);

/** The pinned entries of one kind, `recipes` or `maps`, with the corrections in place. */
export function corrected(kind) {
  const mended = new Map(corrections().flatMap(({ entries }) => entries.map((entry) => [identity(entry), entry])));
  return pinned(kind)
    .flat()
    .map((entry) => mended.get(identity(entry)) ?? entry);
}

/** What each release has added to one kind of fixture, such as `recipes`. */
export function pinned(kind) {
  const names = readdirSync(FIXTURES).filter((name) => name.startsWith(kind));
  return names.map((name) => JSON.parse(readFileSync(new URL(name, FIXTURES), 'utf8')));
}
