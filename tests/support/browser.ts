import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { afterAll, describe } from 'vitest';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const chrome = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => NAMES.map((name) => join(folder, name)))
  .find(existsSync);

if (!chrome) {
  const problem = `No Chrome on PATH (looked for ${NAMES.join(', ')})`;
  if (process.env.CI === 'true') throw new Error(`${problem}, and CI must run the browser tests.`);
  process.stderr.write(`${problem}: the browser tests are skipped.\n`);
}

export const describeInBrowser = describe.skipIf(!chrome);

let browser: Browser | undefined;
afterAll(() => browser?.close());

/** Opens a page, and records what it asks for. A request to another host is never sent. */
export async function visit(url: string, options: BrowserContextOptions = {}) {
  browser ??= await chromium.launch({ executablePath: chrome });
  const context = await browser.newContext({
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  const [requests, foreign, errors]: string[][] = [[], [], []];
  await context.route('**', (route) => {
    const wanted = route.request().url();
    const isOwn = new URL(wanted).origin === new URL(url).origin;
    (isOwn ? requests : foreign).push(wanted);
    return isOwn ? route.continue() : route.abort();
  });
  const page = await context.newPage();
  page.on('pageerror', ({ message }) => errors.push(message));
  await page.goto(url);
  return { page, requests, foreign, errors };
}

export function diagramsDrawn(page: Page) {
  return page.waitForFunction(
    () =>
      document.querySelectorAll('pre[data-diagram]').length ===
      document.querySelectorAll('.diagram, .diagram-failure').length,
  );
}

export async function axeViolations(page: Page) {
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });
  return page.evaluate(async () =>
    (await window.axe.run()).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
  );
}
