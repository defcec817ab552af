import { isRemote } from '../../catalog/plugins.ts';
import { isRecord } from '../../core/collections.ts';
import { recordOf } from '../../core/values.ts';
import { FLAG, required, type Shape, TEXT } from './json-shape.ts';
import { PATH_KEYS } from './plugin-paths.ts';

// What Claude Code requires of its manifests. It ignores keys that it does not know.

const NAME = required({
  what: 'a name without spaces, such as "code-review"',
  holds: (value) => typeof value === 'string' && !/\s/.test(value),
});
const PERSON: Shape = {
  what: 'an object with a "name"',
  holds: (value) => typeof recordOf(value).name === 'string' && recordOf(value).name !== '',
};
const WORDS: Shape = {
  what: 'a list of strings',
  holds: (value) => Array.isArray(value) && value.every(TEXT.holds),
};
const PATHS: Shape = {
  what: 'a path or a list of paths',
  holds: (value) => [value].flat().every((item) => TEXT.holds(item) || isRecord(item)),
};
export const PLUGIN: Record<string, Shape> = {
  name: NAME,
  description: TEXT,
  version: TEXT,
  author: PERSON,
  homepage: TEXT,
  repository: TEXT,
  license: TEXT,
  keywords: WORDS,
  ...Object.fromEntries(PATH_KEYS.map((key) => [key, PATHS])),
};
export const ENTRY: Record<string, Shape> = {
  ...PLUGIN,
  category: TEXT,
  tags: WORDS,
  strict: FLAG,
  source: required({
    what: 'a path that starts with "./", or an object such as {"source": "github", "repo": "owner/name"}',
    holds: (value) => (typeof value === 'string' ? !isRemote(value) : isRecord(value)),
  }),
};
export const MARKETPLACE: Record<string, Shape> = {
  name: NAME,
  owner: required(PERSON),
  plugins: required({
    what: 'a list of objects, each with a "name" and a "source"',
    holds: (value) => Array.isArray(value) && value.every(isRecord),
  }),
};
export const SOURCE_FIELDS = new Map([
  ['github', ['repo']],
  ['url', ['url']],
  ['git-subdir', ['url', 'path']],
  ['npm', ['package']],
  ['archive', ['url']],
  ['command', ['command']],
]);
export const RESERVED_NAME =
  /^(agent-skills|claude-code-(marketplace|plugins)|claude-plugins-(official|community)|anthropic-(marketplace|plugins|agent-skills)|life-sciences|knowledge-work-plugins)$/;
