import type { Fix } from '../../../core/findings/finding.ts';
import { codeSpan } from '../../../core/markdown/write.ts';
import { isShellLanguage } from '../../../core/shell/languages.ts';
import { fenceLanguage } from '../docs/passage.ts';
import { isPlainPath, isUnusualPath } from '../references/paths.ts';
import type { MissingPath } from './missing-paths.ts';

const QUOTES_MAY_BE_LOST =
  'it needs quotes, which are lost if the command hands its arguments to another shell';

/**
 * A new path as it must be written where the old one stands: quoted in a command, and as code in
 * running text if Markdown or a reader would take it apart. Undefined where there is no safe way.
 */
export function spelledFor(missing: MissingPath, path: string): Fix | undefined {
  const { reference, passage } = missing;
  const { setting, column, text, at } = reference;
  // A link whose label names its definition would lose it.
  if (passage.document.text.includes(`${text}\`]:`) || passage.document.text.includes(`${text}]:`))
    return undefined;
  const isPlain = isPlainPath(path) && !path.startsWith('-');
  // In running text, `__init__.py` is bold.
  const isMarkup = setting === 'prose' && /(^|[^\p{L}\p{N}])_/u.test(path);
  const asItIs = { replacement: path };
  if (isPlain && !isMarkup)
    return startsCommand(missing) && !path.includes('/') ? { replacement: `./${path}` } : asItIs;
  if (at || setting === 'tree' || !(isPlain || isUnusualPath(path))) return undefined;

  const before = passage.line.slice(0, column - 1);
  const after = passage.line.slice(column - 1 + text.length);
  if (setting === 'prose')
    return /^[:#]\w/.test(after) ? undefined : { replacement: codeSpan(path) };
  const isWholeSpan = /(` ?|<code>)$/.test(before) && /^( ?`|<\/code>)/.test(after);
  if (setting === 'code' && isWholeSpan) return asItIs;
  const [quote] = /["']$/.exec(before) ?? [];
  if (quote && after.startsWith(quote))
    return quote === '"' && path.includes('$') ? undefined : asItIs;

  const command = setting === 'code' ? before.slice(before.lastIndexOf('`') + 1) : before;
  const isCommand =
    setting === 'code' ? /\S\s/.test(command) : isShellLanguage(fenceLanguage(missing));
  // Inside a longer string, it is not known who reads the quotes.
  const isInString = /["']/.test(command.replace(/"[^"]*"|'[^']*'/g, ''));
  if (!isCommand || isInString) return undefined;
  return {
    replacement: path.includes('$') ? `'${path}'` : `"${path}"`,
    review: QUOTES_MAY_BE_LOST,
  };
}

/** There, a name without a slash is looked for on the PATH. */
function startsCommand(missing: MissingPath): boolean {
  const { reference, passage } = missing;
  const isSpan =
    reference.setting === 'code' && passage.before.endsWith('`') && /^ \S/.test(passage.after);
  const isLine =
    isShellLanguage(fenceLanguage(missing)) && /(^|[$;&|]|sudo)\s*$/.test(passage.before);
  return reference.text.includes('/') && (isSpan || isLine);
}
