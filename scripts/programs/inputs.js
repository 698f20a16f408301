/** The files that the built-in programs work on. Made by formula, so that every recording gets the same. */
import { readFileSync } from 'node:fs';

const WORDS = '/usr/share/dict/american-english';
const LICENCES = ['GPL-3', 'LGPL-2.1', 'GFDL-1.3', 'Apache-2.0', 'MPL-2.0'];

/** An irregular but fixed sequence in [0, 1). */
function scatter(index) {
  const mixed = Math.imul(index ^ (index >>> 15), 0x2c1b3c6d);
  return (Math.imul(mixed ^ (mixed >>> 12), 0x297a2d39) >>> 0) / 2 ** 32;
}

function times(count, make) {
  return Array.from({ length: count }, (_, index) => make(index));
}

function lines(count, make) {
  return `${times(count, make).join('\n')}\n`;
}

/** Three megabytes of English: the licences' sentences, reordered, between runs of the dictionary. */
function text() {
  const sentences = LICENCES.flatMap((name) =>
    readFileSync(`/usr/share/common-licenses/${name}`, 'utf8').split('. '),
  );
  const words = readFileSync(WORDS, 'utf8').split('\n');
  const pick = (items, index) => items[Math.floor(scatter(index) * items.length)];
  return lines(
    10_000,
    (line) =>
      `${pick(sentences, line)} ${times(12, (word) => pick(words, 12 * line + word)).join(' ')}`,
  );
}

function cSource() {
  return lines(
    60,
    (n) => `long f${n}(long *a, const long *b, int size) {
  long best = ${n};
  for (int i = 1; i < size; i++) {
    int j = i;
    while (j > 0 && a[j - 1] > a[j] + ${n % 7}) { long t = a[j]; a[j] = a[j - 1]; a[--j] = t; }
    switch ((a[i] ^ b[i]) % ${3 + (n % 5)}) {
      case 0: best += a[i] * ${n + 3}; break;
      case 1: best ^= b[j] >> ${1 + (n % 9)}; break;
      default: best -= ${n > 0 ? `f${n - 1}(a + i, b, size / 2)` : 'a[j]'};
    }
  }
  return best;
}`,
  );
}

function samples(count) {
  const tone = (index, hertz) => Math.sin((2 * Math.PI * hertz * index) / 44_100);
  const note = (index) => 220 * 2 ** (Math.floor(24 * scatter(index >> 13)) / 12);
  return times(
    count,
    (i) => 0.4 * tone(i, note(i)) + 0.2 * tone(i, 3 * note(i)) + 0.1 * (scatter(i) - 0.5),
  );
}

function wav() {
  const data = Buffer.from(Int16Array.from(samples(30 * 44_100), (value) => 32_000 * value).buffer);
  const header = Buffer.from(
    'RIFF....WAVEfmt \x10\0\0\0\x01\0\x01\0\x44\xac\0\0\x88\x58\x01\0\x02\0\x10\0data....',
    'latin1',
  );
  header.writeUInt32LE(36 + data.length, 4);
  header.writeUInt32LE(data.length, 40);
  return Buffer.concat([header, data]);
}

function picture() {
  const pixels = times(
    3 * 400 * 300,
    (i) => 128 + 90 * Math.sin(i / 41 + (i % 3)) * Math.cos(i / 9000) + 30 * scatter(i),
  );
  return Buffer.concat([Buffer.from('P6\n400 300\n255\n'), Buffer.from(pixels)]);
}

function scene() {
  const texture = (n) =>
    `TEXTURE AMBIENT 0.1 DIFFUSE 0.6 SPECULAR 0.4 OPACITY 1 COLOR ${times(3, (k) => scatter(7 * n + k)).join(' ')} TEXFUNC 0`;
  return `BEGIN_SCENE RESOLUTION 512 512
CAMERA ZOOM 1.5 ASPECTRATIO 1 ANTIALIASING 0 RAYDEPTH 6 CENTER 0 0 -12 VIEWDIR 0 0 1 UPDIR 0 1 0 END_CAMERA
LIGHT CENTER 8 9 -10 RAD 0.1 COLOR 1 1 1
${lines(150, (n) => `SPHERE CENTER ${times(3, (k) => 10 * scatter(3 * n + k + 999) - 5).join(' ')} RAD 0.7 ${texture(n)}`)}END_SCENE
`;
}

