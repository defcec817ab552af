import type { AstroIntegrationLogger, HookParameters } from 'astro';
import { watch } from 'chokidar';
import { lookup } from 'mrmime';
import { messageOf } from '../core/errors.ts';
import { pathFrom } from '../core/inputs/locate.ts';
import type { Repo } from '../core/repo/repo.ts';
import type { Assembly } from './assemble.ts';
import { isBuiltSite } from './output.ts';
import { showSite } from './theme-routes.ts';

type Server = HookParameters<'astro:server:setup'>['server'];

const UNWATCHED = /(^|\/)(\.git|\.astro|node_modules|\.skilldocs\/cache)(\/|$)/;
/** Editors and git write several files in a burst. */
const SETTLE_MS = 150;

/** Serves the site's files from memory, and assembles it again when the repo changes. */
export async function serveLive(
  server: Server,
  { root, git }: Repo,
  first: Assembly,
  assemble: () => Promise<Assembly>,
  logger: Pick<AstroIntegrationLogger, 'error' | 'info'>,
): Promise<void> {
  await first.indexed;
  let current = first;
  let queue = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;

  const refresh = async (): Promise<void> => {
    try {
      const next = await assemble();
      await next.indexed;
      current = next;
      showSite(current.site);
      // Astro keeps a route's list of pages until it hears that content has changed.
      for (const { hot } of Object.values(server.environments))
        hot.send('astro:content-changed', {});
      server.ws.send({ type: 'full-reload' });
      logger.info('Site updated.');
    } catch (error) {
      logger.error(messageOf(error));
    }
  };
  const listing = await git?.text(['ls-files', '-zoi', '--exclude-standard', '--directory']);
  const ignored = new Set(listing?.split(/\/?\0/).filter(Boolean));
  const fromRoot = (file: string): string => pathFrom(root, file);
  const watcher = watch(root, {
    ignoreInitial: true,
    followSymlinks: false,
    ignored: (file) =>
      UNWATCHED.test(fromRoot(file)) || ignored.has(fromRoot(file)) || isBuiltSite(file),
  });
  watcher.on('error', (error) => logger.error(messageOf(error)));
  watcher.on('all', () => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      queue = queue.then(refresh);
    }, SETTLE_MS);
  });
  await new Promise<void>((resolve) => watcher.once('ready', resolve));
  server.httpServer?.once('close', () => {
    clearTimeout(timer);
    void watcher.close();
  });

  server.middlewares.use((request, response, next) => {
    const { pathname } = new URL(request.originalUrl ?? request.url ?? '/', 'http://localhost');
    const { base } = current.site;
    const content = pathname.startsWith(base) && current.files.get(pathname.slice(base.length));
    if (!content) return next();
    const type = lookup(pathname) ?? 'application/octet-stream';
    response.setHeader('content-type', type.startsWith('text/') ? `${type}; charset=utf-8` : type);
    response.end(content);
  });
}
