import { unique } from '../collections.ts';
import { once } from '../memo.ts';
import { folderOf, isMarkdown, isWithin, joinPath } from '../paths.ts';
import type { Snapshot } from '../repo/snapshot.ts';
import type { Mount, SiteRules } from './generator.ts';
import { mountsAround, type RouteTable, readRouteTable } from './route-table.ts';
import { asFolderRoute, followRoute, joinRoute, routeKey } from './routes.ts';

const PAGE_ENDINGS = ['.md', '.mdx', '/index.md', '/index.mdx', '/_index.md', '/README.md'];

/** Where a link leads on a site. */
export interface Destination {
  holds: boolean;
  /** The files that it reaches: none through a redirect, several if a page has several versions. */
  files: string[];
  /** Of a dead link: the route that it asks for, and the files that would serve it. */
  route?: string;
  wanted?: string[];
  /** Of a dead link: whether it points into a part of the site that this repo's pages make. */
  isAmongPages?: boolean;
  /** Of a dead link: whether it points above or beside the site, where its host may have more. */
  leavesSite?: boolean;
}

/** One site of a known generator. Its pages are read only once a link needs their routes. */
export class DocsSite {
  readonly generator: string;
  readonly config: string;
  readonly rules: SiteRules;
  /** The path that it is served under. It starts and ends with `/`. */
  readonly base: string;
  readonly #snapshot: Snapshot;
  readonly #table = once(() => readRouteTable(this.#snapshot, this.config, this.rules));

  constructor(generator: string, config: string, rules: SiteRules, snapshot: Snapshot) {
    this.generator = generator;
    this.config = config;
    this.rules = rules;
    this.base = asFolderRoute(rules.base ?? rules.url?.replace(/^(\w+:)?\/\/[^/]*/, '') ?? '');
    this.#snapshot = snapshot;
  }

  mountsOf(path: string): Mount[] {
    return mountsAround(this.rules, path);
  }

  /** The Markdown files that it renders, with the symbolic links among them. */
  readonly pageFiles = once((): string[] =>
    unique(this.rules.pages.flatMap(({ folder }) => this.#snapshot.filesIn(folder))).filter(
      (path) => isMarkdown(path) && this.mountsOf(path).length > 0,
    ),
  );

  /** The routes of a page, from the site's base. */
  async routesOf(file: string): Promise<string[]> {
    return (await this.#table()).routesByFile.get(file) ?? [];
  }

  /** Follows a link in `page`. `path` is decoded, and has no query or fragment. */
  async resolve(page: string, path: string): Promise<Destination> {
    const beside = path.startsWith('/') ? undefined : joinPath(folderOf(page), path);
    const meant = [beside, ...(this.rules.filesMeantBy?.(path, page) ?? [])].flatMap((file) =>
      file ? [[file, ...this.#originalsOf(file)]] : [],
    );
    const found = meant.flatMap((versions) => versions.find((each) => this.#isFile(each)) ?? []);
    if (found.length > 0) return { holds: true, files: unique(found) };

    const table = await this.#table();
    const routes = this.#routesMeant(page, path, table);
    const pages = routes.flatMap((route) => table.filesByRoute.get(routeKey(route)) ?? []);
    const assets = routes.flatMap((route) => this.#filesAt(route, this.rules.assets));
    const files = unique(pages.length ? pages : assets.filter((each) => this.#isFile(each)));
    if (files.length) return { holds: true, files };
    const hasIndex = (folder: string): boolean => this.#isFile(`${folder}/index.html`);
    const underBase = routes.map((route) => joinRoute(this.base, route));
    if (assets.some(hasIndex) || [...routes, ...underBase].some(table.isOther))
      return { holds: true, files: [] };

    const sources = routes.flatMap((route) =>
      this.#filesAt(route.replace(/\.html?$/, ''), this.rules.pages),
    );
    const hasPages = (section: string): boolean =>
      table.sections.has(section) && (section !== '' || !this.rules.isExtended || isMarkdown(path));
    return {
      holds: false,
      files: [],
      route: routes[0],
      wanted: unique([
        ...meant.flat(),
        ...sources.flatMap((source) => PAGE_ENDINGS.map((ending) => source + ending)),
        ...assets,
      ]),
      isAmongPages: routes.map((route) => folderOf(routeKey(route))).some(hasPages),
      leavesSite: this.#leavesSite(page, path, table),
    };
  }

  #leavesSite(page: string, path: string, table: RouteTable): boolean {
    if (path.startsWith('/')) return !this.rules.addsBase && !`${path}/`.startsWith(this.base);
    const addresses = table.routesByFile.get(page) ?? [];
    return addresses.every((address) => joinPath(folderOf(address).slice(1), path) === undefined);
  }

  #isFile(path: string): boolean {
    return this.#snapshot.isFile(this.#snapshot.followed(path));
  }

  /** Where the source language has a file that a translation may lack. */
  #originalsOf(file: string): string[] {
    return this.rules.pages.flatMap(({ folder, fallback }) =>
      fallback !== undefined && isWithin(file, folder) ? fallback + file.slice(folder.length) : [],
    );
  }

  /** From the base. Whether a generator adds the base to a site-root link is not held against it. */
  #routesMeant(page: string, written: string, table: RouteTable): string[] {
    const path = this.rules.followsMarkdownRoutes ? written.replace(/\.mdx?$/, '') : written;
    const withoutBase = (route: string): string[] =>
      `${route}/`.startsWith(this.base) ? [joinRoute(route.slice(this.base.length))] : [];
    if (!path.startsWith('/')) {
      const beside = (table.routesByFile.get(page) ?? []).flatMap((address) =>
        withoutBase(followRoute(joinRoute(this.base, address), path)),
      );
      return this.rules.readsBarePathsFromRoot && !path.startsWith('.')
        ? [...beside, joinRoute(path)]
        : beside;
    }
    // GitHub Pages serves a site under its repo's name, which the config need not say.
    const [, first = '', ...rest] = path.split('/');
    const isRepoName =
      first.length > 2 && this.#snapshot.root.toLowerCase().endsWith(first.toLowerCase());
    const routes = unique([
      ...withoutBase(path),
      joinRoute(path),
      ...(isRepoName ? [joinRoute(...rest)] : []),
    ]);
    const prefix = this.mountsOf(page)[0]?.linkPrefix;
    return prefix ? [...routes.map((route) => joinRoute(prefix, route)), ...routes] : routes;
  }

  #filesAt(route: string, mounts: readonly Mount[]): string[] {
    return mounts
      .filter((mount) => `${route}/`.startsWith(mount.route))
      .flatMap(({ folder, fallback, route: start }) =>
        [folder, ...(fallback === undefined ? [] : [fallback])].flatMap(
          (each) => joinPath(each, route.slice(start.length)) ?? [],
        ),
      );
  }
}
