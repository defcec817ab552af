import { shellWord } from '../manifest/shell-text.ts';
import { type ManifestDraft, type Program, plainOrNothing, type ScriptDraft } from './draft.ts';
import type { Project } from './project.ts';
import { RECEIPT } from './script.ts';
import { need } from './tools.ts';

// What the installer made is noted in the checkout's own .git, so the notes go when it does.

/** Holds a checkout that is being made or removed. Whoever finds it may delete it. */
const PARTIAL = '.installer-partial';

/** `landmark` is a file by which a checkout of this project is told from another. */
export function clonePart(project: Project, name: string, landmark: string): ManifestDraft {
  const { type, url, branch, top, prefix } = project;
  const submodules = project.hasNearby('.gitmodules') ? ' --recurse-submodules' : '';
  const body = `# The clone is made aside, so that one that was cut short never passes for a checkout.
partial="$INSTALL_DIR/${PARTIAL}"
whole="$INSTALL_DIR/.installer-whole"
rm -rf "$partial"

if [ ! -d "$whole" ]; then
  if [ -e "$INSTALL_DIR/.git" ] && [ -e "$INSTALL_DIR"/${shellWord(prefix + landmark)} ]; then
    echo "Using the checkout in $INSTALL_DIR as it is."
    exit 0
  fi
  made=folder
  if [ -e "$INSTALL_DIR" ]; then made=contents; fi
  if [ "$made" = contents ] && [ -n "$(ls -A "$INSTALL_DIR/")" ]; then
    echo "$INSTALL_DIR holds something else. Choose another INSTALL_DIR." >&2
    exit 1
  fi
  # reset.sh removes no checkout that lacks this mark.
  if ! git clone${submodules} --config installer.cloned="$made" --branch "$BRANCH" -- "$REPO_URL" "$partial"; then
    rm -rf "$partial"
    if [ "$made" = folder ] && [ -d "$INSTALL_DIR" ]; then rmdir "$INSTALL_DIR"; fi
    exit 1
  fi
  mv "$partial" "$whole"
fi

shopt -s dotglob nullglob
for entry in "$whole"/*; do mv -n "$entry" "$INSTALL_DIR/"; done
rmdir "$whole"`;
  return {
    params: [
      {
        name: 'INSTALL_DIR',
        type: 'path',
        default: type === 'user' ? `~/.local/share/${plainOrNothing(name) ?? 'app'}` : top,
        description:
          type === 'user' ? 'Where to install' : 'The checkout to set up, or where to clone one',
      },
      {
        name: 'REPO_URL',
        type: 'string',
        default: url ?? top,
        description: 'The repository to clone',
      },
      {
        name: 'BRANCH',
        type: 'string',
        default: branch,
        description: 'The branch or tag to clone',
      },
    ],
    prerequisites: [need('git')],
    steps: [
      {
        id: 'clone',
        description: 'Clone the repository, unless it is there already',
        body,
        shared: true,
        verify: [`test -e "\${INSTALL_DIR}/.git"`],
      },
    ],
    notes: url
      ? []
      : ['There is no "origin" remote, so REPO_URL is the checkout that holds the installer.'],
  };
}

export function linkPart({ platforms }: Project, programs: readonly Program[]): ManifestDraft {
  const body = `link() {
  local target="$PWD/$2" link="$BIN_DIR/$1"
  if [ "$link" -ef "$target" ]; then return; fi
  if [ -e "$link" ] || [ -L "$link" ]; then
    echo "$link already exists. Remove it, or choose another BIN_DIR." >&2
    return 1
  fi
  chmod +x "$target"
  git config --add installer.link "$link"
  ln -s "$target" "$link"
}

mkdir -p "$BIN_DIR"
${programs.map(({ name, path }) => `link ${name} ${shellWord(path)}`).join('\n')}`;
  const names = programs.map(({ name }) => name);
  return {
    params: [
      {
        name: 'BIN_DIR',
        type: 'path',
        default: `\${HOME}/.local/bin`,
        description: 'A folder on your PATH',
      },
    ],
    steps: [
      {
        id: 'link',
        description: `Link ${names.join(', ')} into BIN_DIR`,
        // Git Bash copies in place of linking, which parts a program from its files.
        platform: platforms.includes('windows') ? ['linux', 'macos'] : undefined,
        body,
        verify: [`test -x "\${BIN_DIR}/${names[0]}"`],
      },
    ],
    next: [`Make sure that \${BIN_DIR} is on your PATH, and run ${names[0]}.`],
  };
}

/** It is shared, so it undoes whatever any install type of this project may have done. */
export function resetScript(
  { prefix }: Project,
  has: { compose: boolean; env: boolean },
): ScriptDraft {
  const env = shellWord(`${prefix}.env`);
  const blocks = [
    `rm -rf "$INSTALL_DIR/${PARTIAL}"
if [ ! -e "$INSTALL_DIR/.git" ]; then
  echo "Nothing is installed in $INSTALL_DIR."
  exit 0
fi
cd "$INSTALL_DIR"
noted() { git config --local --get-all "installer.$1" || true; }`,
    has.compose &&
      `# Volumes hold data, so they stay.
if [ -n "$(noted deployed)" ]; then
  ${prefix ? `(cd ${shellWord(prefix)} && docker compose down)` : 'docker compose down'}
  git config --unset installer.deployed
fi`,
    `noted link | while IFS= read -r link; do
  if [ -L "$link" ] && [[ $(readlink "$link") == "$PWD"/* ]]; then rm "$link"; fi
done`,
    has.env &&
      `# Only while it is as the installer wrote it.
if [ -f ${env} ] && [ "$(git hash-object ${env})" = "$(noted env)" ]; then rm ${env}; fi`,
    `${RECEIPT}
if [ -f "$receipt" ]; then
  created=$(untracked | sort -u | comm -12 <(unedited | sort -u) -)
  echo "$created" | sed '/\\/$/d; /^$/d' | tr '\\n' '\\0' | xargs -0 rm -f --
  echo "$created" | sed -n '/\\/$/p' | while IFS= read -r folder; do
    find "./$folder" -depth -type d -empty -delete
  done
  rm "$receipt"
fi`,
    `# The checkout itself goes only if the installer cloned it, and it holds nothing of yours.
cloned=$(noted cloned)
if [ -z "$cloned" ]; then exit 0; fi
yours=$(
  git -c core.fileMode=false status --porcelain --ignored --untracked-files=all &&
    git log --oneline --branches --not --remotes &&
    git log --oneline --all --not --remotes --tags &&
    git worktree list | sed 1d
)
if [ -n "$yours" ]; then
  echo "Kept $INSTALL_DIR: it holds files or commits that the installer did not make."
  exit 0
fi
# Moved aside first, so that a reset that is killed leaves no half of a checkout.
shopt -s dotglob
entries=(*)
mkdir ${PARTIAL}
mv -- "\${entries[@]}" ${PARTIAL}
rm -rf ${PARTIAL}
if [ "$cloned" = folder ]; then rmdir "$PWD"; fi`,
  ];
  return {
    id: 'reset',
    description: 'Remove what the installer created, and nothing else',
    body: blocks.filter(Boolean).join('\n\n'),
    shared: true,
  };
}
