import type OpenAI from 'openai';
import pLimit, { type LimitFunction } from 'p-limit';
import { estimateTokenCount } from 'tokenx';
import type { z } from 'zod';
import { sha256 } from '../digest.ts';
import type { Cache, CacheKey } from '../repo/cache.ts';
import type { Repo } from '../repo/repo.ts';
import { shorten } from '../wording.ts';
import { LlmError, stopsTheRun } from './failure.ts';
import { completionSchema, embeddingsSchema, readJson, textOfChoice } from './replies.ts';
import { connect, failureOf } from './server.ts';

type Message = OpenAI.ChatCompletionMessageParam;
type Format = OpenAI.ChatCompletionCreateParams['response_format'];

export interface Prompt {
  /** Our own words. */
  instructions: string;
  /** What they are about, which may be anyone's words. */
  input: string;
}

export interface LlmOptions {
  model?: string | undefined;
  /** Requests under way at once. */
  workers?: number | undefined;
  /** `refresh` asks again and keeps the new reply; `only` never asks, and so needs no provider. */
  cache?: 'use' | 'refresh' | 'only' | undefined;
  /** Gives up every request that is under way or waiting. The cache still answers. */
  signal?: AbortSignal | undefined;
}

/** Tokens are the server's own count, or an estimate where it gives none. Cached replies cost none. */
export interface Usage {
  requests: number;
  cached: number;
  inputTokens: number;
  outputTokens: number;
}

const TEXTS_PER_EMBEDDING_REQUEST = 64;

/** The project's one way to a model. Every failure is an `LlmError`. */
export class Llm {
  readonly model: string;
  readonly embeddingModel: string;
  readonly contextWindow: number;
  readonly usage: Usage = { requests: 0, cached: 0, inputTokens: 0, outputTokens: 0 };
  readonly #cache: Cache;
  readonly #refreshes: boolean;
  readonly #server: OpenAI | undefined;
  readonly #limit: LimitFunction;
  readonly #signal: AbortSignal | undefined;
  readonly #pending = new Map<string, Promise<string>>();
  /** How many of the ways to ask for JSON this server has turned out to lack. */
  #formatsLacking = 0;
  #stopped: LlmError | undefined;

  constructor(
    { config: { llm = {} }, cache }: Pick<Repo, 'config' | 'cache'>,
    options: LlmOptions = {},
  ) {
    const { OPENAI_API_KEY, OPENAI_BASE_URL, SKILLDOCS_MODEL } = process.env;
    if (options.cache !== 'only' && !OPENAI_API_KEY?.trim() && !OPENAI_BASE_URL?.trim()) {
      throw new LlmError(
        'setup',
        'This needs a model, and no provider is set.',
        'Set OPENAI_API_KEY, or OPENAI_BASE_URL for any compatible server.',
      );
    }
    this.model = options.model ?? (SKILLDOCS_MODEL || llm.model) ?? 'gpt-5.4-mini';
    this.embeddingModel = llm.embeddingModel ?? 'text-embedding-3-small';
    this.contextWindow = llm.contextWindow ?? 128_000;
    this.#cache = cache;
    this.#refreshes = options.cache === 'refresh';
    this.#server =
      options.cache === 'only'
        ? undefined
        : connect({ timeout: llm.timeout ?? 300, retries: llm.retries ?? 4 });
    this.#signal = options.signal;
    this.#limit = pLimit(options.workers ?? llm.concurrency ?? 4);
  }

  /** Whether `text` would answer this without a request. */
  isCached(prompt: Prompt): boolean {
    return (
      typeof this.#read(replyCacheKey(this.model, prompt.instructions, prompt.input)) === 'string'
    );
  }

