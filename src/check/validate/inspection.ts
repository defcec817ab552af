import type { Location, Plugin } from '../../catalog/types.ts';
import type { Document } from '../../core/markdown/document.ts';
import type { Repo } from '../../core/repo/repo.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';
import type { Addon } from './addon/addon.ts';
import type { CliCommand } from './addon/cli-commands.ts';
import type { Contents } from './contents.ts';
import type { JsonPath } from './places.ts';
import type { Stray } from './strays.ts';

/** A skill, agent or command. Its front matter is parsed only when a rule asks for it. */
export interface Subject extends Location {
  /** For a symlink, the file that it points to. */
  document: Document;
  /** Who loads it, going by its place. Fields mean other things to other clients. */
  client: 'claude' | 'other' | 'unknown';
  addon: Addon | undefined;
}

/** A `plugin.json` or a `marketplace.json`. */
export interface Manifest {
  kind: 'plugin' | 'marketplace';
  document: Document;
  /** What its relative paths start from. */
  folder: string;
  fields: Record<string, unknown>;
  isClaude: boolean;
}

/** The fields of a `plugin.json`, or of one entry in a marketplace. */
export interface Declaration {
  manifest: Manifest;
  at: JsonPath;
  fields: Record<string, unknown>;
  /** The plugin's folder. Undefined when it lies outside the repo. */
  folder: string | undefined;
}

/** The part of an inventory to judge. */
export interface Selection {
  locations: Location[];
  manifestPaths: string[];
  addons: Addon[];
  /** The commands of the CLI that deploys the addons, where the repo holds that too. */
  cliCommands: CliCommand[];
  /** Skills, agents and commands that lie where no client looks, and notes that lie where one does. */
  strays: Stray[];
  /** Whether the user named what to check. */
  isNamed?: boolean;
}

/** What is found in one state of the repo, before anything is judged. */
export interface Inventory extends Selection {
  repo: Repo;
  snapshot: Snapshot;
  plugins: Plugin[];
}

/** What the rules judge. */
export interface Inspection extends Selection {
  inventory: Inventory;
  repo: Repo;
  snapshot: Snapshot;
  profile: Profile;
  subjects: Subject[];
  manifests: Manifest[];
  declarations: Declaration[];
  /** The files that were to be checked, readable or not. */
  files: string[];
  /** Every subject in the repo, for rules that look across files. */
  everySubject(): Promise<Subject[]>;
  /** The files that ship with a skill. */
  bundleOf(skill: Subject): string[];
  /** What one pass over the subjects, manifests and bundled files found. */
  contents(): Promise<Contents>;
}

export const PROFILES = ['default', 'spec'] as const;

export type Profile = (typeof PROFILES)[number];
