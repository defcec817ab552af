import type { Manifest, Placed, Platform, Step } from './manifest.ts';
import type { Written, WrittenStep } from './schema.ts';
import type { KeyPath, YamlSource } from './source.ts';

/** Turns either shape into the one that the rest of the code knows. */
export function normalize(source: YamlSource, written: Written): Manifest {
  const body = 'spec' in written ? written.spec : written;
  const at = (key: string): KeyPath => ('spec' in written ? ['spec', key] : [key]);
  const procedures = [
    ...placed(body.recovery, at('recovery')),
    ...placed(body.recovery_procedures, at('recovery_procedures')),
  ];
  return {
    source,
    path: source.document.path,
    name: written.metadata.name,
    installType: written.metadata.install_type ?? 'user',
    platforms: [
      ...(body.platforms ?? []),
      ...(body.platform?.os.map((os): Platform => ({ ...body.platform, os })) ?? []),
    ],
    params: placed(body.params, at('params')),
    prerequisites: placed(body.prerequisites, at('prerequisites')),
    osConfig: placed(body.os_config, at('os_config')),
    steps: stepsOf(body.steps, at('steps')),
    recovery: procedures.map(({ script, steps, ...procedure }) => ({
      ...procedure,
      steps: [
        ...(script ? [scriptStep(procedure.id, script, procedure.at)] : []),
        ...stepsOf(steps, [...procedure.at, 'steps']),
      ],
    })),
    briefing: body.briefing,
  };
}

function placed<Item>(items: readonly Item[] | undefined, at: KeyPath): Placed<Item>[] {
  return (items ?? []).map((item, index) => ({ ...item, at: [...at, index] }));
}

function scriptStep(id: string, script: string, at: KeyPath): Step {
  return { id, type: 'script', script, at };
}

function stepsOf(steps: readonly WrittenStep[] | undefined, at: KeyPath): Step[] {
  return placed(steps, at).map((step): Step => {
    if (step.type !== 'platform-route') return step;
    const routesAt = [...step.at, 'routes'];
    const routes = Array.isArray(step.routes)
      ? placed(step.routes, routesAt).map((route) => ({
          ...route,
          steps: stepsOf(route.steps, [...route.at, 'steps']),
        }))
      : Object.entries(step.routes).map(([platform, script]) => ({
          platform: [platform],
          steps: [scriptStep(platform, script, [...routesAt, platform])],
          at: [...routesAt, platform],
        }));
    return { ...step, routes };
  });
}
