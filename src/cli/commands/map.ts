import { type Command, Option } from 'commander';
import type { MapOptions } from '../../distill/large-files/map.ts';
import { defineCommand, formatOption } from '../options.ts';
import { note, printContent, printJson, printLines } from '../terminal.ts';

export function registerMap(program: Command): void {
  defineCommand(program, 'map <file>', "Print a file's table of contents, with line ranges.", [
    'skilldocs map src/server.ts',
    'skilldocs map src/server.ts --section 2b',
    'skilldocs map docs/guide.md --depth class --format tree',
  ])
    .addOption(
      new Option('--depth <depth>', 'the smallest part to list')
        .choices(['class', 'function', 'block'])
        .default('function'),
    )
    .option('--section <id>', 'print the text of one section, given by its id or its name')
    .addOption(formatOption(['map', 'tree', 'json']))
    .action(async (file: string, { format, ...options }: MapOptions & { format: string }) => {
      const { mapFile } = await import('../../distill/large-files/map.ts');
      const { mapLines, treeLines } = await import('../../distill/large-files/map-text.ts');
      const map = await mapFile({ ...options, file });
      if (map.syntaxError)
        note(
          `warning: ${map.file}:${map.syntaxError} does not parse, so ranges near it may be off.`,
        );
      if (format === 'json') return printJson(map);
      printLines((format === 'tree' ? treeLines : mapLines)(map));
      if (map.section) printContent(`\n${map.section.content}`);
    });
}
