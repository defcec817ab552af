import type { Param } from './manifest.ts';

/** What a run sets beside the params. */
export const MACHINE_VARIABLE = /^SETUP_(OS|DISTRO|ARCH)$/;

const TRUE = /^(true|yes|y|on|1)$/i;
const FALSE = /^(false|no|n|off|0)$/i;

/** What the param takes, when `value` is not that. */
export function expectationOf({ type, choices }: Param, value: string): string | undefined {
  if (choices && !choices.includes(value)) return `one of ${choices.join(', ')}`;
  if (type === 'int' && !/^-?\d+$/.test(value)) return 'a whole number';
  if (type === 'bool' && !TRUE.test(value) && !FALSE.test(value)) return 'true or false';
  return undefined;
}

export function asBoolean(value: string): string {
  return String(TRUE.test(value));
}
