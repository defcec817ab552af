export interface Secret {
  /** With its article: "a GitHub token". */
  kind: string;
  start: number;
  end: number;
}

// Only formats that their issuer marks. Guessing from entropy would flag every hash and example.
const FORMATS: Record<string, RegExp> = {
  'a private key':
    /-----BEGIN [A-Z ]{0,20}PRIVATE KEY(?: BLOCK)?-----(?:\s|\\[rn]){1,40}(?:[A-Za-z0-9+/=]{40,}(?:\s|\\[rn]){0,40}){2,}[A-Za-z0-9+/=]*/,
  'an AWS access key': /\b(?:AKIA|ASIA)[A-Z2-7]{16}\b/,
  'a GitHub token': /\bgh[pousr]_[A-Za-z0-9]{36,}|\bgithub_pat_\w{60,}/,
  'a GitLab token': /\bglpat-[\w-]{20,}/,
  'an Anthropic API key': /\bsk-ant-[a-z]+\d\d-[\w-]{40,}/,
  'an OpenAI API key': /\bsk-(?:proj|svcacct|admin)-[\w-]{40,}|\bsk-[A-Za-z0-9]{48}\b/,
  'a Slack token': /\bxox[abprs]-\d{8,}-[A-Za-z0-9-]{20,}/,
  'a Slack webhook': /\bhooks\.slack\.com\/services\/T\w{8,12}\/B\w{8,12}\/\w{24}/,
  'a Stripe live key': /\b[sr]k_live_[A-Za-z0-9]{24,}/,
  'a Google API key': /\bAIza[\w-]{35}(?![\w-])/,
  'an npm token': /\bnpm_[A-Za-z0-9]{36}\b/,
  'a PyPI token': /\bpypi-AgE[\w-]{60,}/,
  'a Hugging Face token': /\bhf_[A-Za-z]{34}\b/,
  'a SendGrid key': /\bSG\.[\w-]{22}\.[\w-]{43}/,
};
const KINDS = Object.keys(FORMATS);
const ANY_FORMAT = new RegExp(
  Object.values(FORMATS)
    .map(({ source }) => `(${source})`)
    .join('|'),
  'g',
);
const STAND_IN = /example|placeholder|redacted|dummy|your[-_]|xxxxx|abcdefg|1234567|(.)\1{7}/i;

export function secretsIn(text: string): Secret[] {
  return [...text.matchAll(ANY_FORMAT)].flatMap((match) => {
    const [value, ...groups] = match;
    const kind = KINDS[groups.findIndex(Boolean)] ?? 'a secret';
    // Real keys hold padding, so a repeated character says nothing about them.
    if (!value.startsWith('-----') && STAND_IN.test(value)) return [];
    return [{ kind, start: match.index, end: match.index + value.length }];
  });
}

/** The text with anything shaped like a secret taken out. */
export function maskSecrets(text: string): string {
  return text.replace(ANY_FORMAT, '[secret]');
}
