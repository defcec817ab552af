import { isMarkdown } from '../../../core/paths.ts';
import { secretsIn } from '../../../core/secrets.ts';
import { plural } from '../../../core/wording.ts';
import { invisiblesIn } from '../invisibles.ts';
import type { Rule } from '../rule.ts';

// None of these quotes the text at fault: a report must not pass on a secret or a hidden order.

export const committedSecret: Rule = {
  id: 'committed-secret',
  severity: 'error',
  why: "A skill, a bundled file, an agent, a command or a manifest holds a private key or a token in its issuer's format. Whoever installs it gets the secret too.",
  check: async ({ contents }) =>
    (await contents()).suspects.flatMap((file) =>
      secretsIn(file.text).map(({ kind, start }) => ({
        file,
        offset: start,
        message: `This looks like ${kind}.`,
        hint: 'Revoke it, and read its successor from an environment variable.',
      })),
    ),
};

export const hiddenText: Rule = {
  id: 'hidden-text',
  severity: 'error',
  why: 'Unicode tag characters, a direction override or a long run of invisible characters. A model reads what they carry and a reviewer cannot, which is how instructions are smuggled in.',
  check: async ({ contents }) =>
    (await contents()).suspects.flatMap((file) =>
      invisiblesIn(file.text)
        .filter(({ deceives }) => deceives)
        .map(({ offset, code, length }) => ({
          file,
          offset,
          message: `Text is hidden or reordered here by ${plural(length, 'invisible character')} (${code}).`,
          hint: 'Find out who added it, and delete it in an editor that shows such characters.',
        })),
    ),
};

export const invisibleCharacter: Rule = {
  id: 'invisible-character',
  severity: 'warning',
  why: 'A zero-width character in Markdown, usually from a paste. It breaks the name, path or command that it stands in. Emoji, and scripts that are spelt with such characters, are left alone.',
  check: async ({ contents }) =>
    (await contents()).suspects
      .filter(({ path }) => isMarkdown(path))
      .flatMap((file) => {
        const [first, ...others] = invisiblesIn(file.text).filter(({ deceives }) => !deceives);
        if (!first) return [];
        const more = others.length ? `, and in ${plural(others.length, 'more place')}` : '';
        return {
          file,
          offset: first.offset,
          message: `An invisible character (${first.code}) stands here${more}.`,
          hint: 'Delete it in an editor that shows such characters.',
        };
      }),
};
