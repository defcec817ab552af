import { append, unique } from '../collections.ts';
import type { Document } from '../markdown/document.ts';
import { once } from '../memo.ts';
import { folderOf, isMarkdown, isWithin, joinPath } from '../paths.ts';
import type { Snapshot } from '../repo/snapshot.ts';
import { hostRoutes } from './config/hosting.ts';
import { parseToml, type Table } from './config/values.ts';
import type { Mount, Page, SiteRules } from './generator.ts';
import { asFolderRoute, followRoute, joinRoute, routeKey, routeMatcher } from './routes.ts';

const TOML_FRONT_MATTER = /^\+\+\+\r?\n([\s\S]*?)\r?\n\+\+\+/;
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

interface RouteTable {
  filesByRoute: Map<string, string[]>;
  routesByFile: Map<string, string[]>;
  /** The routes that have a page directly below them. */
  sections: Set<string>;
  isOther(route: string): boolean;
}

/** One site of a known generator. Its pages are read only once a link needs their routes. */
export class DocsSite {
  readonly generator: string;
  readonly config: string;
  readonly rules: SiteRules;
  /** The path that it is served under. It starts and ends with `/`. */
  readonly base: string;
  readonly #snapshot: Snapshot;

  constructor(generator: string, config: string, rules: SiteRules, snapshot: Snapshot) {
    this.generator = generator;
    this.config = config;
    this.rules = rules;
    this.base = asFolderRoute(rules.base ?? rules.url?.replace(/^(\w+:)?\/\/[^/]*/, '') ?? '');
    this.#snapshot = snapshot;
  }

