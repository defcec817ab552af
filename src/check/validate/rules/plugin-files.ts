import { isRecord, unique } from '../../../core/collections.ts';
import type { Document } from '../../../core/markdown/document.ts';
import { folderOf, joinPath, nameOf } from '../../../core/paths.ts';
import type { Snapshot } from '../../../core/repo/snapshot.ts';
import { nearest } from '../../../core/wording.ts';
import { syntaxProblem } from '../json-shape.ts';
import { inside, namesIn } from '../layout.ts';
import { atJson, shown } from '../places.ts';
import { type Declaration, declarationsIn, pathsIn } from '../plugin-paths.ts';
import type { Place, Problem, Rule } from '../rule.ts';

interface Claim {
  /** Finding a place parses the JSON again, so it waits until there is something to report. */
  place(): Place;
  written: string;
  target: string;
}

const DEFAULT_CONFIGS = ['hooks/hooks.json', '.mcp.json', '.lsp.json'];
/** Only a program: any other path may be one that the program is about to write. */
const PROGRAM =
  /(?<=\$\{CLAUDE_PLUGIN_ROOT\}(?:\\")?\/)[\w./-]+\.(?:sh|bash|py|[cm]?[jt]s|rb|ps1|cmd)(?![\w./-])/g;

export const missingPluginFile: Rule = {
  id: 'missing-plugin-file',
  severity: 'error',
  why: 'A marketplace names a plugin folder, or a plugin names a skill, agent, command, configuration or hook script, that is not in the repo. Installing or running it fails.',
  async check({ manifests, snapshot, repo }) {
    const declarations = manifests.flatMap((manifest) => declarationsIn(manifest, snapshot));
    const claims = declarations.flatMap((declaration) => claimsOf(declaration, snapshot));
    for (const [file, folder] of await configsOf(declarations, snapshot)) {
      claims.push(...programsIn(file, folder));
    }
    const missing = claims.filter(
      ({ target }) => !snapshot.exists(target) && !snapshot.isOpaque(target),
    );
    // What git ignores is built before the plugin ships.
    const ignored = await repo.ignored(missing.map(({ target }) => target));
    return missing
      .filter(({ target }) => !ignored.has(target))
      .map(({ place, written, target }) => {
        const siblings = namesIn(snapshot, folderOf(target)).map((path) =>
          path.replace(/\/.*/, ''),
        );
        const guess = nearest(nameOf(target), unique(siblings));
        return {
          ...place(),
          message: `${shown(written)} does not exist.`,
          hint: guess ? `Did you mean "${guess}"?` : `Add ${target}, or correct the path.`,
        };
      });
  },
};

export const invalidPluginConfig: Rule = {
  id: 'invalid-plugin-config',
  severity: 'error',
  why: "A plugin's hook, MCP or LSP configuration is not strict JSON, so none of it loads.",
  async check({ manifests, snapshot }): Promise<Problem[]> {
    const declarations = manifests.flatMap((manifest) => declarationsIn(manifest, snapshot));
    const own = new Set(manifests.map(({ document }) => document));
    const configs = [...(await configsOf(declarations, snapshot)).keys()];
    return configs.flatMap((file) => (own.has(file) ? [] : (syntaxProblem(file) ?? [])));
  },
};

function claimsOf(declaration: Declaration, snapshot: Snapshot): Claim[] {
  const { manifest, at, fields, folder } = declaration;
  if (folder === undefined) return [];
  if (!snapshot.exists(folder)) {
    const { source } = fields;
    const place = (): Place => atJson(manifest.document, [...at, 'source', 'path']);
    return [{ place, written: String(isRecord(source) ? source.path : source), target: folder }];
  }
  return pathsIn(declaration).flatMap(({ key, at: path, written }) => {
    const target = /^[/~]|[*$\\]/.test(written) ? undefined : joinPath(folder, written);
    // Generators write the usual folder into other clients' manifests, needed or not.
    if (!manifest.isClaude && target === inside(folder, key)) return [];
    const place = (): Place => atJson(manifest.document, path);
    return target === undefined ? [] : { place, written, target };
  });
}

/** Each file that may configure a hook or a server, with its plugin's folder. */
async function configsOf(
  declarations: readonly Declaration[],
  snapshot: Snapshot,
): Promise<Map<Document, string>> {
  const folders = new Map<string, string>();
  for (const declaration of declarations) {
    const { manifest, folder } = declaration;
    if (folder === undefined || !manifest.isClaude) continue;
    if (manifest.kind === 'plugin') folders.set(manifest.document.path, folder);
    const named = pathsIn(declaration).map(({ written }) => written);
    for (const path of [...DEFAULT_CONFIGS, ...named].filter((each) => each.endsWith('.json'))) {
      folders.set(joinPath(folder, path) ?? inside(folder, path), folder);
    }
  }
  const documents = await snapshot.documents([...folders.keys()]);
  return new Map(documents.map((document) => [document, folders.get(document.path) ?? '']));
}

function programsIn(file: Document, folder: string): Claim[] {
  return [...file.text.matchAll(PROGRAM)].flatMap(({ 0: written, index: offset }) => {
    const target = joinPath(folder, written);
    const place = (): Place => ({ file, offset, end: offset + written.length });
    return target === undefined ? [] : { place, written, target };
  });
}
