import { isSecret, type Param } from '../manifest/manifest.ts';
import type { Compose } from './compose-file.ts';
import { type ManifestDraft, plainOrNothing } from './draft.ts';
import type { Project } from './project.ts';
import { inCheckout } from './script.ts';
import { shellFrom } from './shell.ts';

/** The project's example of a `.env`. */
export interface EnvTemplate {
  file: string | undefined;
  values: Map<string, string>;
}

const TEMPLATES = ['.env.example', '.env.sample', '.env.template', '.env.dist', 'example.env'];
const PLACEHOLDER = /^$|change[-_ ]?(me|this)|your[-_]|replace|^<.*>$|^x{3,}$|\.\.\.$/i;
/** Set by the shell, or already a param of the installer. */
const TAKEN =
  /^(HOME|USER|PWD|PATH|UID|GID|HOSTNAME|INSTALL_DIR|REPO_URL|BRANCH|BIN_DIR|CONFIG_DIR)$/;
export const OLLAMA_MODEL = /^OLLAMA_\w*MODEL$/;

const PROTOCOL: Param = {
  name: 'PROTOCOL',
  type: 'choice',
  choices: ['http', 'https'],
  default: `$(echo "\${DOMAIN}" | grep -qE '^(localhost|127\\.0\\.0\\.1)' && echo http || echo https)`,
  description: 'For URLs: http on localhost, else https',
};

export async function readEnvTemplate(project: Project): Promise<EnvTemplate> {
  const file = TEMPLATES.find(project.has);
  const text = file ? await project.text(file) : '';
  const lines = text.matchAll(
    /^(?:export )?([A-Za-z_]\w*)=(?:"(.*)"|'(.*)'|(.*?))(?:[ \t]+#.*)?[ \t]*$/gm,
  );
  const values = [...lines].map(
    ([, name = '', ...value]) => [name, value.find(Boolean) ?? ''] as const,
  );
  return { file, values: new Map(values) };
}

export function configurePart(
  project: Project,
  template: EnvTemplate,
  compose?: Compose,
): ManifestDraft {
  const params = paramsFor(project, template, compose);
  // A .env that is committed is the project's own.
  if (project.has('.env') || (!template.file && !params.length && !compose?.needsEnvFile))
    return {};
  const knows = (name: string): boolean =>
    template.values.has(name) || !!compose?.variables.has(name);
  const issuerPath = plainOrNothing(
    /^\w+:\/\/[^/]*(.*)/.exec(template.values.get('ISSUER_URL') ?? '')?.[1],
  );
  const settings = [
    ...params.filter(({ name }) => knows(name)).map(({ name }) => `set_value ${name} "$${name}"`),
    ...(knows('ISSUER_URL')
      ? [`set_value ISSUER_URL "\${PROTOCOL}://\${DOMAIN}${issuerPath ?? ''}"`]
      : []),
  ];
  const blocks = [
    shellFrom('keep-env.sh'),
    settings.length > 0 && shellFrom('set-value.sh'),
    [
      template.file
        ? `settings=$(cat ${template.file})`
        : "settings='# Settings for Docker Compose.'",
      ...settings,
    ].join('\n'),
    params.some(({ name }) => name === 'DATA_DIR') && 'mkdir -p "$DATA_DIR"',
    shellFrom('write-env.sh'),
  ];
  return {
    params,
    steps: [
      {
        id: 'configure',
        description: `Write .env${template.file ? ` from ${template.file}` : ''}, unless there is one`,
        body: blocks.filter(Boolean).join('\n\n'),
        verify: [`test -f ${inCheckout(project, '.env')}`],
      },
    ],
    next: template.file ? [`Look over the settings in ${inCheckout(project, '.env')}.`] : [],
  };
}

/** Only what cannot be left as the example has it becomes a param: an example may have a hundred keys. */
function paramsFor({ type }: Project, { values }: EnvTemplate, compose?: Compose): Param[] {
  const variables = compose?.variables ?? new Map();
  const names = [...new Set([...values.keys(), ...variables.keys()])].filter(
    (name) => !TAKEN.test(name),
  );
  const exampleOf = (name: string): string =>
    values.get(name) || variables.get(name)?.fallback || '';
  const issuer = /^\w+:\/\/((localhost|127\.0\.0\.1)[:\d]*)/.exec(exampleOf('ISSUER_URL'))?.[1];
  const domain: Param = {
    name: 'DOMAIN',
    type: 'string',
    default: issuer ?? 'localhost',
    description: 'The host name at which it is served',
  };
  const others = names.flatMap((name): Param[] => {
    const example = exampleOf(name);
    const variable = variables.get(name);
    if (/^(DOMAIN|ISSUER_URL)$/.test(name)) return [];
    if (name === 'DATA_DIR') {
      return [
        { name, type: 'path', default: `\${INSTALL_DIR}/data`, description: 'Where data is kept' },
      ];
    }
    if (OLLAMA_MODEL.test(name) && plainOrNothing(example)) {
      return [{ name, type: 'string', default: example, description: 'An Ollama model to pull' }];
    }
    const isUnset = variable
      ? variable.fallback === undefined
      : isSecret({ name }) && type === 'user';
    if (!isUnset || !PLACEHOLDER.test(example)) return [];
    // A deployment must not go out with a password of "changeme".
    const required =
      variable?.isDemanded || (variable && example !== '' && isSecret({ name })) || undefined;
    return [{ name, type: 'string', required, description: 'Written to .env' }];
  });
  const hasDomain = names.includes('DOMAIN') || names.includes('ISSUER_URL');
  return hasDomain
    ? [domain, PROTOCOL, ...others.filter(({ name }) => name !== 'PROTOCOL')]
    : others;
}