  /** Where a file is served as a page. Only the closest folder counts. */
  mountsOf(path: string): Mount[] {
    if (this.rules.excludes?.(path)) return [];
    // No generator looks into a hidden folder.
    const around = this.rules.pages.filter(
      ({ folder }) => isWithin(path, folder) && !/(^|\/)\./.test(path.slice(folder.length)),
    );
    const closest = Math.max(...around.map(({ folder }) => folder.length));
    return around.filter(({ folder }) => folder.length === closest);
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
    const meant = [beside, ...(this.rules.filesMeantBy?.(path, page) ?? [])].flatMap(
      (file) => file || [],
    );
    const found = meant.flatMap(
      (file) => [file, ...this.#originalsOf(file)].find((each) => this.#isFile(each)) ?? [],
    );
    if (found.length > 0) return { holds: true, files: unique(found) };

    const table = await this.#table();
    const routes = this.#routesMeant(page, path, table);
    const pages = routes.flatMap((route) => table.filesByRoute.get(routeKey(route)) ?? []);
    const assets = routes.flatMap((route) => this.#filesAt(route, this.rules.assets));
    const files = unique(pages.length ? pages : assets.filter((each) => this.#isFile(each)));
    if (files.length) return { holds: true, files };
    const hasIndex = (folder: string): boolean => this.#isFile(`${folder}/index.html`);
    if (assets.some(hasIndex) || routes.some((route) => this.#isOther(route, table)))
      return { holds: true, files: [] };

    const sources = routes.flatMap((route) =>
      this.#filesAt(route.replace(/\.html?$/, ''), this.rules.pages),
    );
    return {
      holds: false,
      files: [],
      route: routes[0],
      wanted: unique([
        ...meant.flatMap((file) => [file, ...this.#originalsOf(file)]),
        ...sources.flatMap((source) => PAGE_ENDINGS.map((ending) => source + ending)),
        ...assets,
      ]),
      isAmongPages: routes
        .map((route) => folderOf(routeKey(route)))
        .some(
          (section) =>
            table.sections.has(section) &&
            (section !== '' || !this.rules.isExtended || isMarkdown(path)),
        ),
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

  #isOther(route: string, table: RouteTable): boolean {
    return table.isOther(route) || table.isOther(joinRoute(this.base, route));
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

  readonly #table = once(async (): Promise<RouteTable> => {
    const { rules } = this;
    const folders = [folderOf(this.config), ...rules.assets.map(({ folder }) => folder)];
    const redirects = await hostRoutes(this.#snapshot, folders);
    const table: RouteTable = {
      filesByRoute: new Map(),
      routesByFile: new Map(),
      sections: new Set(),
      isOther: routeMatcher([...rules.otherRoutes, ...redirects, '404', 'sitemap*.xml']),
    };
    const fieldsByFile = await this.#routeFields();
    for (const { file, mount, name, isOwn } of rules.pages.flatMap((each) => this.#pagesIn(each))) {
      const page: Page = { mount, name, fields: fieldsByFile.get(file) ?? {} };
      const routes = rules.routesOf(page);
      for (const route of isOwn ? routes : []) append(table.routesByFile, file, route);
      for (const route of routes) {
        append(table.filesByRoute, routeKey(route), file);
        table.sections.add(folderOf(routeKey(route)));
      }
      for (const alias of rules.aliasesOf?.(page) ?? [])
        append(table.filesByRoute, routeKey(alias), file);
    }
    return table;
  });

  /** A mount's own pages, and those that it takes from its fallback. */
  #pagesIn(mount: Mount): { file: string; mount: Mount; name: string; isOwn: boolean }[] {
    const pagesOf = (folder: string): [string, string][] =>
      this.#filesOf(folder).flatMap((file) => {
        const extension = file.slice(file.lastIndexOf('.') + 1);
        const isPage = isMarkdown(file) || this.rules.pageTypes?.includes(extension);
        if (!isPage || this.mountsOf(file)[0]?.folder !== folder) return [];
        return [[file.slice((folder && folder.length + 1) || 0, -extension.length - 1), file]];
      });
    const own = pagesOf(mount.folder);
    const names = new Set(own.map(([name]) => name));
    const borrowed = mount.fallback === undefined ? [] : pagesOf(mount.fallback);
    return [
      ...own.map(([name, file]) => ({ file, mount, name, isOwn: true })),
      ...borrowed.flatMap(([name, file]) =>
        names.has(name) ? [] : { file, mount, name, isOwn: false },
      ),
    ];
  }

  /** The files below a folder, with those that a symbolic link to another folder puts there. */
  #filesOf(folder: string): string[] {
    const snapshot = this.#snapshot;
    const through = (link: string): string[] => {
      const real = snapshot.realPath(link);
      if (!real || !snapshot.isFolder(real)) return [link];
      return snapshot.filesIn(real).map((file) => link + file.slice(real.length));
    };
    if (!snapshot.isFolder(folder)) return snapshot.exists(folder) ? through(folder) : [];
    return snapshot
      .filesIn(folder)
      .flatMap((file) => (snapshot.isFile(file) ? file : through(file)));
  }

  async #routeFields(): Promise<Map<string, Table>> {
    const { routeFields, pages } = this.rules;
    const fields = new Map<string, Table>();
    if (!routeFields) return fields;
    const hasField = new RegExp(`^["']?(${routeFields.join('|')})["']? *[:=]`, 'im');
    const files = unique(pages.flatMap(({ folder }) => this.#filesOf(folder))).filter(
      (file) => isMarkdown(file) || file.endsWith('.html'),
    );
    const real = (file: string): string => this.#snapshot.followed(file);
    const byRealPath = new Map<string, Table>();
    for await (const document of this.#snapshot.eachDocument(unique(files.map(real))))
      byRealPath.set(document.path, fieldsOf(document, hasField));
    for (const file of files) fields.set(file, byRealPath.get(real(file)) ?? {});
    return fields;
  }
}

function fieldsOf(document: Document, hasField: RegExp): Table {
  if (hasField.test(document.head)) return document.frontMatter.data;
  const toml =
    document.bytes.subarray(0, 8).includes('+') && TOML_FRONT_MATTER.exec(document.text)?.[1];
  return (toml && parseToml(toml)) || {};
}
