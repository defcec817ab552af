import { unique } from '../../core/collections.ts';
import { needsShell, type Reference, variablesIn } from '../../core/shell/syntax.ts';
import { didYouMean } from '../../core/wording.ts';
import { everyStep, isSecret, type Manifest, variablesOf } from '../manifest/manifest.ts';
import type { KeyPath } from '../manifest/source.ts';
import { expectationOf, MACHINE_VARIABLE } from '../manifest/values.ts';
import type { Problem } from './problem.ts';

/** What a shell, a login or CI provides. */
const AMBIENT =
  /^(HOME|USER|USERNAME|LOGNAME|PATH|PWD|OLDPWD|SHELL|TERM|LANG|TZ|TMPDIR|TEMP|TMP|EDITOR|DISPLAY|CI|E?UID|PPID|RANDOM|SECONDS|LINENO|REPLY|IFS|PIPESTATUS|HOSTNAME|OSTYPE|HOSTTYPE|USERPROFILE|(LOCAL)?APPDATA|LASTEXITCODE|(BASH|ZSH|XDG|LC|SSH|SUDO|WSL|GITHUB|RUNNER)_\w+)$/;
const FIELDS = ['when', 'detect', 'verify', 'commands', 'check', 'apply', 'default'];

export function variableProblems(manifest: Manifest): Problem[] {
  const { params, prerequisites, osConfig } = manifest;
  const known = [...variablesOf(manifest).keys()];
  const steps = everyStep(manifest);
  const declare = (name: string): string => didYouMean(name, known, 'Declare it under "params".');

  const undeclared = steps.flatMap(({ id, at, params = [] }) =>
    params.flatMap((name, index): Problem[] => {
      if (known.includes(name)) return [];
      const message = `Step "${id}" takes ${name}, which is not declared.`;
      const place = [...at, 'params', index];
      return [{ rule: 'setup-undeclared-param', at: place, message, hint: declare(name) }];
    }),
  );
  const unknown = [...params, ...prerequisites, ...osConfig, ...steps]
    .flatMap(commandsOf)
    .flatMap(({ text, at, kind }) =>
      unprovided(text, known, kind, ({ modifier }) => !/^:?[-=+]/.test(modifier)).map(
        (name): Problem => ({
          rule: 'setup-unknown-variable',
          at,
          word: name,
          message: `No param or step sets ${name}.`,
          hint: declare(name),
        }),
      ),
    );
  return [...undeclared, ...unknown, ...params.flatMap(paramProblems)];
}

/** The variables that a script stops without, as in `${NAME:?}`, and that it will not be given. */
export function unmetDemands(script: string, known: readonly string[]): string[] {
  return unprovided(script, known, 'command', ({ modifier }) => /^:?\?/.test(modifier));
}

function unprovided(
  text: string,
  known: readonly string[],
  kind: 'command' | 'text',
  counts: (reference: Reference) => boolean,
): string[] {
  // Whatever sources another file may get its variables from there.
  if (/(^|[;&|(])\s*(source|\.)\s/m.test(text)) return [];
  const setsItself = (name: string): boolean =>
    new RegExp(`\\b${name}:?=|\\b(for|read)\\b[^;\\n$]*\\b${name}\\b`).test(text);
  const names = variablesIn(text, kind)
    .filter(counts)
    .map(({ name }) => name);
  return unique(names).filter(
    (name) =>
      /^[A-Z][A-Z\d_]+$/.test(name) &&
      !known.includes(name) &&
      !AMBIENT.test(name) &&
      !MACHINE_VARIABLE.test(name) &&
      !setsItself(name),
  );
}

function commandsOf(item: {
  at: KeyPath;
}): { text: string; at: KeyPath; kind: 'command' | 'text' }[] {
  return Object.entries(item)
    .filter(([field]) => FIELDS.includes(field))
    .flatMap(([field, value]) =>
      [value ?? []].flat().map((text, index) => ({
        text: String(text),
        at: [...item.at, field, index],
        kind: field === 'default' ? 'text' : 'command',
      })),
    );
}

function paramProblems(param: Manifest['params'][number]): Problem[] {
  const { name, type, choices, default: value, at } = param;
  if (type === 'choice' && !choices) {
    const message = `${name} is a choice with nothing to choose from.`;
    return [{ rule: 'setup-schema', at: [...at, 'type'], message, hint: 'Add "choices".' }];
  }
  const isLiteral = value && !needsShell(value) && variablesIn(value, 'text').length === 0;
  const expected = isLiteral && expectationOf(param, value);
  if (!expected) return [];
  const message = `The default of ${name} cannot be ${isSecret(param) ? 'that' : `"${value}"`}.`;
  return [{ rule: 'setup-schema', at: [...at, 'default'], message, hint: `Write ${expected}.` }];
}
