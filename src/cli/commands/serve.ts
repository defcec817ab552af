import type { Command } from 'commander';
import type { ServeOptions, Server } from '../../site/standalone/serve.ts';
import { defineCommand, withServerFlags, withSiteFlags } from '../options.ts';
import { note, print } from '../terminal.ts';

export function registerDev(program: Command): void {
  const command = defineCommand(
    program,
    'dev',
    'Serve the site, and reload it when a file changes.',
    ['skilldocs dev', 'skilldocs dev --port 3000'],
  );
  withServerFlags(withSiteFlags(command)).action(async (flags: ServeOptions) => {
    const { dev } = await import('../../site/standalone/serve.ts');
    serveUntilStopped(await dev(flags, note));
  });
}

export function registerPreview(program: Command): void {
  const command = defineCommand(program, 'preview', 'Serve the site that was last built.', [
    'skilldocs preview',
    'skilldocs preview --out public',
  ]);
  withServerFlags(command)
    .option('--out <dir>', 'the folder that it was built in (default: dist)')
    .action(async (flags: ServeOptions & { out?: string }) => {
      const { preview } = await import('../../site/standalone/serve.ts');
      serveUntilStopped(await preview(flags));
    });
}

function serveUntilStopped(server: Server): void {
  print(`Serving ${server.url} (press Ctrl-C to stop)`);
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => void server.stop().finally(() => process.exit()));
  }
}
