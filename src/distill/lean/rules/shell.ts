import { codeSpan } from '../../../core/markdown/write.ts';

export interface CommandLine {
  command: string;
  span: string;
  comment: string;
  /** Lines from the block's first. */
  offset: number;
}

/** The commands of a shell block, each with the comment that stands above or beside it. */
export function commandLines(block: string): CommandLine[] {
  const found: CommandLine[] = [];
  let [comment, folder] = ['', ''];
  for (const { 0: written, index } of block.matchAll(/(?:\\\r?\n|[^\r\n])+/g)) {
    const line = written
      .replace(/\s*\\\r?\n\s*/g, ' ')
      .replace(/^\s*[$%❯] /, '')
      .trim();
    const [, code = '', beside] =
      /^((?:"[^"]*"|'[^']*'|[^#]|(?<=\S)#)*)(?:#+\s*(.*))?$/s.exec(line) ?? [];
    if (!code) comment = beside ?? comment;
    else if (/^cd \S+\s*$/.test(code))
      folder = /[<~$]|cd \//.test(code) || /\bclone /.test(block) ? '' : `${code.trim()} && `;
    else {
      const command = folder + code.trim();
      const offset = block.slice(0, index).split('\n').length - 1;
      const note = /^\w+:/.test(beside ?? '') ? comment : (beside ?? comment);
      found.push({ command, span: codeSpan(command), comment: note, offset });
      comment = '';
    }
  }
  return found;
}
