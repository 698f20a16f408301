/** The built-in programs. `skip` is in millions of instructions, and takes each past its start-up. */
const CC1 = '/usr/lib/gcc/x86_64-linux-gnu/12/cc1';
const BLAS_TEST = '/usr/lib/x86_64-linux-gnu/blas/xblat3d';

// prettier-ignore
const RECIPES = {
  int: [
    ['gzip', 'gzip', 'LZ77 compression', 2, 'gzip -9 -c text.txt'],
    ['bzip2', 'bzip2', 'block-sorting compression', 2, 'bzip2 -1 -c text.txt'],
    ['xz', 'xz-utils', 'LZMA compression', 5, 'xz -6 -T1 -c text.txt'],
    ['gcc', 'cpp-12', 'C compiler', 25, `${CC1} -quiet -O2 -nostdinc sort.c -o sort.s`],
    ['perl', 'perl-base', 'text-processing interpreter', 5, '/usr/bin/perl count.pl text.txt'],
    ['lua', 'lua5.4', 'bytecode interpreter', 2, 'lua5.4 trees.lua'],
    ['sqlite', 'sqlite3', 'database', 5, 'sqlite3 :memory: < orders.sql'],
    ['fairymax', 'fairymax', 'chess engine', 5, '/usr/games/fairymax 18 < chess.txt'],
    ['gnugo', 'gnugo', 'Go engine', 10, '/usr/games/gnugo --benchmark 12 --seed 1 --boardsize 9 --cache-size 1'],
  ],
  fp: [
    ['blas', 'libblas-test', 'dense matrix products', 5, `${BLAS_TEST} < blas.in`],
    ['csdp', 'coinor-csdp', 'semidefinite programming', 10, 'csdp-theta graph.txt'],
    ['kissfft', 'kissfft-tools', 'fast Fourier transform', 5, 'fft-float -n 16384 signal.f32 spectrum.f32'],
    ['tachyon', 'tachyon-bin-nox', 'ray tracer', 10, 'tachyon-nox spheres.dat -numthreads 1 -o spheres.tga'],
    ['ngspice', 'ngspice', 'circuit simulation', 30, 'ngspice -b ring.cir'],
    ['nec2c', 'nec2c', 'antenna simulation', 5, 'nec2c -i yagi.nec -o yagi.out'],
    ['sox', 'sox', 'audio filters', 10, 'sox -R music.wav filtered.wav rate -v 48k equalizer 1k 1q 3 reverb'],
    ['lame', 'lame', 'MP3 encoder', 20, 'lame --quiet -q 2 music.wav music.mp3'],
    ['vorbis', 'vorbis-tools', 'Vorbis encoder', 35, 'oggenc -Q -s 1 music.wav'],
    ['magick', 'graphicsmagick', 'image filters', 45, 'gm convert -limit threads 1 picture.ppm -gaussian 5x2 -resize 200% blurred.ppm'],
    ['libsvm', 'libsvm-tools', 'support-vector training', 40, 'svm-train -q -c 10 train.txt'],
    ['fasttree', 'fasttree', 'phylogenetic likelihood', 10, 'fasttree -quiet -nopr proteins.fasta'],
  ],
};

export const PROGRAMS = Object.entries(RECIPES).flatMap(([group, recipes]) =>
  recipes.map(([name, debianPackage, work, skipMillions, command]) => {
    const [words, stdin] = command.split(' < ');
    return {
      name,
      group,
      debianPackage,
      work,
      skip: skipMillions * 1e6,
      command,
      argv: words.split(' '),
      stdin,
    };
  }),
);