function ringOscillator() {
  const stage = (n) =>
    `mp${n} n${(n + 1) % 21} n${n} vdd vdd p w=4u l=1u\nmn${n} n${(n + 1) % 21} n${n} 0 0 n w=2u l=1u\nc${n} n${n} 0 20f`;
  return `ring oscillator\nvdd vdd 0 3.3\n${lines(21, stage)}.model n nmos level=3 vto=0.7 kp=110u\n.model p pmos level=3 vto=-0.7 kp=50u\n.ic v(n0)=0\n.tran 0.02n 2000n uic\n.print tran v(n0)\n.end\n`;
}

function antenna() {
  const wire = (n) =>
    `GW ${n + 1} 21 ${0.2 * n} ${-0.25 + 0.004 * n} 0 ${0.2 * n} ${0.25 - 0.004 * n} 0 0.002`;
  return `CM Yagi\nCE\n${lines(8, wire)}GE 0\nEX 0 2 11 0 1 0\nFR 0 20 0 0 290 1\nXQ\nEN\n`;
}

function graph() {
  const edges = times(60 * 60, (n) => [1 + Math.floor(n / 60), 1 + (n % 60)]).filter(
    ([a, b], n) => a < b && scatter(n + 5) < 0.2,
  );
  return `60\n${edges.length}\n${edges.map((edge) => edge.join(' ')).join('\n')}\n`;
}

function trainingSet() {
  return lines(1500, (row) => {
    const features = times(16, (k) => 2 * scatter(16 * row + k) - 1);
    const label = features[0] * features[1] + 0.4 * features[2] > 0 ? 1 : -1;
    return `${label} ${features.map((value, k) => `${k + 1}:${value.toFixed(2)}`).join(' ')}`;
  });
}

function proteins() {
  const residue = (seed) => 'ACDEFGHIKLMNPQRSTVWY'[Math.floor(20 * scatter(seed))];
  const mutated = (taxon, site) =>
    [taxon + 64, (taxon >> 2) + 32, (taxon >> 4) + 8].find(
      (branch) => scatter(1000 * branch + site) < 0.15,
    ) ?? 0;
  return lines(
    32,
    (taxon) =>
      `>t${taxon}\n${times(300, (site) => residue(777 * mutated(taxon, site) + site + 1)).join('')}`,
  );
}

export const INPUTS = {
  'text.txt': text,
  'sort.c': cSource,
  'count.pl': () =>
    'while (<>) { $n{lc $1}++ while /([A-Za-z]+)/g; s/(\\w+) (\\w+)/$2 $1/g; $all .= join "-", sort split; }\n',
  'trees.lua':
    () => `local function tree(d) if d == 0 then return {} end return { tree(d - 1), tree(d - 1) } end
local function size(t) return t[1] and 1 + size(t[1]) + size(t[2]) or 1 end
local names = {}
for i = 1, 4000 do names[#names + 1] = ("%d:%d"):format(size(tree(4 + i % 6)), i); if i % 50 == 0 then table.sort(names) end end
`,
  'orders.sql':
    () => `CREATE TABLE o(id INTEGER PRIMARY KEY, customer TEXT, amount INTEGER); CREATE INDEX c ON o(customer);
${lines(
  40,
  () => `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 1000) INSERT INTO o(customer, amount) SELECT 'c' || (i * 7919 % 613), i * 31 % 997 FROM n;
SELECT customer, sum(amount) FROM o GROUP BY customer ORDER BY 2 DESC LIMIT 3;`,
)}`,
  'chess.txt': () =>
    'xboard\nnew\npost\nforce\ne2e4\nc7c5\ng1f3\nd7d6\nd2d4\nc5d4\nf3d4\ng8f6\nst 10000\nsd 7\ngo\nquit\n',
  'music.wav': wav,
  'signal.f32': () => Buffer.from(Float32Array.from(samples(2 ** 22)).buffer),
  'picture.ppm': picture,
  'spheres.dat': scene,
  'ring.cir': ringOscillator,
  'yagi.nec': antenna,
  'graph.txt': graph,
  'train.txt': trainingSet,
  'proteins.fasta': proteins,
  'blas.in': () =>
    readFileSync('/usr/lib/x86_64-linux-gnu/blas/dblat3.in', 'utf8').replace(
      /^6 +NUMBER OF VALUES OF N\n.*/m,
      '2\n47 65',
    ),
};
