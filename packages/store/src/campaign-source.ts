import type { Contents, InheritedInput, SpecSource } from '@softsweep/studies';
import { loadCampaign } from './campaigns.ts';
import type { Database } from './database.ts';
import { loadContent } from './inputs.ts';

export async function loadContents(
  database: Database,
  hashes: Iterable<string>,
): Promise<Contents> {
  const contents = new Map<string, Uint8Array>();
  for (const hash of hashes) contents.set(hash, await loadContent(database, hash));
  return contents;
}

/** A campaign's spec, with the files and stored inputs that it read as they were at its launch. */
export async function campaignSource(database: Database, id: string): Promise<SpecSource> {
  const { name, spec, grid } = await loadCampaign(database, id);
  const inherited: InheritedInput[] = [];
  for (const imported of grid.plan.imported)
    inherited.push({ ...imported, contents: await loadContents(database, [imported.hash]) });
  return { bytes: Buffer.from(spec), source: `campaign ${id}`, fallbackName: name, inherited };
}
