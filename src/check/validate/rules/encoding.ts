import { isUtf8 } from 'node:buffer';
import type { Document } from '../../../core/markdown/document.ts';
import { type Inspection, PROFILES } from '../inspection.ts';
import { isAbsent } from '../partial-clone.ts';
import type { Rule } from '../rule.ts';

export const unreadableFile: Rule = {
  id: 'unreadable-file',
  severity: 'error',
  why: 'A skill, agent, command or manifest cannot be read, is over 10 MiB, or is saved as UTF-16, which no client decodes.',
  profiles: PROFILES,
  check: (inspection) => [
    ...inspection.files.flatMap((file) => {
      const reason = inspection.snapshot.unreadable.get(file);
      if (reason === undefined || isAbsent(inspection.snapshot, file)) return [];
      return {
        file,
        // A system's message ends with the absolute path, which must not reach a published site.
        message: `The file cannot be read: ${reason.replace(/, \w+ '.*$/s, '')}.`,
        hint: 'Check its size and permissions.',
      };
    }),
    ...documentsIn(inspection)
      .filter(isUtf16)
      .map((file) => ({
        file,
        message: 'The file is saved as UTF-16, and clients read UTF-8.',
        hint: 'Save it as UTF-8.',
      })),
  ],
};

export const legacyEncoding: Rule = {
  id: 'legacy-encoding',
  severity: 'warning',
  why: 'A file has bytes that are not UTF-8. Lenient clients garble those characters, and strict ones drop the file.',
  profiles: PROFILES,
  check: (inspection) =>
    documentsIn(inspection)
      .filter((file) => !isUtf16(file) && !isUtf8(file.bytes))
      .map((file) => ({
        file,
        offset: file.text.search(file.encoding.charset === 'utf-8' ? /\uFFFD/ : /\P{ASCII}/u),
        message: 'This character is not UTF-8, so clients garble it or drop the file.',
        hint: 'Save the file as UTF-8.',
        breaksSpec: true,
      })),
};

function documentsIn({ subjects, manifests }: Inspection): Document[] {
  return [...subjects, ...manifests].map(({ document }) => document);
}

function isUtf16({ encoding }: Document): boolean {
  return encoding.charset.startsWith('utf-16');
}
