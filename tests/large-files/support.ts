import type { LlmRequest } from '../support/llm-server.ts';

export function numberedFiles(count: number) {
  const names = Array.from({ length: count }, (_, index) => String(index).padStart(3, '0'));
  return Object.fromEntries(names.map((name) => [`src/${name}.txt`, `File\nnumber\n${name}\n`]));
}

export function withLlm(llm: object) {
  return { 'skilldocs.config.json': JSON.stringify({ llm }) };
}

export function fileOf({ input }: LlmRequest) {
  return /^File: (.*?)( \(lines .*)?$/m.exec(input)?.[1] ?? '';
}

/** The citation that the prompt asks for, of these lines. */
export function cite({ input }: LlmRequest, lines: string) {
  return /^Cite it as (.*)/m.exec(input)?.[1]?.replace('<first>-<last>', lines) ?? '';
}
