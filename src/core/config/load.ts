import type { Config } from './schema.ts';
import { readSettings } from './settings-file.ts';

export const CONFIG_FILE = 'skilldocs.config.json';

export async function loadConfig(root: string): Promise<Config> {
  const schema = async () => (await import('./schema.ts')).configSchema;
  return (await readSettings(root, CONFIG_FILE, schema)) ?? {};
}
