import type { Study } from '@softsweep/dashboard/api';
import { useApi } from './api.ts';

export function useStudy(name: string | undefined): Study | undefined {
  return useApi<Study[]>('/studies').data?.find((study) => study.name === name);
}
