import { globMatcher, nameOf } from '../../../core/paths.ts';
import type { Member } from './member.ts';

/** Globs for a member's name, file name or path. One that starts with `!` takes members out. */
export function memberMatcher(patterns: readonly string[]): (member: Member) => boolean {
  const wanted = patterns.filter((pattern) => !pattern.startsWith('!'));
  const unwanted = patterns.filter((pattern) => pattern.startsWith('!'));
  const includes = globMatcher(wanted);
  const excludes = globMatcher(unwanted.map((pattern) => pattern.slice(1)));
  return ({ name, stem, paths }) => {
    const forms = [name, stem, ...paths, ...paths.map(nameOf)];
    return (wanted.length === 0 || forms.some(includes)) && !forms.some(excludes);
  };
}
