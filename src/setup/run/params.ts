import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { SkilldocsError } from '../../core/errors.ts';
import { needsShell, replaceReferences } from '../../core/shell/syntax.ts';
import { isSecret, type Param } from '../manifest/manifest.ts';
import { orderParams } from '../manifest/order.ts';
import { asBoolean, expectationOf } from '../manifest/values.ts';
import { commandLine } from './interpreters.ts';
import type { Loaded } from './load.ts';
import { secretsOf } from './mask.ts';
import { execute, type Session } from './session.ts';

export function suppliedValue({ fromFile, env }: Loaded, name: string): string | undefined {
  return fromFile.get(name) ?? (env[name] || undefined);
}

export function mustBeAsked(param: Param): boolean {
  return param.interactive_required === true || (param.required === true && !param.default);
}

/** Checks a value, and writes it as scripts expect it. A relative path starts at `base`. */
export function normalizeValue(loaded: Loaded, param: Param, value: string, base: string): string {
  const expected = value ? expectationOf(param, value) : param.required && 'a value';
  if (expected) {
    const shown = !value ? 'empty' : isSecret(param) ? 'that' : `"${value}"`;
    throw new SkilldocsError(`${param.name} cannot be ${shown}.`, `Give ${expected}.`);
  }
  if (value && param.type === 'bool') return asBoolean(value);
  if (!value || param.type !== 'path') return value;
  const home = (): string => loaded.env.HOME ?? homedir();
  return resolve(base, value.replace(/^(~|\$HOME|\$\{HOME\})(?=$|[\\/])/, home));
}

export async function collectParams(session: Session): Promise<void> {
  const { run, manifest, values, folder } = session;
  const known = ({ name }: Param): string | undefined =>
    values.get(name) || suppliedValue(run, name);
  const missing = manifest.params.filter((param) => mustBeAsked(param) && !known(param));
  if (missing.length > 0 && !run.host.prompts) throw unanswered(missing);

  // First, so that no `$(…)` default runs when a value is refused, or shows a secret unmasked.
  for (const param of manifest.params) {
    const value = known(param);
    if (value !== undefined) answer(session, param, value);
  }
  for (const param of orderParams(manifest.params).order) {
    if (session.answered.has(param.name) && !missing.includes(param)) continue;
    const fallback = await defaultOf(session, param);
    if (missing.includes(param)) await askFor(session, param, param.description, fallback);
    else assign(session, param, normalizeValue(run, param, fallback ?? '', folder));
  }
}

export async function askFor(
  session: Session,
  param: Param,
  question: string | undefined,
  suggestion?: string,
): Promise<void> {
  const { prompts } = session.run.host;
  if (!prompts) throw unanswered([param]);
  const text = question ? `${question} (${param.name})` : param.name;
  const value = await prompts.value(param, text, isSecret(param) ? undefined : suggestion);
  const isDefault = suggestion !== undefined && (value === '' || value === suggestion);
  const typed = isDefault ? normalizeValue(session.run, param, suggestion, session.folder) : value;
  answer(session, param, typed);
}

export function answer(session: Session, param: Param, typed: string): void {
  const { run, values } = session;
  const isInherited = values.get(param.name) === typed;
  const value = normalizeValue(run, param, typed, process.cwd());
  assign(session, param, value);
  session.answered.add(param.name);
  if (!isSecret(param) && !isInherited && !run.fromFile.has(param.name)) {
    run.given.set(param.name, value);
  }
}

export function assign({ run, values }: Session, param: Param, value: string): void {
  values.set(param.name, value);
  for (const secret of secretsOf(param, value)) run.secrets.add(secret);
}

async function defaultOf(session: Session, param: Param): Promise<string | undefined> {
  const { run, values, folder } = session;
  const text = param.default;
  if (text === undefined) return undefined;
  if (!needsShell(text)) {
    return replaceReferences(text, 'text', ({ name }) =>
      name === 'PWD' ? folder : (values.get(name) ?? run.env[name] ?? ''),
    );
  }
  // A here-document expands as double quotes do, and lets the text hold quotes of its own.
  const script = `cat <<SKILLDOCS_END\n${text}\nSKILLDOCS_END`;
  const { ok, stdout, output } = await execute(session, commandLine(script, false));
  const value = stdout.replace(/\r?\n$/, '');
  if (ok && (value || !output.trim())) return value;
  throw new SkilldocsError(
    `The default of ${param.name} could not be worked out: ${output.trim()}`,
    `Set ${param.name} in the environment or in --params-file.`,
  );
}

function unanswered(params: readonly Param[]): SkilldocsError {
  return new SkilldocsError(
    `There is no terminal at which to ask for ${params.map(({ name }) => name).join(', ')}.`,
    [
      'Give each in the environment or in --params-file:',
      ...params.map(({ name, description = '' }) => `  ${name}  ${description}`.trimEnd()),
    ].join('\n'),
  );
}
