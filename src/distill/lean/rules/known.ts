import { unique } from '../../../core/collections.ts';
import { memoize } from '../../../core/memo.ts';
import type { Snapshot } from '../../../core/repo/snapshot.ts';

/** What an agent finds by reading the repo's config, and so need not be told. */
export interface Known {
  hasCommand(command: string): boolean;
  hasFile(path: string): boolean;
  hasVariable(name: string): boolean;
  hasPackage(name: string): boolean;
  pinsVersionOf(tool: string): boolean;
}

const RUNS_COMMANDS =
  /^(((packages|apps)\/[^/]+\/)?package\.json|makefile|justfile|taskfile\.ya?ml|tox\.ini|\.github\/workflows\/[^/]+\.ya?ml|pyproject\.toml)$/i;
const LISTS_PACKAGES =
  /^(package\.json|pyproject\.toml|requirements[\w-]*\.txt|Cargo\.toml|Gemfile|go\.mod)$/;
const LISTS_VARIABLES = /^\.env\.(example|sample)$/;
const PINS_TOOLS = /^(\.tool-versions|\.?mise\.toml|(docker-)?compose\.ya?ml)$/;
const VERSION_FILES: Record<string, RegExp> = {
  'Node.js': /^\.(nvmrc|node-version)$/,
  Python: /^\.python-version$/,
  Ruby: /^\.ruby-version$/,
  Go: /^go\.mod$/,
  Rust: /^rust-toolchain/,
};
const VERSION_KEYS: Record<string, RegExp> = {
  'Node.js': /"node"\s*:/,
  Python: /^(requires-)?python\s*=/m,
  Rust: /^rust-version/m,
};

export async function knownIn(snapshot: Snapshot): Promise<Known> {
  const textOf = async (files: RegExp): Promise<string> =>
    (await snapshot.documents(snapshot.paths.filter((path) => files.test(path))))
      .map(({ text }) => text)
      .join('\n');
  const squeezed = (text: string): string => text.replace(/["'\\]/g, '').replace(/\s+/g, ' ');
  const namesIn = (text: string): Set<string> => new Set(text.toLowerCase().match(/[\w-]+/g));
  const tasks = await textOf(RUNS_COMMANDS);
  const commands = squeezed(tasks);
  const withFlags = unique(tasks.replaceAll('\\\n', ' ').split('\n').map(squeezed)).filter((line) =>
    line.includes(' -'),
  );
  const manifests = await textOf(LISTS_PACKAGES);
  const packages = namesIn(manifests);
  const variables = namesIn(await textOf(LISTS_VARIABLES));
  const pinned = namesIn(await textOf(PINS_TOOLS));
  return {
    hasCommand: memoize((command) => {
      const bare = squeezed(command).replace(/^(npx|pnpm exec|uv run) /, '');
      return commands.includes(bare) || isVariantAmong(bare, withFlags);
    }),
    hasFile: (path) => snapshot.isFile(path),
    hasVariable: (name) => variables.has(name.toLowerCase()),
    hasPackage: (name) => packages.has(name.toLowerCase()),
    pinsVersionOf: memoize((tool) => {
      const name = tool.toLowerCase().replace(/\.js$|(?<=postgres)ql$/, '');
      return (
        [name, `${name}js`].some((each) => pinned.has(each)) ||
        snapshot.paths.some((path) => VERSION_FILES[tool]?.test(path)) ||
        VERSION_KEYS[tool]?.test(manifests) === true ||
        manifests.includes(`"${name}@`) ||
        manifests.includes(`"${name}":`)
      );
    }),
  };
}

/** A long command that a task file runs with most of the same flags can be worked out from there. */
function isVariantAmong(command: string, lines: readonly string[]): boolean {
  const [program = ''] = command.split(' -');
  const flags = command.match(/(?<= )--?[a-z][\w-]*/gi) ?? [];
  const hasMost = (line: string): boolean =>
    flags.filter((flag) => line.includes(` ${flag}`)).length >= flags.length * (2 / 3);
  return flags.length >= 3 && lines.some((line) => line.includes(program) && hasMost(line));
}
