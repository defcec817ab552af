import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { onTestFinished, vi } from 'vitest';

export const TEST_KEY = ['test', 'key', '0123456789'].join('-');

export interface LlmRequest {
  path: string;
  headers: IncomingHttpHeaders;
  body: {
    model: string;
    messages: { role: string; content: string }[];
    input: string[];
    response_format?: { type: string };
  };
  /** The system message, and the first user message. */
  instructions: string;
  input: string;
  /** From 0. */
  index: number;
}

/** Text is the model's reply; an object is its reply as JSON. A handler that answers by itself returns nothing. */
type Handler = (request: LlmRequest, response: ServerResponse) => unknown;

export function send(response: ServerResponse, status: number, body: unknown, headers = {}) {
  response
    .writeHead(status, { 'content-type': 'application/json', ...headers })
    .end(JSON.stringify(body));
}

export function completion(content: string | null, choice = {}) {
  return {
    choices: [{ message: { role: 'assistant', content }, finish_reason: 'stop', ...choice }],
    usage: { prompt_tokens: 10, completion_tokens: 5 },
  };
}

/** Stands in for a model on loopback until the test ends, and points the environment at itself. */
export async function llmServer(handler: Handler) {
  const seen = { requests: [] as LlmRequest[], mostAtOnce: 0 };
  let open = 0;
  const server = createServer(async (incoming, response) => {
    seen.mostAtOnce = Math.max(seen.mostAtOnce, ++open);
    response.on('close', () => open--);
    const body = (await json(incoming).catch(() => undefined)) as LlmRequest['body'] | undefined;
    if (!body) return;
    const [instructions = '', input = ''] = body.messages?.map(({ content }) => content) ?? [];
    const request = {
      path: incoming.url ?? '',
      headers: incoming.headers,
      body,
      instructions,
      input,
      index: seen.requests.length,
    };
    seen.requests.push(request);
    const reply = await handler(request, response);
    if (reply !== undefined)
      send(response, 200, completion(typeof reply === 'string' ? reply : JSON.stringify(reply)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  vi.stubEnv('OPENAI_BASE_URL', `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`);
  vi.stubEnv('OPENAI_API_KEY', TEST_KEY);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    server.close().closeAllConnections();
  });
  return seen;
}
