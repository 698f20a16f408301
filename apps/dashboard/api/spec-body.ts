import { type CompiledSpec, compileSpec, InputError, presetSource } from '@softsweep/studies';
import type { z } from 'zod';
import type { specBodySchema } from './schemas.ts';

/** It is given no way to locate files, so a spec sent over HTTP cannot read the server's. */
export function compileBody({
  spec,
  preset,
  set,
}: z.infer<typeof specBodySchema>): Promise<CompiledSpec> {
  if ((spec === undefined) === (preset === undefined))
    throw new InputError('give either spec or preset');
  const text = typeof spec === 'string' ? spec : JSON.stringify(spec ?? null);
  const source =
    preset === undefined ? { bytes: Buffer.from(text), source: 'spec' } : presetSource(preset);
  return compileSpec({ ...source, set });
}
