/** Compiles the kernel into a TypeScript module, so that the models need no file at run time. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const FLAGS = [
  '--outFile',
  'kernel.wasm',
  '-O3',
  '--enable',
  'simd',
  '--disable',
  'nontrapping-f2i',
  '--runtime',
  'stub',
  '--noAssert',
  '--use',
  'abort=',
];
const folder = new URL('../src/generated/', import.meta.url);

function writeFile(_, bytes) {
  mkdirSync(folder, { recursive: true });
  const text = `// Built from kernel/strikes.ts.\nexport const KERNEL_BASE64: string =\n  '${Buffer.from(bytes).toString('base64')}';\n`;
  writeFileSync(new URL('kernel.ts', folder), text);
}

const baseDir = fileURLToPath(new URL('.', import.meta.url));
const { error } = await asc.main(['strikes.ts', '--baseDir', baseDir, ...FLAGS], {
  stderr: process.stderr,
  writeFile,
});
if (error) throw error;
