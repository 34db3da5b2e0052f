// Vite lists the packages in a build, each with the text of its licence file. Some packages have no such file, though
// their licence still requires its notice.
import { readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

/** Packages under the MIT licence that ship no file of it, with the copyright line that their authors give. */
const COPYRIGHTS: Record<string, string | undefined> = {
  'fft.js': 'Copyright Fedor Indutny, 2017.',
  tweakpane: 'Copyright (c) 2016 cocopon <cocopon@me.com>',
};

/** Adds their notices to the list of licences in `fileName`. */
export function notices(fileName: string): Plugin {
  const own = readFileSync(new URL('../../LICENSE', import.meta.url), 'utf8');
  const mitTerms = own.slice(own.indexOf('Permission is hereby granted')).trim();
  return {
    name: 'notices',
    generateBundle: {
      order: 'post',
      handler(_options, bundle) {
        const list = bundle[fileName];
        if (list?.type !== 'asset') return;
        list.source = Buffer.from(list.source)
          .toString()
          .replace(/^## (\S+) - \S+ \(MIT\)$/gm, (heading, name) =>
            COPYRIGHTS[name] ? `${heading}\n\n${COPYRIGHTS[name]}\n\n${mitTerms}` : heading,
          );
      },
    },
  };
}
