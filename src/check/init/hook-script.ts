const BEGIN = '# skilldocs: begin';

/** Where `init` notes its own place, in the clone's git config, for a hook that cannot find it. */
export const BIN_SETTING = 'skilldocs.bin';

/** The hook may be committed, as husky's is, so it names nothing that is true of one machine only. */
function block(root: string): string {
  const command = `check --staged${root ? ` --root '${root.replaceAll("'", "'\\''")}'` : ''}`;
  return `${BEGIN}
if [ -x node_modules/.bin/skilldocs ]; then
  node_modules/.bin/skilldocs ${command} || exit $?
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

export function runsSkilldocs(script: string): boolean {
  return /^[^#\n]*\bskilldocs\S* check\b/m.test(script);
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

/** A new hook. `earlier` names a hook beside it, to be run afterwards if it is switched on. */
export function newHook(root: string, earlier?: string): string {
  const path = `"$(dirname "$0")/${earlier}"`;
  return `#!/bin/sh\n${block(root)}${earlier ? `if [ -x ${path} ]; then exec ${path} "$@"; fi\n` : ''}`;
}
