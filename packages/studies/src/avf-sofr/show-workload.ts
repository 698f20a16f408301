import { existsSync } from 'node:fs';
import { loopAvf } from '@softsweep/models';
import { InputError, quote, suggestName } from '@softsweep/traces';
import type { ResolvedInput } from '../inputs.ts';
import { SpecNode } from '../spec/spec-node.ts';
import { BUILT_IN_WORKLOADS } from './built-in-workloads.ts';
import { unpackWorkload } from './workload-content.ts';
import { FILE_OPTIONS, type FileOption, readWorkloadFile } from './workload-file.ts';

export interface WorkloadSummary {
  readonly loopHours: number;
  readonly avf: number;
  readonly segments: number;
  readonly assumed: readonly string[];
}

export type FileFlags = Partial<Record<FileOption, string | boolean>>;

export function summariseWorkload({ hash, contents, assumed }: ResolvedInput): WorkloadSummary {
  const loop = unpackWorkload(hash, (needed) => contents.get(needed)!);
  return { loopHours: loop.hours, avf: loopAvf(loop), segments: loop.stretches.length, assumed };
}

/** A file, or else a built-in workload of that name. */
export async function findWorkload(
  reference: string,
  flags: FileFlags = {},
): Promise<ResolvedInput> {
  if (/^[\w-]+$/.test(reference) && !existsSync(reference)) {
    const builtIn = BUILT_IN_WORKLOADS.get(reference);
    if (builtIn) return builtIn();
    throw new InputError(
      `${quote(reference)} is not a file or a workload; ${suggestName(reference, [...BUILT_IN_WORKLOADS.keys()])}`,
    );
  }
  const given = FILE_OPTIONS.filter((name) => flags[name] !== undefined);
  const nodes = given.map(
    (name) => [name, new SpecNode(name, String(flags[name]), { source: reference })] as const,
  );
  return readWorkloadFile(reference, new Map(nodes));
}
