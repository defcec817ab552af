import { Document, isMap, isScalar, isSeq, visit } from 'yaml';
import { API_VERSION } from '../manifest/names.ts';
import type { Installer } from './assemble.ts';
import type { Project } from './project.ts';

const SHORT_LISTS = ['params', 'depends_on', 'choices', 'platform', 'platforms', 'triggers'];
const AUDIENCES = { user: '', developer: ' for development', ci: ' in CI' };
const SUFFIXES = { user: '', developer: '-dev', ci: '-ci' };

export function manifestText({ type, platforms }: Project, installer: Installer): string {
  const { name, params, prerequisites, os_config, steps, recovery, next } = installer;
  return yamlText({
    apiVersion: API_VERSION,
    kind: 'SetupManifest',
    metadata: {
      name: name + SUFFIXES[type],
      description: `${type === 'user' ? 'Install' : 'Set up'} ${name}${AUDIENCES[type]}`,
      install_type: type,
    },
    spec: {
      platforms: platforms.map((os) => ({ os, shell: 'bash' })),
      params,
      prerequisites,
      os_config: os_config.length ? os_config : undefined,
      steps,
      recovery,
      briefing: next.length ? { next_steps: next } : undefined,
    },
  });
}

/** YAML as a person lays it out: names on one line, and air between sections and steps. */
export function yamlText(value: unknown): string {
  const yaml = new Document(value, { aliasDuplicateObjects: false });
  visit(yaml, {
    Pair(_, pair, path) {
      const { key, value } = pair;
      if (!isScalar(key)) return;
      const name = String(key.value);
      const parent = path.at(-1);
      const isSection = name === 'spec' || (path.length === 4 && (isSeq(value) || isMap(value)));
      if (isSection && isMap(parent) && parent.items[0] !== pair) key.spaceBefore = true;
      if (!isSeq(value)) return;
      if (/^(verify|platform)$/.test(name) && value.items.length === 1) pair.value = value.items[0];
      else if (value.items.every(isScalar)) value.flow = SHORT_LISTS.includes(name);
      else if (/^(steps|os_config)$/.test(name)) {
        for (const item of value.items.slice(1).filter(isMap)) item.spaceBefore = true;
      }
    },
  });
  return yaml.toString({ lineWidth: 0, flowCollectionPadding: false });
}
