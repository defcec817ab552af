/** One thing that a source says. */
export interface Claim {
  text: string;
  /** The same, safe to put on a page. */
  markdown: string;
  /** Its section and page in the source. */
  place?: string | undefined;
}

export interface Name {
  name: string;
  aliases: string[];
  /** An entity has a proper name; a concept is an idea. */
  kind: 'entity' | 'concept';
}

export interface Topic extends Name {
  /** The one claim that tells best what it is. */
  gloss?: Claim | undefined;
  claims: Claim[];
}

/** What an engine makes of one source. */
export interface Reading {
  /** Absent when rules made it. */
  model?: string | undefined;
  stress?: string | undefined;
  authors: string[];
  summary: Claim[];
  claims: Claim[];
  method: Claim[];
  limitations: Claim[];
  relationships: Claim[];
  topics: Topic[];
  outline: string[];
  notices: string[];
}
