import { scan } from '../../src/index.ts';
import { type Files, Project } from '../support/project.ts';

/** Source that git can follow through a rename, and tell from any other. */
export const source = (name: string) =>
  `export function ${name}(order) {\n  return order.lines.map((line) => '${name}' + line);\n}\n`;
export const fenced = (code: string, language = 'sh') => `\`\`\`${language}\n${code}\n\`\`\`\n`;
export const packageWith = (scripts: Record<string, string>, more = {}) =>
  JSON.stringify({ name: 'shop', scripts, ...more });

export const SHOP = { 'lib/cart.ts': source('addToCart'), 'lib/tax.ts': source('taxOf') };
export const RENAME_CART = 'git mv lib/cart.ts lib/basket.ts';

export type Steps = (Files | string)[];

/** All findings, as "rule file:line reference -> fix", so that a new false alarm fails the test. */
export async function findingsIn(project: Project | Steps, options = {}) {
  const { root } = project instanceof Project ? project : Project.with(...project);
  const { findings } = await scan({ root, ...options });
  return findings.map(
    ({ rule, file, line, reference, fix }) =>
      `${rule} ${file}:${line} ${reference}${fix ? ` -> ${fix.replacement}` : ''}`,
  );
}
