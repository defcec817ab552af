// Compiles src/ to lib/. npm also runs this when it installs the package from a git URL.
import { execSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';

// A global install hands its own flags down, so the clone gets no compiler unless we ask again.
if (!existsSync('node_modules/typescript')) {
  execSync('npm ci --global=false --location=project --include=dev --ignore-scripts --prefix .', {
    stdio: 'inherit',
  });
}
execSync(`"${process.execPath}" node_modules/typescript/bin/tsc`, { stdio: 'inherit' });

// Finding and loading a hundred small modules is a third of a hook's time, so the CLI is bundled too.
const ON_EVERY_COMMIT =
  /lib[\\/](check[\\/](drift|validate|sync)[\\/]checker|gate[\\/]check|setup[\\/]validate[\\/]checker|distill[\\/]lean[\\/]checker|cli[\\/]findings)\.js$/;
// Importing CommonJS starts Node's lexer for it, which takes longer than these take to load.
const REQUIRED = {
  commander: 'export const { Command, CommanderError, InvalidArgumentError, Option } = loaded;',
  picocolors: 'export default loaded;',
};
const requireInstead = {
  name: 'require-instead',
  resolveId: (id) => (id in REQUIRED ? `\0${id}` : null),
  load: (id) =>
    id.startsWith('\0') && id.slice(1) in REQUIRED
      ? `import { createRequire } from 'node:module';
        const loaded = createRequire(import.meta.url)('${id.slice(1)}');
        ${REQUIRED[id.slice(1)]}`
      : null,
};
const { build } = await import('rolldown');
rmSync('lib/bundle', { recursive: true, force: true });
await build({
  input: 'lib/cli/main.js',
  platform: 'node',
  checks: { ineffectiveDynamicImport: false },
  external: (id) => /^[^./\0](?!:)/.test(id) && !(id in REQUIRED),
  plugins: [requireInstead],
  output: {
    dir: 'lib/bundle',
    format: 'esm',
    chunkFileNames: '[name].js',
    codeSplitting: { groups: [{ name: 'hook', test: ON_EVERY_COMMIT }] },
  },
});
