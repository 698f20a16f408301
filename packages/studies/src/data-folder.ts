/** A folder of this package. This module must stay at the top of src/, where its bundle also is. */
export function dataFolder(name: string): URL {
  return new URL(`../${name}/`, import.meta.url);
}
