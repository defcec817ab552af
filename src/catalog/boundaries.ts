import type { Config } from '../core/config/schema.ts';
import { folderOf, globMatcher } from '../core/paths.ts';
import { isArchived, isDependency, isFixture, isTest } from '../core/repo/scope.ts';

/** Decides whether a skill's folder, an agent, a command or a manifest is the repo's own. */
export function catalogBoundary(config: Config): (path: string) => boolean {
  const { include, exclude } = config.catalog ?? {};
  const isIncluded = include ? globMatcher(include) : () => true;
  const isExcluded = globMatcher(exclude);
  const named = (include ?? []).map((glob) => glob.replace(/^\.?\/|\/?[*?{[].*$|\/$/g, ''));

  return (path) => {
    if (!isIncluded(path) || isExcluded(path)) return false;
    // A folder that the config names outright is wanted, whatever it is called.
    const below = path.slice(named.find((folder) => path.startsWith(`${folder}/`))?.length ?? 0);
    // So is a skill or a plugin called "test" or "archive".
    const own = /(^|\/)skill\.md$/i.test(below) ? folderOf(below) : below;
    const place = own.replace(/(^|\/)plugins\/[^/]+\//, '$1');
    const [outside = ''] = place.split(/(?<=^|\/)(?:skills|agents|commands)\//);
    const isSetAside = isArchived(place) || isFixture(place) || /(^|\/)__tests?__\//.test(place);
    return !isSetAside && !isDependency(place) && !isTest(outside);
  };
}
