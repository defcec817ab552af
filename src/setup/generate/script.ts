import { unique } from '../../core/collections.ts';
import type { Param } from '../manifest/manifest.ts';
import { variablesIn } from '../manifest/shell-text.ts';
import type { ScriptDraft } from './draft.ts';
import type { Project } from './project.ts';

/** Sets `$own` to a place in the checkout's .git, where git and the user see nothing. */
export const OWN_FILES = 'own=$(git rev-parse --absolute-git-dir)/installer';

/** The receipt lists what steps have added, by their paths from the top of the checkout. */
export const RECEIPT = `${OWN_FILES}
receipt=$own-created
untracked() {
  git -c core.quotePath=false ls-files --others --full-name :/
  git -c core.quotePath=false ls-files --others --full-name --directory :/
}
# A file that has changed since it was noted is no longer the installer's.
unedited() {
  [ -f "$receipt" ] || return 0
  local top path
  top=$(git rev-parse --show-toplevel)
  while IFS= read -r path; do
    if [[ -d $top/$path || -L $top/$path || ! $top/$path -nt $receipt ]]; then
      printf '%s\\n' "$path"
    fi
  done <"$receipt"
}`;

const RECORD = `# Note what this step adds, so that reset.sh removes that and nothing else.
${RECEIPT}
before=$(untracked | sort -u)
earlier=$(unedited)
record() {
  # Whole or not at all: a line that is cut short could name another file.
  { echo "$earlier" && untracked | sort -u | comm -13 <(echo "$before") -; } >"$receipt.new" &&
    mv "$receipt.new" "$receipt"
}
trap 'record || true' EXIT`;

/** A shell word for a path in the installed project. */
export function inCheckout({ prefix }: Project, path = ''): string {
  const rest = `/${prefix}${path}`.replace(/\/$/, '').replace(/["$`\\]/g, '\\$&');
  return `"\${INSTALL_DIR}${rest}"`;
}

/** The params that a script reads, also through the defaults of others, in the manifest's order. */
export function paramsOf({ body }: ScriptDraft, params: readonly Param[]): Param[] {
  const namesIn = (text = ''): string[] => variablesIn(text, 'text').map(({ name }) => name);
  const direct = ['INSTALL_DIR', ...(body.match(/(?<=\$\{?)\w+/g) ?? [])];
  const used = params.filter(({ name }) => direct.includes(name));
  const names = unique([...direct, ...used.flatMap((param) => namesIn(param.default))]);
  return params.filter(({ name }) => names.includes(name));
}

/** A whole script, which needs nothing but bash and the params in its environment. */
export function scriptText(project: Project, draft: ScriptDraft, params: readonly Param[]): string {
  const { description, body, shared, creates } = draft;
  return `${[
    `#!/usr/bin/env bash\n# ${description}.\nset -euo pipefail`,
    [...params.map(declaration), ...(shared ? [] : [`cd ${inCheckout(project)}`])].join('\n'),
    ...(creates ? [RECORD] : []),
    body,
  ].join('\n\n')}\n`;
}

function declaration({ name, default: value, required, interactive_required }: Param): string {
  // Where to install differs by type, and a guess at it is the one default that could do harm.
  const isDemanded = name === 'INSTALL_DIR' || interactive_required || (required && !value);
  return isDemanded ? `: "\${${name}:?must be set}"` : `: "\${${name}:=${value ?? ''}}"`;
}
