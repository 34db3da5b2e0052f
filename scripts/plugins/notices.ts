// Vite lists the packages in a build, each with the text of its licence file. Some packages have no such file, though
// their licence still requires its notice.
import { readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

/** Packages that ship no file of their licence, with the copyright line that their authors give. */
const COPYRIGHTS: Record<string, string | undefined> = {
  'fft.js': 'Copyright Fedor Indutny, 2017.',
  lerc: 'Copyright 2015-2021 Esri',
  tweakpane: 'Copyright (c) 2016 cocopon <cocopon@me.com>',
};

/** Adds their notices to the list of licences in `fileName`. */
export function notices(fileName: string): Plugin {
  const own = readFileSync(new URL('../../LICENSE', import.meta.url), 'utf8');
  const terms: Record<string, string> = {
    MIT: own.slice(own.indexOf('Permission is hereby granted')).trim(),
    // TypeScript's licence file is the plain text of Apache 2.0.
    'Apache-2.0': readFileSync(new URL('../../node_modules/typescript/LICENSE', import.meta.url), 'utf8').trim(),
  };
  return {
    name: 'notices',
    generateBundle: {
      order: 'post',
      handler(_options, bundle) {
        const list = bundle[fileName];
        if (list?.type !== 'asset') return;
        list.source = Buffer.from(list.source)
          .toString()
          .replace(/^## (\S+) - \S+ \((MIT|Apache-2\.0)\)$/gm, (heading, name, licence) =>
            COPYRIGHTS[name] ? `${heading}\n\n${COPYRIGHTS[name]}\n\n${terms[licence]}` : heading,
          );
      },
    },
  };
}
