import { folderOf, nameOf } from '../../core/paths.ts';
import { shellWord } from '../../core/shell/quote.ts';
import type { Param } from '../manifest/manifest.ts';
import { type ManifestDraft, plainOrNothing, type ScriptDraft, type StepDraft } from './draft.ts';
import type { Answers } from './interview.ts';
import { listAt, type Project } from './project.ts';
import { shellFrom } from './shell.ts';
import { need } from './tools.ts';

/** The steps that only `--interactive` asks for. */
export async function answeredParts(
  project: Project,
  name: string,
  answers: Answers,
): Promise<ManifestDraft[]> {
  const { prerequisites = [], chains = [], configFolder, localDomain, sshKey, ide } = answers;
  const parts = [
    {
      prerequisites: prerequisites.map((text) => {
        const [program = '', minimum] = text.split(/\s*>=\s*/);
        const detect = `command -v ${shellWord(program)}`;
        return { name: program, detect, version_min: minimum, install_hint: `Install ${program}.` };
      }),
    },
    configFolder && {
      params: [
        {
          name: 'CONFIG_DIR',
          type: 'path',
          default: `\${HOME}/.config/${plainOrNothing(name) ?? 'app'}`,
          description: 'Where settings are kept',
        },
      ],
      steps: [
        {
          id: 'create-config-dir',
          description: 'Create the config folder',
          body: 'mkdir -p "$CONFIG_DIR"',
        },
      ],
    },
    answers.gitIdentity && gitPart(answers),
    sshKey && {
      params: [asked('SSH_EMAIL', 'The email address for your SSH key')],
      steps: afterYes('Create an SSH key in ~/.ssh, unless there is one?', {
        id: 'setup-ssh-key',
        description: 'Create an SSH key',
        body: shellFrom('ssh-key.sh'),
      }),
    },
    localDomain && httpsPart(localDomain, answers),
    ide && (await idePart(project)),
    {
      steps: chains.map((manifest, index): StepDraft => {
        const folder = nameOf(folderOf(manifest).replace(/\/?installer$/, ''));
        const id = `install-${folder.replace(/[\s,]+/g, '-') || index + 1}`;
        return { id, type: 'chain', manifest };
      }),
    },
  ] satisfies (ManifestDraft | false | '' | undefined)[];
  return parts.map((part) => part || {});
}

function asked(name: string, description: string): Param {
  return { name, type: 'string', required: true, interactive_required: true, description };
}

/** A script that reaches beyond the checkout gets a yes of its own, as an OS change does. */
function afterYes(message: string, script: ScriptDraft): StepDraft[] {
  const id = `allow-${script.id}`;
  return [
    { id, type: 'ask', message, on_deny: 'skip', aside: true },
    { ...script, depends_on: [id], aside: true },
  ];
}

function gitPart({ signing }: Answers): ManifestDraft {
  const settings = ['user.name "$GIT_USER_NAME"', 'user.email "$GIT_USER_EMAIL"'];
  if (signing) settings.push('user.signingKey "$GIT_GPG_KEY_ID"', 'commit.gpgSign true');
  const body = settings.map((setting) => `git config --local ${setting}`).join('\n');
  return {
    params: [
      asked('GIT_USER_NAME', 'Your name, for commits'),
      asked('GIT_USER_EMAIL', 'Your email address, for commits'),
      ...(signing ? [asked('GIT_GPG_KEY_ID', 'The GPG key that signs your commits')] : []),
    ],
    steps: [
      {
        id: 'setup-git-config',
        description: 'Set who commits in this checkout',
        body,
        aside: true,
      },
    ],
  };
}

function httpsPart(domain: string, { localAuthority }: Answers): ManifestDraft {
  const script = {
    id: 'install-mkcert',
    description: 'Make a certificate for the local domain, in .certs',
    creates: true,
    body: (localAuthority ? 'mkcert -install\n' : '') + shellFrom('certificate.sh'),
  };
  const question = "Add mkcert's certificate authority to this machine's trust store?";
  return {
    params: [{ ...asked('LOCAL_DOMAIN', 'The local domain for HTTPS'), default: domain }],
    prerequisites: [need('mkcert')],
    steps: localAuthority ? afterYes(question, script) : [{ ...script, aside: true }],
  };
}

async function idePart(project: Project): Promise<ManifestDraft> {
  const extensions = listAt(await project.data('.vscode/extensions.json'), 'recommendations');
  if (extensions.length === 0)
    return { notes: ['.vscode/extensions.json recommends no extensions.'] };
  return {
    params: [
      { ...asked('IDE', 'Your editor'), type: 'choice', choices: ['vscode', 'jetbrains', 'none'] },
    ],
    steps: [
      {
        id: 'install-ide-extensions',
        description: 'Install the recommended VS Code extensions',
        when: `test "\${IDE}" = vscode`,
        body: extensions
          .map((id) => `code --install-extension ${shellWord(String(id))}`)
          .join('\n'),
        aside: true,
      },
    ],
  };
}
