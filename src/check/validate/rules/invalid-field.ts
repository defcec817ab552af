import { isRecord } from '../../../core/collections.ts';
import { PROFILES, type Profile, type Subject } from '../inspection.ts';
import { atValue, shown } from '../places.ts';
import { eachSubject, type Rule } from '../rule.ts';
import { keysFor, SPEC_KEYS, slipFor } from '../vocabulary.ts';

/** Says what a value should have been, or nothing when it is fine. */
type Expectation = (value: unknown) => string | undefined;

const isScalar = (value: unknown): boolean => typeof value !== 'object';
const expecting =
  (what: string, holds: (value: unknown) => boolean): Expectation =>
  (value) =>
    holds(value) ? undefined : what;
const oneOf = (...values: string[]): Expectation =>
  expecting(`one of ${values.join(', ')}`, (value) => values.includes(value as string));
/** For lists that grow, or keys that teams use in a sense of their own: only a slip is reported. */
const noSlipFor =
  (...values: string[]): Expectation =>
  (value) => {
    const meant = typeof value === 'string' ? slipFor(value, values) : undefined;
    return meant && meant !== String(value).toLowerCase() ? `"${meant}"` : undefined;
  };

const text = expecting('text, in quotes if need be', (value) => typeof value === 'string');
const flag = expecting('true or false', (value) =>
  /^(true|false|yes|no|on|off|[01])$/i.test(`${JSON.stringify(value)}`.replaceAll('"', '')),
);
const names = expecting('a list of names', (value) => !isRecord(value));

const FOR_CLIENTS: Record<string, Expectation> = {
  name: text,
  description: text,
  compatibility: text,
  metadata: expecting('a map of keys to values', isRecord),
  'allowed-tools': names,
  'disallowed-tools': names,
  disallowedTools: names,
  'disable-model-invocation': flag,
  'user-invocable': flag,
  hooks: expecting('a map of events to hooks', isRecord),
  maxTurns: expecting(
    'a whole number above 0',
    (value) => isScalar(value) && /^[1-9]\d*$/.test(String(value)),
  ),
  memory: oneOf('user', 'project', 'local'),
  permissionMode: oneOf(
    'default',
    'manual',
    'acceptEdits',
    'auto',
    'dontAsk',
    'bypassPermissions',
    'plan',
  ),
  model: noSlipFor('sonnet', 'opus', 'haiku', 'inherit'),
  effort: noSlipFor('low', 'medium', 'high', 'xhigh', 'max'),
  context: noSlipFor('fork'),
  isolation: noSlipFor('worktree'),
  shell: noSlipFor('bash', 'powershell'),
};

// The specification does not say how YAML types a scalar, and its validator reads each as text.
const scalar = expecting('text', isScalar);
const FOR_SPEC: Record<string, Expectation> = {
  name: scalar,
  description: scalar,
  license: scalar,
  compatibility: expecting(
    'text of 1 to 500 characters',
    (value) => isScalar(value) && value !== '',
  ),
  metadata: expecting(
    'a map whose values are text',
    (value) =>
      isRecord(value) && Object.values(value).every((item) => item === null || isScalar(item)),
  ),
  'allowed-tools': expecting('one line of tools with spaces between them', isScalar),
};

export const invalidField: Rule = {
  id: 'invalid-field',
  severity: 'warning',
  why: 'A field that clients read has a value that they cannot use, such as a list for `description` or `permissionMode: always`. They ignore the field or drop the file.',
  profiles: PROFILES,
  check: eachSubject((subject, { profile }) =>
    Object.entries(subject.document.frontMatter.data).flatMap(([key, value]) => {
      const expected = expectationFor(subject, key, profile)?.(value ?? '');
      if (!expected || (value === null && !(profile === 'spec' && key === 'compatibility')))
        return [];
      return {
        ...atValue(subject.document, key),
        message: `"${key}" cannot be ${shown(value ?? '')}.`,
        hint: `Write ${expected}.`,
        breaksSpec: true,
      };
    }),
  ),
};

function expectationFor(subject: Subject, key: string, profile: Profile): Expectation | undefined {
  if (profile === 'spec') return SPEC_KEYS.includes(key) ? FOR_SPEC[key] : undefined;
  const { defects } = subject.document.frontMatter;
  // A value recovered from broken YAML is only a guess.
  if (defects.some((defect) => defect.key === key)) return undefined;
  return keysFor(subject).includes(key) ? FOR_CLIENTS[key] : undefined;
}
