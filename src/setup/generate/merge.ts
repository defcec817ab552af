import { isCollection, isMap, isSeq, type Node } from 'yaml';
import { SkilldocsError } from '../../core/errors.ts';
import { variablesIn } from '../../core/shell/syntax.ts';
import { applyEdits, type Edit } from '../../core/text-edits.ts';
import type { Manifest } from '../manifest/manifest.ts';
import type { KeyPath } from '../manifest/source.ts';
import { isAtLeast, nameOfPrerequisite } from '../run/prerequisites.ts';
import type { Installer } from './assemble.ts';
import { yamlText } from './manifest-text.ts';

/**
 * Adds what `manifest` lacks, by name. It only inserts lines, so every byte that was there stays.
 * `edited` are the scripts that will stay as a person left them.
 */
export function merge(
  manifest: Manifest,
  installer: Installer,
  edited: readonly string[],
): { text: string; notes: string[] } {
  const { source, params, prerequisites, osConfig, steps, recovery } = manifest;
  const body: KeyPath = source.nodeAt(['spec']) ? ['spec'] : [];
  const isFlat =
    source.nodeAt([...body, 'recovery_procedures']) ||
    (!source.nodeAt([...body, 'recovery']) && body.length === 0);
  const tools = prerequisites.map(nameOfPrerequisite);
  const ids = (items: readonly { id: string }[]): string[] => items.map(({ id }) => id);
  const notes: string[] = [];
  // A step that runs a person's own script has no use for the params of ours.
  const taken = installer.steps.flatMap((step) => {
    const theirs = steps.find(({ id }) => id === step.id);
    const script = step.type === 'script' ? step.script : '';
    const runsOurs =
      theirs?.type === 'script' && theirs.script === script && !edited.includes(script);
    if (theirs && !runsOurs) return [];
    const unlisted = step.params?.filter((name) => theirs?.params?.includes(name) === false);
    if (unlisted?.length) notes.push(`Add ${unlisted.join(', ')} to the params of "${step.id}".`);
    return [...(step.params ?? []), ...variablesIn(step.when ?? '').map(({ name }) => name)];
  });
  const lists = [
    {
      key: 'params',
      has: params.map(({ name }) => name),
      wanted: installer.params.filter(({ name }) => name === 'INSTALL_DIR' || taken.includes(name)),
    },
    { key: 'prerequisites', has: tools, wanted: installer.prerequisites },
    { key: 'os_config', has: ids(osConfig), wanted: installer.os_config },
    { key: 'steps', has: ids(steps), wanted: installer.steps },
    {
      key: isFlat ? 'recovery_procedures' : 'recovery',
      has: ids(recovery),
      wanted: installer.recovery,
    },
  ];

  const edits = lists.flatMap(({ key, has, wanted }): Edit[] => {
    const names = wanted.map((item) => ('id' in item ? item.id : (item.name ?? '')));
    const lacking = names.filter((name) => !has.includes(name));
    if (lacking.length === 0) return [];
    notes.push(`Added to ${key}: ${lacking.join(', ')}.`);
    const items = lacking.map((name) => wanted[names.indexOf(name)]);
    const list = source.nodeAt([...body, key]);
    if (!list) return [insertion(manifest, source.nodeAt(body), undefined, { [key]: items })];
    return lacking.map((name, index) => {
      // Each goes after the one that it follows in a new manifest.
      const previous = names.slice(0, names.indexOf(name)).findLast((each) => has.includes(each));
      const after = previous ? has.indexOf(previous) : undefined;
      return insertion(manifest, list, after, [items[index]]);
    });
  });
  for (const { name = '', version_min: needed } of installer.prerequisites) {
    const stated = prerequisites[tools.indexOf(name)];
    if (stated && needed && !isAtLeast(stated.version_min ?? '0', needed)) {
      notes.push(`A new manifest would ask for ${name} ${needed}, which is above its version_min.`);
    }
  }
  // A list's last item and a new key after it share an offset, and the item must come first.
  const isKey = ({ text }: Edit): number => Number(!/^\s*- /.test(text));
  edits.sort((a, b) => isKey(a) - isKey(b));
  return { text: applyEdits(source.document.text, edits), notes };
}

/** Puts `value` into a list or a map, after the item at `index` or else after the last. */
function insertion(
  { source, path }: Manifest,
  node: Node | undefined,
  index: number | undefined,
  value: unknown,
): Edit {
  const { document } = source;
  const start = document.positionAt(node?.range?.[0] ?? 0);
  if (!isCollection(node) || node.flow) {
    throw new SkilldocsError(
      `${path}:${start.line}: nothing can be added here without rewriting it.`,
      'Write it with one "- item" to a line, or remove the key if it is empty.',
    );
  }
  const item = (isSeq(node) ? node.items.at(index ?? -1) : node.items.at(-1)?.value) as Node;
  // A node's range may take in the comments after it, which belong to what follows.
  let { line } = document.positionAt((item.range?.[1] ?? 1) - 1);
  while (/^\s*(#|$)/.test(document.line(line)) && document.line(line).search(/\S/) < start.column)
    line--;
  const offset = document.offsetAt({ line: line + 1, column: 1 });
  const lines = yamlText(value).replace(/^(?=.)/gm, ' '.repeat(start.column - 1));
  const isSpaced = isMap(node) || node.items.some((each) => (each as Node).spaceBefore);
  const gap = `${document.text[offset - 1] === '\n' ? '' : '\n'}${isSpaced ? '\n' : ''}`;
  return { start: offset, end: offset, text: (gap + lines).replaceAll('\n', document.lineEnd) };
}
