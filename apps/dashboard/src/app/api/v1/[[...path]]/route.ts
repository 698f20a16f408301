import { guard } from '../../../../guard.ts';

export const dynamic = 'force-dynamic';

async function handle(request: Request): Promise<Response> {
  // Left to Node, not bundled: the packages behind the API find presets and migrations beside their files.
  const { answer } = await import(/* turbopackIgnore: true */ '@softsweep/dashboard/api');
  return guard(request) ?? answer(request);
}

export { handle as DELETE, handle as GET, handle as PATCH, handle as POST, handle as PUT };
