import { isMarkdown, isWithin } from '../paths.ts';
import type { Snapshot } from '../repo/snapshot.ts';
import type { Mount, SiteRules } from './generator.ts';
import { asFolderRoute } from './routes.ts';

/** A folder named like `nl` or `pt-BR`, or one up to two levels below it. */
const IN_LANGUAGE_FOLDER = /(?:^|\/)([a-z]{2}(?:[-_][a-z]{2,4})?)(?:\/[^/]+){0,2}$/i;

/**
 * Adds the translations that no config mentions. Projects build them with a script that lays a
 * language's folder over the site's pages, so such a folder mostly repeats their file names.
 */
export function withOverlaidTranslations(rules: SiteRules, snapshot: Snapshot): SiteRules {
  const isInSite = (folder: string): boolean =>
    rules.pages.some((mount) => isWithin(folder, mount.folder) || isWithin(mount.folder, folder));
  const originals = rules.pages.filter(({ fallback }) => fallback === undefined);
  const overlays = [...snapshot.folders].flatMap((folder): Mount[] => {
    const language = IN_LANGUAGE_FOLDER.exec(folder)?.[1];
    if (!language || isInSite(folder)) return [];
    const names = snapshot
      .filesIn(folder)
      .filter(isMarkdown)
      .map((path) => path.slice(folder.length));
    const repeatsIn = ({ folder }: Mount): string[] =>
      names.filter((name) => !name.endsWith('/README.md') && snapshot.isFile(folder + name));
    const original = originals.find((mount) => repeatsIn(mount).length > names.length / 2);
    if (!original) return [];
    const route = asFolderRoute(language, original.route);
    return [{ folder, route, fallback: original.folder, linkPrefix: language, isAssumed: true }];
  });
  return { ...rules, pages: [...rules.pages, ...overlays], assets: [...rules.assets, ...overlays] };
}
