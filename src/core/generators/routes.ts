import { posix } from 'node:path';

/** Joins parts into a route. It starts with `/`, and keeps the last part's closing `/`. */
export function joinRoute(...parts: string[]): string {
  return posix.join('/', ...parts);
}

export function asFolderRoute(...parts: string[]): string {
  return joinRoute(...parts, '/');
}

/** Where a browser goes from the page at `address`. */
export function followRoute(address: string, path: string): string {
  if (path.startsWith('/')) return joinRoute(path);
  return joinRoute(address.slice(0, address.lastIndexOf('/') + 1), path);
}

/** Hosts differ in which spellings of a route they serve, so all count as one. */
export function routeKey(route: string): string {
  return route
    .toLowerCase()
    .replace(/\/+$/, '')
    .replace(/\.html?$/, '')
    .replace(/\/index$/, '');
}

/** A page's name, less its last part if that makes it the index of its folder. */
export function withoutIndex(name: string, indexNames: readonly string[] = ['index']): string {
  const cut = name.lastIndexOf('/') + 1;
  return indexNames.includes(name.slice(cut).toLowerCase()) ? name.slice(0, cut) : name;
}

/** A test of routes against patterns in which `*`, `:name` and `[name]` match any text. */
export function routeMatcher(patterns: readonly string[]): (route: string) => boolean {
  const WILDCARD = /\/?(?:\*+|\(.*\)|:\w+(?:\(.*\))?[*+?]?|\[[^/]*\])/;
  const keys = patterns.map((pattern) => routeKey(joinRoute(pattern)));
  const exact = new Set(keys);
  const wild = keys.filter((key) => WILDCARD.test(key)).map((key) => key.split(WILDCARD));
  return (route) => {
    const key = routeKey(route);
    return exact.has(key) || wild.some((parts) => hasInOrder(key, parts));
  };
}

function hasInOrder(text: string, [first = '', ...rest]: readonly string[]): boolean {
  let position = text.startsWith(first) ? first.length : -1;
  for (const part of rest) {
    const found = position < 0 ? -1 : text.indexOf(part, position);
    position = found < 0 ? -1 : found + part.length;
  }
  return position >= 0 && text.endsWith(rest.at(-1) ?? '');
}
