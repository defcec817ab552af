import { type Command, Option } from 'commander';

/** What a release called a flag or a JSON key, by its name today. */
type Spellings = Readonly<Record<string, string>>;

/** These keep working, out of the help. docs/api.md has the same table for users. */
const OLDER_SPELLINGS: Record<string, Spellings> = {
  sync: { '--check': '--check-only', notices: 'warnings' },
  extract: { notices: 'warnings', failures: 'failed' },
  ingest: { notices: 'warnings' },
  induct: { notices: 'warnings' },
  chunk: { '--out': '--output' },
  query: { '--out': '--output', out: 'output' },
  batch: { '--out': '--output-dir', '--workers': '--max-parallel', out: 'outputDir' },
  run: { notices: 'warnings' },
};

let ofRunningCommand: Spellings = {};

/** Has a command and those below it take their older flags, and print their older JSON keys. */
export function keepOlderSpellings(command: Command): void {
  command.commands.forEach(keepOlderSpellings);
  const spellings = OLDER_SPELLINGS[command.name()];
  if (!spellings) return;
  for (const option of [...command.options]) {
    const { long = '', flags, parseArg } = option;
    const name = spellings[long];
    if (!name) continue;
    const older = new Option(flags.replace(long, name)).hideHelp();
    // Both flags then set one value, and have the same conflicts.
    older.attributeName = () => option.attributeName();
    command.addOption(parseArg ? older.argParser(parseArg) : older);
  }
  command.hook('preAction', () => {
    ofRunningCommand = spellings;
  });
}

/** Puts each older key beside today's: at the top, and in the `result` of `query` and `batch`. */
export function withOlderKeys(value: object): object {
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, inner]) => {
      const older = ofRunningCommand[key];
      const kept = key === 'result' && inner ? withOlderKeys(inner) : inner;
      return (older ? [key, older] : [key]).map((name) => [name, kept]);
    }),
  );
}
