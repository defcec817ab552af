import { inside } from '../../../core/paths.ts';
import { FLAG, required, type Shape, shapeProblems, syntaxProblem, TEXT } from '../json-shape.ts';
import { isAbsent } from '../partial-clone.ts';
import { atJson, shown } from '../places.ts';
import { eachAddon, type Rule } from '../rule.ts';

const NAMES: Shape = { what: 'a list of names', holds: Array.isArray };
const MANIFEST: Record<string, Shape> = {
  id: required(TEXT),
  type: required({ what: '"addon"', holds: (value) => value === 'addon' }),
  name: required(TEXT),
  version: required(TEXT),
  description: required(TEXT),
  core: required(FLAG),
  autoInstall: required(FLAG),
  devOnly: FLAG,
  skills: NAMES,
  agents: NAMES,
  rules: NAMES,
  commands: NAMES,
};
const CALVER = /^[2-9]\d{3}\.(1[0-2]|[1-9])\.(0|[1-9]\d*)$/;

export const addonManifest: Rule = {
  id: 'addon-manifest',
  severity: 'error',
  why: 'An addon needs a `manifest.json` that is valid JSON, with `id`, `type: "addon"`, `name`, `version`, `description`, and the booleans `core` and `autoInstall`.',
  check: ({ addons, snapshot }) =>
    addons.flatMap(({ manifest, manifestPath, fields = {} }) => {
      if (manifest) return syntaxProblem(manifest) ?? shapeProblems(manifest, [], fields, MANIFEST);
      if (snapshot.exists(manifestPath)) return [];
      return {
        file: manifestPath,
        message: 'The addon has no manifest.json.',
        hint: 'Create it with id, type, name, version, description, core and autoInstall.',
      };
    }),
};

export const addonVersion: Rule = {
  id: 'addon-version',
  severity: 'error',
  why: "An addon's version is not CalVer: `YYYY.M.PATCH`, without leading zeros.",
  check: eachAddon(({ manifest, fields: { version } }) => {
    if (typeof version !== 'string' || !version.trim() || CALVER.test(version)) return [];
    const unpadded = version.replace(/^v|(?<=\.)0+(?=\d)/g, '');
    return {
      ...atJson(manifest, ['version']),
      message: `The version ${shown(version)} is not CalVer.`,
      hint: CALVER.test(unpadded)
        ? `Write "${unpadded}".`
        : 'Write YYYY.M.PATCH without leading zeros, as in "2026.4.0".',
    };
  }),
};

export const addonDevOnly: Rule = {
  id: 'addon-dev-only',
  severity: 'info',
  why: '`devOnly: true` keeps an addon out of `aiwg use all`, which is easy to leave on by accident.',
  check: eachAddon(({ manifest, fields }) => {
    if (fields.devOnly !== true) return [];
    return {
      ...atJson(manifest, ['devOnly']),
      message: '"devOnly" keeps the addon out of "aiwg use all".',
      hint: 'Remove it unless the addon is for contributors only.',
    };
  }),
};

export const addonReadme: Rule = {
  id: 'addon-readme',
  severity: 'error',
  why: 'An addon has no `README.md`, or an empty one, so nothing tells a user what it installs.',
  async check({ addons, snapshot }) {
    const paths = addons.map(({ folder }) => inside(folder, 'README.md'));
    const real = (path: string): string => snapshot.followed(path);
    const readmes = await snapshot.documents(paths.map(real));
    const written = new Set(readmes.filter(({ text }) => text.trim()).map(({ path }) => path));
    return paths
      .filter((path) => !written.has(real(path)) && !isAbsent(snapshot, real(path)))
      .map((file) => ({
        file,
        message: `The addon's README.md is ${snapshot.exists(file) ? 'empty' : 'missing'}.`,
        hint: 'Write one that says what the addon does and how to install it.',
      }));
  },
};
