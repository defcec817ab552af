import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { lazyRequire } from '../lazy-require.ts';
import { version } from '../own-package.ts';
import { decodeUtf8 } from './encoding.ts';

const zlib = lazyRequire<typeof import('node:zlib')>('node:zlib');

const [LINE_END, QUOTE] = [0x0a, 0x22];
const CLOSE = Buffer.from(']\n');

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
    const json = this.#readJson(key);
    return json && (JSON.parse(decodeUtf8(json)) as Value);
  }

  write(key: CacheKey, value: unknown): void {
    if (!this.#readOnly) this.#writeJson(key, Buffer.from(JSON.stringify(value)));
  }

  /** For a large collection: each record's JSON, not parsed yet. Names hold no quote or line end. */
  readRecords(key: CacheKey): Map<string, Buffer> {
    const records = new Map<string, Buffer>();
    const json = this.#readJson(key) ?? Buffer.alloc(0);
    // Each line is `,["name",value]`, between the two that open and close the list.
    for (let start = json.indexOf(LINE_END) + 1; start > 0 && start < json.length - 1; ) {
      const nameEnd = json.indexOf(QUOTE, start + 3);
      const end = json.indexOf(LINE_END, nameEnd);
      records.set(json.toString('latin1', start + 3, nameEnd), json.subarray(nameEnd + 2, end - 1));
      start = end + 1;
    }
    return records;
  }

  writeRecords(key: CacheKey, records: ReadonlyMap<string, Buffer>): void {
    if (this.#readOnly) return;
    const lines = [...records].flatMap(([name, json]) => [
      Buffer.from(`,["${name}",`),
      json,
      CLOSE,
    ]);
    this.#writeJson(key, Buffer.concat([Buffer.from('[null\n'), ...lines, Buffer.from(']')]));
  }

  /** Creates the folder, which ignores itself in git. */
  folder(): string {
    const gitignore = join(this.#folder, '.gitignore');
    // A killed run may have left the file empty.
    if (!existsSync(gitignore) || readFileSync(gitignore, 'utf8') !== '*\n') {
      mkdirSync(this.#folder, { recursive: true });
      try {
        writeFileSync(gitignore, '*\n');
      } catch (error) {
        rmSync(gitignore, { force: true });
        throw error;
      }
    }
    return this.#folder;
  }

  #readJson(key: CacheKey): Buffer | undefined {
    try {
      const stored = readFileSync(join(this.#folder, `${key.name}.json`));
      const start = stored.indexOf(LINE_END) + 1;
      const json = stored.subarray(start, -1);
      return stored.toString('utf8', 0, start) === headOf(key, json) ? json : undefined;
    } catch {
      return undefined;
    }
  }

  #writeJson(key: CacheKey, json: Buffer): void {
    const file = join(this.#folder, `${key.name}.json`);
    const draft = `${file}.${process.pid}`;
    try {
      this.folder();
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(draft, Buffer.concat([Buffer.from(headOf(key, json)), json, Buffer.from('}')]));
      renameSync(draft, file);
    } catch {
      if (existsSync(draft)) rmSync(draft);
    }
  }
}

/** A file's first line. The checksum vouches for the value's shape, so that no reader need check it. */
function headOf({ format }: CacheKey, json: Buffer): string {
  return `{"version":"${version}/${format}","crc32":${zlib().crc32(json)},"value":\n`;
}
