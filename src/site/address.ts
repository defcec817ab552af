import type { Entry } from '../catalog/types.ts';
import { SkilldocsError } from '../core/errors.ts';
import type { Link } from './model.ts';

export const ASSUMED_ORIGIN = 'http://localhost:4321';

/** Where the site is served. Every link goes through here, so that a base path cannot be missed. */
export interface Address {
  origin: string | undefined;
  /** Starts and ends with `/`. */
  base: string;
  url(route: string): string;
  link(label: string, route: string): Link;
  /** For text that leaves the site: commands, feeds. */
  absolute(route: string): string;
}

/** With no base of its own, the path of `site` is the base, as in `https://team.github.io/skills`. */
export function addressOf(site: string | undefined, base: string | undefined): Address {
  const parsed = site && URL.canParse(site) ? new URL(site) : undefined;
  if (site && !/^https?:$/.test(parsed?.protocol ?? '')) {
    throw new SkilldocsError(
      `The site "${site}" is not an http(s) URL.`,
      'Write it in full, as in --site https://skills.example.com.',
    );
  }
  const segments = (base ?? parsed?.pathname ?? '').split('/').filter(Boolean);
  if (!segments.every((segment) => /^[\w.~-]+$/.test(segment) && !/^\.+$/.test(segment))) {
    throw new SkilldocsError(
      `The base "${base ?? parsed?.pathname}" is not a plain URL path.`,
      'Use letters, digits, "-", "_" and "/", as in --base /skills.',
    );
  }
  const path = ['', ...segments, ''].join('/');
  return {
    origin: parsed?.origin,
    base: path,
    url: (route) => path + route,
    link: (label, route) => ({ label, url: path + route }),
    absolute: (route) => (parsed?.origin ?? ASSUMED_ORIGIN) + path + route,
  };
}

export function routeOf({ kind, slug }: Entry): string {
  return `${kind}s/${slug}/`;
}
