import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join, relative } from 'node:path';
import { parseHTML } from 'linkedom';
import { lookup } from 'mrmime';
import { afterAll, expect } from 'vitest';
import type { Project } from './project.ts';

const cleanUps: (() => unknown)[] = [];
afterAll(() => Promise.all(cleanUps.map((cleanUp) => cleanUp())));

/** An output folder, read as a visitor or an installer would. */
export class BuiltSite {
  constructor(
    readonly folder: string,
    readonly base = '/',
  ) {}

  static of(project: Project, base = '/', ...flags: string[]) {
    const { status, stderr } = project.run('build', '--base', base, ...flags);
    expect(status, stderr).toBe(0);
    return new BuiltSite(join(project.root, 'dist'), base);
  }

  get files() {
    return readdirSync(this.folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => relative(this.folder, join(entry.parentPath, entry.name)))
      .sort();
  }

  bytes(path: string) {
    return readFileSync(join(this.folder, path));
  }

  text(path: string) {
    return this.bytes(path).toString();
  }

  json(path: string) {
    return JSON.parse(this.text(path));
  }

  page(route: string) {
    return parseHTML(this.text(`${route}index.html`)).document;
  }

  /** The file behind a URL's path, if there is one. */
  fileAt(pathname: string) {
    if (!pathname.startsWith(this.base)) return undefined;
    const path = decodeURIComponent(pathname.slice(this.base.length)).replace(
      /(^|\/)$/,
      '$1index.html',
    );
    const file = join(this.folder, path);
    return existsSync(file) && statSync(file).isFile() ? path : undefined;
  }

  /** Every link, image, script and diagram node of every page that leads to no file or no anchor. */
  deadLinks() {
    const pages = this.files
      .filter((path) => path.endsWith('.html'))
      .map((path) => {
        const { document } = parseHTML(this.text(path));
        const values = (name: string) =>
          [...document.querySelectorAll(`[${name}]`)].map((each) => each.getAttribute(name) ?? '');
        const nodes = [...document.querySelectorAll('[data-diagram=spawns]')].flatMap((each) =>
          [...each.textContent.matchAll(/click \S+ "(.*)"/g)].map(([, url]) => url),
        );
        return {
          path,
          ids: new Set(values('id')),
          urls: [...values('href'), ...values('src'), ...nodes],
        };
      });
    const idsOf = new Map(pages.map(({ path, ids }) => [path, ids]));
    return pages.flatMap(({ path, urls }) =>
      urls.flatMap((written) => {
        if (/^([a-z]+:|\/\/)/i.test(written)) return [];
        const { pathname, hash } = new URL(written, `http://site${this.base}${path}`);
        const file = this.fileAt(pathname);
        const holds = file && (!hash || idsOf.get(file)?.has(decodeURIComponent(hash.slice(1))));
        return holds ? [] : [`${path}: ${written}`];
      }),
    );
  }

  /** Serves it on loopback as a plain static host would, and gives the URL of the home page. */
  async serve() {
    const server = createServer((request, response) => {
      const file = this.fileAt(new URL(request.url ?? '', 'http://site').pathname);
      response.writeHead(file ? 200 : 404, {
        'content-type': lookup(file ?? '') ?? 'application/octet-stream',
      });
      response.end(file && this.bytes(file));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    cleanUps.push(() => server.close().closeAllConnections());
    return `http://127.0.0.1:${(server.address() as AddressInfo).port}${this.base}`;
  }
}

/** Starts a server, and waits for the URL that it prints. */
export function startServer(node: string, args: string[], cwd: string) {
  // Astro serves no pages when it takes itself to be inside a test runner.
  const child = spawn(node, args, {
    cwd,
    env: { ...process.env, VITEST: undefined, NODE_ENV: undefined },
  });
  const closed = once(child, 'close');
  const stop = () => {
    child.kill();
    return closed;
  };
  cleanUps.push(stop);
  let output = '';
  return new Promise<{ url: string; stop: typeof stop }>((resolve, reject) => {
    child.stderr.on('data', (chunk) => {
      output += chunk;
    });
    child.stdout.on('data', (chunk) => {
      output += chunk;
      const url = /http:\/\/127\.0\.0\.1:\d+\S*/.exec(output)?.[0];
      if (url) resolve({ url, stop });
    });
    closed.then(() => reject(new Error(`The server stopped:\n${output}`)));
  });
}
