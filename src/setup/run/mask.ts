import { isSecret, type Param } from '../manifest/manifest.ts';

export const MASK = '[secret]';

export function mask(text: string, secrets: Iterable<string>): string {
  const { write, end } = maskingStream(secrets);
  return write(text) + end();
}

/**
 * Masks text that comes in pieces. Only an ending that could be the start of a secret is held
 * back, so a prompt with no line end still shows at once.
 */
export function maskingStream(secrets: Iterable<string>): {
  write(text: string): string;
  end(): string;
} {
  const longestFirst = [...secrets].filter(Boolean).sort((a, b) => b.length - a.length);
  let held = '';
  const release = (isLast: boolean): string => {
    let shown = '';
    let index = 0;
    while (index < held.length) {
      const mayGrow = (secret: string): boolean =>
        held.length - index < secret.length && secret.startsWith(held.slice(index));
      if (!isLast && longestFirst.some(mayGrow)) break;
      const found = longestFirst.find((secret) => held.startsWith(secret, index));
      shown += found ? MASK : held[index];
      index += found?.length ?? 1;
    }
    held = held.slice(index);
    return shown;
  };
  return {
    write(text) {
      if (longestFirst.length === 0) return text;
      held += text;
      return release(false);
    },
    end: () => release(true),
  };
}

/** All of a secret param, and the password in any other's URL. */
export function secretsOf(param: Param, value: string): string[] {
  const secret = isSecret(param) ? value : /:\/\/[^/:@\s]*:([^/\s]+)@/.exec(value)?.[1];
  return secret ? [secret] : [];
}
