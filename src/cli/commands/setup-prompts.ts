import { SkilldocsError } from '../../core/errors.ts';
import { printable } from '../../core/findings/reporters/text.ts';
import { isSecret, type Param } from '../../setup/manifest/manifest.ts';
import { expectationOf } from '../../setup/manifest/values.ts';
import type { Prompts } from '../../setup/run/host.ts';
import { confirm } from '../prompt.ts';

/** Every question starts at no, so that Enter alone changes nothing. */
export const terminalPrompts: Prompts = {
  confirm: (question) => confirm(printable(question), false),
  value: askValue,
};

async function askValue(param: Param, question: string, suggestion?: string): Promise<string> {
  const prompts = await import('@clack/prompts');
  const common = { message: printable(question), output: process.stderr };
  const validate = (value: string | undefined): string | undefined => {
    const expected = value
      ? expectationOf(param, value)
      : param.required && !param.default && 'a value';
    return expected ? `Give ${expected}.` : undefined;
  };
  const choices = param.choices ?? (param.type === 'bool' ? ['false', 'true'] : undefined);
  const options = choices?.map((value) => ({ value, label: printable(value) }));
  const shown = suggestion && printable(suggestion);
  const answer = options
    ? await prompts.select({ ...common, options, initialValue: suggestion })
    : isSecret(param)
      ? await prompts.password({ ...common, validate })
      : await prompts.text({ ...common, validate, placeholder: shown, defaultValue: shown });
  if (prompts.isCancel(answer)) throw new SkilldocsError('Cancelled.');
  return answer || '';
}
