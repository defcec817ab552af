import { expect, test } from 'vitest';
import { shellFrom } from '../../src/setup/generate/shell.ts';

test('a sourced file is put in its place, at any depth, less the directives', () => {
  const text = shellFrom('record.sh');
  expect(text).toContain('.\nown=$(git rev-parse --absolute-git-dir)/installer\nreceipt=');
  expect(text).not.toContain('shellcheck');
});

test('a word is filled in as it is, and only once', () => {
  const text = shellFrom('clone.sh', { LANDMARK: "'$& @FLAGS@'", FLAGS: '' });
  expect(text).toContain(`"$INSTALL_DIR"/'$& @FLAGS@' ]`);
  expect(text).toContain('git clone --config');
});
