import { outlineOf, replaceReferences } from '../../core/shell/syntax.ts';
import type { Param } from '../manifest/manifest.ts';
import { MACHINE_VARIABLE } from '../manifest/values.ts';

type Variables = ReadonlyMap<string, Param>;

const COMPARISON = /^(\S+)\s+(==?|!=|-(?:eq|ne|lt|le|gt|ge))\s+(\S+)$/d;
const LONE_VARIABLE = /^(!\s*)?"?(\$?)\{?([A-Za-z_]\w*)\}?"?$/;

/**
 * Manifests write `test -d ${DIR}/.git` and expect it to work for any folder, so references to
 * paths get the quotes that they lack. The values themselves never enter the command.
 */
export function withQuotedPaths(command: string, variables: Variables): string {
  // In a here-document, quotes would be text.
  if (command.includes('<<')) return command;
  return replaceReferences(command, 'command', ({ name, isBare }, written) =>
    isBare && variables.get(name)?.type === 'path' ? `"${written}"` : written,
  );
}

/** A `when` is a command, or a bare comparison such as `$(uname -s) = Linux` or `IDE != none`. */
export function asCommand(condition: string, variables: Variables): string {
  const isVariable = (word: string): boolean => variables.has(word) || MACHINE_VARIABLE.test(word);
  const operand = (word: string): string =>
    isVariable(word) ? `"$${word}"` : /^\$[^"]*$/.test(word) ? `"${word}"` : word;

  const clause = (text: string): string => {
    const [, not = '', dollar, name = ''] = LONE_VARIABLE.exec(text) ?? [];
    // As a command, a lone variable would run its own value, and hold when it has none.
    if (dollar || isVariable(name)) return `[ "\${${name}:-false}" ${not ? '=' : '!='} false ]`;
    const spans = COMPARISON.exec(outlineOf(text))?.indices?.slice(1);
    const [left = '', operator = '', right = ''] =
      spans?.map((span) => text.slice(...(span ?? []))) ?? [];
    const isComparison = isVariable(left) || /^["'$]/.test(left);
    if (!isComparison) return text;
    return `[ ${operand(left)} ${operator.replace('==', '=')} ${operand(right)} ]`;
  };

  let command = '';
  let start = 0;
  for (const { 0: joint, index } of outlineOf(condition).matchAll(/&&|\|\||$/g)) {
    command += `${clause(condition.slice(start, index).trim())} ${joint} `;
    start = index + joint.length;
  }
  return command.trim();
}
