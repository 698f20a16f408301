/** Inputs, such as workloads, are parsed once and then known by the hash of their contents. */
import { createHash } from 'node:crypto';
import type { SpecNode } from './spec/spec-node.ts';

/** Contents by hash. */
export type Contents = ReadonlyMap<string, Uint8Array>;

export interface ResolvedInput {
  readonly hash: string;
  /** Its own contents, and those of every input that it refers to. */
  readonly contents: Contents;
  /** What was assumed in reading it. */
  readonly assumed: readonly string[];
}

/** What a spec may reach outside itself. A spec sent over HTTP gets no files. */
export interface Surroundings {
  /** The path of a file that the spec names; absent where it may name none. */
  readonly locateFile?: (name: string) => string;
}

export interface InputLibrary {
  /** The names that the spec itself defines. */
  readonly defined: readonly string[];
  /** The inputs that a value names, each under its proper name. */
  resolve(value: SpecNode): Promise<[name: string, input: ResolvedInput][]>;
}

export interface InputKind {
  /** The section of a spec that defines inputs of this kind. */
  readonly section: string;
  /** Reads and checks every definition in the section. */
  open(definitions: SpecNode | undefined, surroundings: Surroundings): Promise<InputLibrary>;
}

export function sha256(data: string | Uint8Array): string {
  return createHash('sha256').update(data).digest('hex');
}
