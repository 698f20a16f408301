import {
  type FileFlags,
  findWorkload,
  summariseWorkload,
  type WorkloadSummary,
} from '@softsweep/studies';
import type { FormatOptions } from '../options.ts';
import { printOne, type Shown } from '../output/print.ts';

export type WorkloadOptions = FormatOptions & FileFlags;

const FIELDS: readonly Shown<WorkloadSummary>[] = [
  { title: 'loopHours', text: ({ loopHours }) => String(Number(loopHours.toPrecision(9))) },
  { title: 'avf', text: ({ avf }) => String(Number(avf.toPrecision(9))) },
  { title: 'segments', text: ({ segments }) => String(segments) },
  { title: 'assumed', text: ({ assumed }) => assumed },
];

export async function show(reference: string, options: WorkloadOptions): Promise<void> {
  await printOne(summariseWorkload(await findWorkload(reference, options)), options.format, FIELDS);
}
