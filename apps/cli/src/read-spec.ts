import { type CompiledSpec, compileSpec, locateSpec } from '@softsweep/studies';
import type { SpecOptions } from './options.ts';
import { say } from './output/say.ts';

/** Compiles a spec, and tells the user what was assumed on the way. */
export async function readSpec(
  reference: string,
  { set, encoding }: Pick<SpecOptions, 'set' | 'encoding'> = {},
): Promise<CompiledSpec> {
  const spec = await compileSpec({ ...(await locateSpec(reference)), set, encoding });
  for (const warning of spec.warnings) say(`warning: ${warning}`);
  for (const { column, name, assumed } of spec.plan.inputs) {
    if (assumed.length > 0) say(`${column} ${name}:\n  ${assumed.join('\n  ')}`);
  }
  return spec;
}
