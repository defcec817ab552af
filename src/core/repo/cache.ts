import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { version } from '../own-package.ts';

/** Names a cached value. Raise `format` whenever its shape or meaning changes. */
export interface CacheKey {
  name: string;
  format: number;
}

/** `.skilldocs/cache/`. It only saves time: a missing, damaged or unwritable cache is no error. */
export class Cache {
  readonly #folder: string;
  readonly #readOnly: boolean;

  constructor(root: string, readOnly: boolean) {
    this.#folder = join(root, '.skilldocs', 'cache');
    this.#readOnly = readOnly;
  }

  read<Value>(key: CacheKey): Value | undefined {
    try {
      const stored = JSON.parse(readFileSync(join(this.#folder, `${key.name}.json`), 'utf8'));
      return stored.version === `${version}/${key.format}` ? (stored.value as Value) : undefined;
    } catch {
      return undefined;
    }
  }

  write(key: CacheKey, value: unknown): void {
    if (this.#readOnly) return;
    const file = join(this.#folder, `${key.name}.json`);
    const draft = `${file}.${process.pid}`;
    try {
      this.folder();
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(draft, JSON.stringify({ version: `${version}/${key.format}`, value }));
      renameSync(draft, file);
    } catch {
      if (existsSync(draft)) rmSync(draft);
    }
  }

  /** Creates the folder, which ignores itself in git. */
  folder(): string {
    const gitignore = join(this.#folder, '.gitignore');
    if (!existsSync(gitignore)) {
      mkdirSync(this.#folder, { recursive: true });
      writeFileSync(gitignore, '*\n');
    }
    return this.#folder;
  }
}
