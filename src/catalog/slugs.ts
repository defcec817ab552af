import { sha256 } from '../core/digest.ts';

/** The longest name that the Agent Skills specification allows. */
const MAX_LENGTH = 64;

export type Slugify = (name: string) => string;

export function isValidName(name: string): boolean {
  return name.length <= MAX_LENGTH && /^[a-z0-9]+(-[a-z0-9]+)*$/.test(name);
}

/** The transliteration tables are large, so they load only when one of `names` needs them. */
export async function slugifierFor(names: readonly string[]): Promise<Slugify> {
  const isNeeded = names.some((name) => /\P{ASCII}/u.test(name));
  const anyAscii = isNeeded ? (await import('any-ascii')).default : (text: string) => text;
  return (name) => {
    const spelled = anyAscii(name.replace(/\p{Script=Han}/gu, ' $& '));
    const words =
      spelled
        .toLowerCase()
        .replace(/\+\+/g, 'pp')
        .match(/[a-z0-9]+/g) ?? [];
    return fit(words.join('-'), MAX_LENGTH) || shortHash(name);
  };
}

/**
 * Hands out slugs that are unique. The first to ask gets the plain one; later ones get a qualifier,
 * or else a hash of their own key, so that a third namesake never renames the second.
 */
export function slugRegistry(
  reserved: Iterable<string> = [],
): (slug: string, key: string, qualifier?: string) => string {
  const taken = new Set<string>();
  const plain = new Set(reserved);
  return (slug, key, qualifier) => {
    let unique = slug;
    for (
      let attempt = qualifier ? 0 : 1;
      taken.has(unique) || (unique !== slug && plain.has(unique));
      attempt++
    ) {
      const suffix = attempt ? shortHash(key.repeat(attempt)) : fit(qualifier ?? '', 24);
      unique = `${fit(slug, MAX_LENGTH - suffix.length - 1)}-${suffix}`;
    }
    taken.add(unique);
    return unique;
  };
}

function fit(slug: string, length: number): string {
  return slug.slice(0, length).replace(/-$/, '');
}

function shortHash(text: string): string {
  return sha256(text).slice(0, 6);
}
