import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { type ExtractOptions, extract } from '../../src/distill/extract/extract.ts';
import type { ExtractRun } from '../../src/distill/extract/result.ts';
import { type Files, Project } from '../support/project.ts';

/** A project whose documents are in `docs/`, and whose library is in the default place. */
export class Library extends Project {
  static of(files: Files) {
    return new Library().write(files);
  }

  extract(options: ExtractOptions = {}) {
    return extract({ root: this.root, paths: [join(this.root, 'docs')], ...options });
  }

  /** Every file but the caches, with its content. */
  files(folder = 'skill-library') {
    return Object.fromEntries(
      readdirSync(join(this.root, folder), { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile() && !entry.parentPath.includes('.skilldocs/cache'))
        .map((entry) => relative(join(this.root, folder), join(entry.parentPath, entry.name)))
        .map((path) => [path, this.read(join(folder, path))]),
    );
  }

  pathOf(name: string, file = 'SKILL.md') {
    const path = Object.keys(this.files()).find((each) => each.endsWith(`/${name}/${file}`));
    return `skill-library/${path}`;
  }

  /** What stands between the front matter and the link to the evidence. */
  body(name: string) {
    return this.read(this.pathOf(name)).replace(
      /^---\n[\s\S]*?\n---\n\n|\n\nWhere this comes from.*\n$/g,
      '',
    );
  }
}

/** "action name version status", so that a test can assert all of a run at a glance. */
export function outcomes({ skills }: ExtractRun) {
  return skills.map(
    ({ action, name, version, status }) => `${action} ${name} ${version} ${status}`,
  );
}

export const ROTATE = `Rotate the signing key every 90 days, or at once if it may have leaked.

1. Stop the scheduler on every host in the cluster.
2. Generate a key with \`vaultctl keygen --bits 4096\`.
3. Publish its fingerprint, and start the scheduler again.

Never commit a private key to git.
`;

export const RESTORE = `A restore replaces the whole database with one nightly snapshot.

\`\`\`sh
vaultctl snapshots --all
vaultctl restore --id 42
\`\`\`

Afterwards compare the row counts with those in the morning report.
`;
