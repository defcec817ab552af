import type { InstallType } from './names.ts';
import type { OsConfig, Param, PlainStep, Platform, Prerequisite, StepBasics } from './schema.ts';
import type { KeyPath, YamlSource } from './source.ts';

export type { OsConfig, Param, PlainStep, Platform, Prerequisite, StepBasics };

/** A manifest of either shape, read into one. Fields keep the names that they have in the file. */
export interface Manifest {
  source: YamlSource;
  path: string;
  name: string;
  installType: InstallType;
  platforms: Platform[];
  params: Placed<Param>[];
  prerequisites: Placed<Prerequisite>[];
  osConfig: Placed<OsConfig>[];
  steps: Step[];
  recovery: Recovery[];
  briefing?: { success?: string; next_steps?: string[] };
}

/** With where it stands in the file. */
export type Placed<Item> = Item & { at: KeyPath };

export type Route = Placed<{ platform: string[]; steps: Step[] }>;
export type Step = Placed<PlainStep | (StepBasics & { type: 'platform-route'; routes: Route[] })>;
export type StepOf<Type extends Step['type']> = Extract<Step, { type: Type }>;

export type Recovery = Placed<{
  id: string;
  description?: string;
  triggers?: string[];
  steps: Step[];
}>;

const SECRET_NAME =
  /(^|_)(\w*PASSWORD|PASSWD|PASS|PASSPHRASE|SECRET|TOKEN|CREDENTIALS?|APIKEY|KEY|KEY_BASE|PAT|DSN)$/i;

export function isSecret({ name, type = 'string', secret }: Param): boolean {
  return secret ?? (type === 'string' && SECRET_NAME.test(name));
}

/** The steps, and those in their routes. */
export function flatten(steps: readonly Step[]): Step[] {
  return steps.flatMap((step) => [
    step,
    ...(step.type === 'platform-route' ? flatten(step.routes.flatMap(({ steps }) => steps)) : []),
  ]);
}

export function everyStep({ steps, recovery }: Manifest): Step[] {
  return flatten([...steps, ...recovery.flatMap((procedure) => procedure.steps)]);
}

/** The variable that a step sets for the steps after it. */
export function variableOf(step: Step): string | undefined {
  if (step.type === 'detect')
    return step.param ?? step.id.toUpperCase().replace(/\W|^(?=\d)/g, '_');
  return step.type === 'ask' ? step.param : undefined;
}

/** The declared params, then the variables that only a step sets. */
export function variablesOf(manifest: Manifest): Map<string, Param> {
  const variables = new Map<string, Param>(manifest.params.map((param) => [param.name, param]));
  for (const name of everyStep(manifest).map(variableOf)) {
    if (name && !variables.has(name)) variables.set(name, { name });
  }
  return variables;
}
