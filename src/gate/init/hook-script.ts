import { singleQuoted } from '../../core/shell/quote.ts';

const BEGIN = '# skilldocs: begin';
const OWN_COPY = 'node_modules/.bin/skilldocs';

/** Where `init` notes its own place, in the clone's git config, for a hook that cannot find it. */
export const BIN_SETTING = 'skilldocs.bin';

/** The hook may be committed, as husky's is, so it names nothing that is true of one machine only. */
function block(root: string): string {
  const command = `check --staged${rootFlag(root)}`;
  const copies = [...(root ? [singleQuoted(`./${root}${OWN_COPY}`)] : []), OWN_COPY];
  return `${BEGIN}
if ${copies.map((copy) => `[ -x ${copy} ]; then\n  ${copy} ${command} || exit $?`).join('\nelif ')}
elif [ -f "$(git config ${BIN_SETTING})" ]; then
  node "$(git config ${BIN_SETTING})" ${command} || exit $?
elif command -v skilldocs >/dev/null 2>&1; then
  skilldocs ${command} || exit $?
else
  echo "skilldocs is not installed. Install it, or skip this check with git commit --no-verify." >&2
  exit 1
fi
# skilldocs: end
`;
}

function rootFlag(root: string): string {
  return root && ` --root ${singleQuoted(root)}`;
}

/** A repo may hold several projects, each with a block. A call that people wrote is taken on trust. */
export function runsCheck(script: string, root: string): boolean {
  const calls = script.match(/^[^#\n]*\bskilldocs\S* check\b.*/gm) ?? [];
  if (!script.includes(BEGIN)) return calls.length > 0;
  const isOurs = (call: string): boolean =>
    root ? call.includes(rootFlag(root)) : !call.includes("--root '");
  return calls.some(isOurs);
}

/** With no first line to say otherwise, git and husky run a hook with the shell. */
export function isShellScript(script: string): boolean {
  return (
    !script.includes('\0') && (!script.startsWith('#!') || /^#!.*\b(ba|da|z|k)?sh\b/.test(script))
  );
}

/** Ours goes first, because the script may end in `exec` or `exit` anywhere. */
export function withCheck(script: string, root: string): string {
  // Husky up to version 8 runs the whole script again from the line that sources it.
  const [preamble = ''] = /^(#!.*\n?)?(\s*\. .*husky\.sh.*\n?)?/.exec(script) ?? [];
  return (
    preamble + (/[^\n]$/.test(preamble) ? '\n' : '') + block(root) + script.slice(preamble.length)
  );
}

/** Ends the name of the folder that an earlier hook is moved to. */
export const ASIDE = '.before-skilldocs';
/** Version 0.1.0 gave the earlier hook this name, and left it in its folder. */
export const RENAMED = `pre-commit${ASIDE}`;

const RENAMED_PATH = `"$(dirname "$0")/${RENAMED}"`;
const RUN_RENAMED = `if [ -x ${RENAMED_PATH} ]; then exec ${RENAMED_PATH} "$@"; fi\n`;
const RUN_EARLIER = `earlier="$(CDPATH= cd -- "$(dirname "$0")" && pwd -P)${ASIDE}/pre-commit"
if [ -x "$earlier" ]; then exec "$earlier" "$@"; fi
`;

/** A new hook. An earlier one is run afterwards, if it is switched on. */
export function newHook(root: string, hasEarlier: boolean): string {
  return `#!/bin/sh\n${block(root)}${hasEarlier ? RUN_EARLIER : ''}`;
}

/** The script, with its call of a renamed hook turned to the place of a moved one. */
export function withEarlierMoved(script: string): string {
  return script.replace(RUN_RENAMED, () => RUN_EARLIER);
}
