import { shellWord } from '../../../core/shell/quote.ts';
import { linkPart } from '../checkout.ts';
import type { ManifestDraft, Program, Toolchain } from '../draft.ts';
import type { Project } from '../project.ts';
import { inCheckout } from '../script.ts';
import { goToolchain } from './go.ts';
import { nodeToolchain } from './node.ts';
import { pythonToolchain } from './python.ts';
import { rustToolchain } from './rust.ts';

const READERS = [nodeToolchain, pythonToolchain, rustToolchain, goToolchain];

export async function readToolchains(project: Project): Promise<Toolchain[]> {
  const found = await Promise.all(READERS.map((read) => read(project)));
  return found
    .filter((toolchain) => toolchain !== undefined)
    .map((toolchain) => ({
      ...toolchain,
      programs: toolchain.programs.filter(
        ({ name, path }) => /^\w[\w.-]*$/.test(name) && !/^(\.\.)?\//.test(path),
      ),
    }));
}

/** What installs them, and what then puts their programs on the user's PATH. */
export function toolchainParts(
  project: Project,
  toolchains: readonly Toolchain[],
): [ManifestDraft[], ManifestDraft] {
  const parts = toolchains.map((toolchain): ManifestDraft => {
    const { id, description, prerequisites, install, product, programs, checks, next } = toolchain;
    const step = {
      id: toolchains.length > 1 ? `install-deps-${id}` : 'install-deps',
      description,
      body: install.join('\n'),
      creates: true,
      verify: product ? [`test -e ${inCheckout(project, product)}`] : undefined,
    };
    const trials = [...checks, ...programs.map((program) => trialOf(project, toolchain, program))];
    return {
      prerequisites,
      steps: [step],
      checks: trials.length === 0 && product ? [`test -e ${shellWord(product)}`] : trials,
      next: next.map((command) => `cd ${inCheckout(project)} && ${command}`),
    };
  });
  const programs = toolchains.flatMap((toolchain) => toolchain.programs);
  return [parts, project.type === 'user' && programs.length ? linkPart(project, programs) : {}];
}

/** Started with a flag that it does not know, a program might serve, or do real work. */
function trialOf({ guides }: Project, { hasHelp }: Toolchain, program: Program): string {
  const { name, path, runner } = program;
  const flag =
    ['--version', '--help'].find((each) =>
      guides.some(({ text }) => text.includes(`${name} ${each}`)),
    ) ?? (hasHelp ? '--help' : undefined);
  if (!flag) return `test ${runner ? '-f' : '-x'} ${shellWord(path)}`;
  const command =
    runner && /\.[cm]?js$/.test(path) ? `${runner} ${shellWord(path)}` : shellWord(`./${path}`);
  return `${command} ${flag}${flag === '--help' ? ' >/dev/null' : ''}`;
}
