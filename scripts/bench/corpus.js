import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Document } from '../../lib/core/markdown/document.js';
import { run } from './measure.js';

function write(folder, path, content) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), content);
}

export function skillsOf(repo, limit) {
  const paths = run(repo, 'git', 'ls-files', '-z', '*/SKILL.md').split('\0').filter(Boolean);
  return paths.slice(0, limit).map((path) => new Document(path, readFileSync(join(repo, path))));
}

/** A repo of the skills. Each copy gets a name and a line of its own, or they would share a page. */
export function skillRepo(folder, skills, copies) {
  for (let copy = 0; copy < copies; copy++) {
    skills.forEach(({ text }, index) => {
      const own = copy ? `${text.replace(/^name: *["']?/m, `$&v${copy}-`)}\nCopy ${copy}.\n` : text;
      write(folder, `skills/s${copy}-${index}/SKILL.md`, own);
    });
  }
  run(folder, 'git', 'init', '-q');
  run(folder, 'git', 'add', '.');
  run(
    folder,
    'git',
    '-c',
    'user.name=Bench',
    '-c',
    'user.email=bench@example.com',
    'commit',
    '-qm',
    'Add skills',
  );
}

export function install(folder, ...packages) {
  write(folder, 'package.json', '{ "private": true, "type": "module" }');
  run(folder, 'npm', 'install', ...packages);
}

/** The same bodies as a Starlight site: as it comes, and without the sidebar that lists every page on each. */
export function starlightSite(folder, skills) {
  const config = (more) => `import starlight from '@astrojs/starlight';
    export default { integrations: [starlight({ title: 'Skills'${more} })] };`;
  write(folder, 'default.mjs', config(''));
  write(folder, 'bare.mjs', config(', sidebar: []'));
  write(
    folder,
    'src/content.config.ts',
    `import { defineCollection } from 'astro:content';
    import { docsLoader } from '@astrojs/starlight/loaders';
    import { docsSchema } from '@astrojs/starlight/schema';
    export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };`,
  );
  skills.forEach(({ frontMatter, body }, index) => {
    const title = JSON.stringify(String(frontMatter.data.name ?? index));
    // Astro fails on an image that is not there.
    write(
      folder,
      `src/content/docs/s${index}.md`,
      `---\ntitle: ${title}\n---\n${body.replaceAll('![', '[')}`,
    );
  });
}