  text({ instructions, input }: Prompt): Promise<string> {
    return this.#once(replyCacheKey(this.model, instructions, input), () =>
      this.#chat(messagesOf(instructions, input)),
    );
  }

  /** `schema` describes an object. For strict servers, use `nullable` in it and not `optional`. */
  async json<Value>({ instructions, input }: Prompt, schema: z.ZodType<Value>): Promise<Value> {
    const { $schema: _, ...shape } = schema.toJSONSchema();
    // The schema is in the prompt too, because some servers accept a format and ignore it.
    const asked = `${instructions}\n\nReply with one JSON object, and nothing else, that fits this schema:\n${JSON.stringify(shape)}`;
    const text = await this.#once(replyCacheKey(this.model, asked, input), async () => {
      const messages = messagesOf(asked, input);
      for (let repairs = 0; ; repairs++) {
        const reply = await this.#chatForJson(messages, shape);
        const read = readJson(reply, schema);
        if ('value' in read) return reply;
        if (repairs > 0)
          throw new LlmError(
            'invalid',
            `The model's reply did not fit, twice: ${shorten(read.problem, 200)}`,
          );
        messages.push(
          { role: 'assistant', content: reply },
          {
            role: 'user',
            content: `That reply cannot be used.\n${read.problem}\nSend the corrected JSON.`,
          },
        );
      }
    });
    const read = readJson(text, schema);
    if ('value' in read) return read.value;
    throw new LlmError('invalid', 'A cached reply no longer fits.', 'Delete .skilldocs/cache.');
  }

  /** One vector for each text. Many servers have no embeddings, so a failure here stops nothing else. */
  async embed(texts: readonly string[]): Promise<number[][]> {
    const model = this.embeddingModel;
    const vectors = new Map(texts.map((text) => [text, this.#read(replyCacheKey(model, text))]));
    const missing = [...vectors.keys()].filter((text) => !Array.isArray(vectors.get(text)));
    while (missing.length > 0) {
      const input = missing.splice(0, TEXTS_PER_EMBEDDING_REQUEST);
      // The SDK's default is base64, which it decodes even when the server sent numbers.
      const reply = await this.#request(model, (server) =>
        server.embeddings.create(
          { model, input, encoding_format: 'float' },
          this.#requestOptions(),
        ),
      );
      const { data, usage } = embeddingsSchema.safeParse(reply).data ?? {};
      if (data?.length !== input.length)
        throw new LlmError('invalid', 'The server did not give one embedding for each text.');
      this.usage.inputTokens += usage?.prompt_tokens ?? estimateTokenCount(input.join(' '));
      data.forEach(({ embedding, index }, position) => {
        const text = input[index ?? position] ?? '';
        vectors.set(text, embedding);
        this.#cache.write(replyCacheKey(model, text), embedding);
      });
    }
    return texts.map((text) => vectors.get(text) as number[]);
  }

  /** The SDK leaves a listener on each signal that it is given, so none is given twice. */
  #requestOptions(): OpenAI.RequestOptions {
    return { signal: this.#signal && AbortSignal.any([this.#signal]) };
  }

  #read(key: CacheKey): unknown {
    return this.#refreshes ? undefined : this.#cache.read(key);
  }

  /** From the cache, or from an equal request that is under way, or else by asking. */
  async #once(key: CacheKey, ask: () => Promise<string>): Promise<string> {
    const known = this.#pending.get(key.name) ?? this.#read(key);
    if (typeof known === 'string' || known instanceof Promise) {
      const reply: string = await known;
      this.usage.cached++;
      return reply;
    }
    const asking = ask().finally(() => this.#pending.delete(key.name));
    this.#pending.set(key.name, asking);
    const reply = await asking;
    this.#cache.write(key, reply);
    return reply;
  }

  async #chatForJson(messages: Message[], schema: Record<string, unknown>): Promise<string> {
    const formats: Format[] = [
      { type: 'json_schema', json_schema: { name: 'reply', strict: true, schema } },
      { type: 'json_object' },
      undefined,
    ];
    for (let lacking = this.#formatsLacking; ; lacking++) {
      try {
        const reply = await this.#chat(messages, formats[lacking]);
        // Servers word their refusal of a format in many ways; what shows it is that the next one works.
        this.#formatsLacking = Math.max(this.#formatsLacking, lacking);
        return reply;
      } catch (error) {
        if (!(error instanceof LlmError && error.kind === 'rejected' && formats[lacking]))
          throw error;
      }
    }
  }

  async #chat(messages: Message[], format?: Format): Promise<string> {
    const { model } = this;
    const reply = await this.#request(
      model,
      (server) =>
        server.chat.completions.create(
          { model, messages, response_format: format },
          this.#requestOptions(),
        ),
      true,
    );
    const { choices, usage } = completionSchema.safeParse(reply).data ?? {};
    if (!choices)
      throw new LlmError(
        'invalid',
        "The server's reply is no chat completion.",
        'Check OPENAI_BASE_URL.',
      );
    this.usage.inputTokens +=
      usage?.prompt_tokens ?? estimateTokenCount(messages.map(({ content }) => content).join(' '));
    this.usage.outputTokens +=
      usage?.completion_tokens ?? estimateTokenCount(choices[0].message.content ?? '');
    return textOfChoice(choices[0]);
  }

  #request(
    model: string,
    send: (server: OpenAI) => Promise<unknown>,
    isVital = false,
  ): Promise<unknown> {
    return this.#limit(async () => {
      if (this.#stopped) throw this.#stopped;
      if (this.#signal?.aborted) throw cancelled();
      if (!this.#server) throw new LlmError('uncached', 'The reply is not in the cache.');
      this.usage.requests++;
      return untilAborted(send(this.#server), this.#signal).catch((error: unknown) => {
        if (this.#signal?.aborted) throw cancelled();
        const failure = failureOf(error, model);
        if (isVital && stopsTheRun(failure)) this.#stopped = failure;
        throw failure;
      });
    });
  }
}

function cancelled(): LlmError {
  return new LlmError('cancelled', 'Cancelled.');
}

/** The SDK does not look at its signal while it waits to try again. */
function untilAborted(request: Promise<unknown>, signal?: AbortSignal): Promise<unknown> {
  if (!signal) return request;
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', reject);
    request.then(resolve, reject).finally(() => signal.removeEventListener('abort', reject));
  });
}

function messagesOf(instructions: string, input: string): Message[] {
  return [
    { role: 'system', content: instructions },
    { role: 'user', content: input },
  ];
}

function replyCacheKey(...content: string[]): CacheKey {
  return {
    name: `llm/${sha256(JSON.stringify(content))}`,
    format: 1,
  };
}
