/** Something that a user should know about a recipe or an export which is valid, but may not be what they meant. */
export interface Note {
  /** What is so, in lower case and with no full stop. */
  finding: string;
  /** What to do about it. */
  advice?: string;
  /** The advice as data, where there is one obvious mend: `path=value` settings for `applySettings`. */
  settings?: string[];
}

/** A note as one line. */
export function noteText({ finding, advice }: Note): string {
  return advice ? `${finding}; ${advice}` : finding;
}

/** A note that advises these settings, in the words that `--set` takes, or else one of the `alternatives`. */
export function settingsNote(finding: string, settings: string[], ...alternatives: string[]): Note {
  return { finding, advice: [`set ${settings.join(' and ')}`, ...alternatives].join(', or '), settings };
}

/** The notes without those that repeat an earlier one's finding. */
export function distinct<Kind extends Note>(notes: Kind[]): Kind[] {
  const findings = new Set<string>();
  return notes.filter(({ finding }) => !findings.has(finding) && findings.add(finding));
}
