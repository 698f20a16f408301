/** A verdict rests on no figure that proves nothing, and is the same from memory and from Postgres. */
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Place } from './support/place.ts';

const line = (index) => `0 ${(8 * index).toString(16)}\n`;
const CACHE = {
  study: 'cache',
  parameters: { trace: 'loop', l1: 'none', sizeBytes: 128, ways: 2, lineBytes: 8, start: 'warm' },
  traces: { loop: { file: 'loop.din' }, once: { file: 'once.din' } },
};
const cache = (parameters) => ({
  ...CACHE,
  parameters: { ...CACHE.parameters, patterns: 'single', ...parameters },
});
const MASKED = { workloads: { masked: { file: 'masking.txt' } } };
const dram = (parameters) => ({
  study: 'dram',
  parameters: { faults: 'bits', trials: 0, ...parameters },
  faults: { bits: { bit: { permanent: '1e4 FIT' } } },
});

let place;
beforeAll(async () => {
  place = await Place.onSharedServices();
  const loop = Array.from({ length: 4000 }, (_, step) => line(step % 16));
  place.write(
    'loop.din',
    loop.map((read, step) => (step % 5 ? read : `1${read.slice(1)}`)).join(''),
  );
  place.write('once.din', [0, 1, 2, 3].map(line).join(''));
  place.write('masking.txt', 'cycles integer\n1 1\n3 0\n');
});
afterAll(() => place.close());

async function verdictOn(spec, condition) {
  place.write('spec.json', { ...spec, goal: { where: [condition] } });
  const [{ id }] = await place.json('run', 'spec.json', '--local', '--threads', '1');
  const { verdict } = await place.json('findings', id);
  const { stderr } = await place.run(['eval', 'spec.json', '--threads', '1']);
  for (const text of [verdict.sentence, ...verdict.caveats]) expect(stderr).toContain(text);
  return { ...verdict, id };
}

test.each([
  ['one strike', 'fit<1e-30', 'set mode: 1', cache({ interleave: 2 })],
  ['one strike', 'mttf>1000y', 'set mode: 1', cache({ mode: 3 })],
  ['two strikes', 'mttf>1e80y', 'fitInjected', cache({ mode: 1, code: 'dected' })],
  ['no check', 'fit<1', 'start: warm', cache({ trace: 'once', start: 'cold', code: 'none' })],
  ['an on-die code', 'failureProbability<1e-30', 'onDie: none', dram({ onDie: 'sec' })],
  [
    'an absent unit',
    'mttf>5y',
    'set unit',
    { study: 'avf-sofr', parameters: { workload: 'masked', unit: 'fp', trials: 0 }, ...MASKED },
  ],
])('a zero from %s leaves %s undecided, and names %s', async (_, condition, setting, spec) => {
  const verdict = await verdictOn(spec, condition);
  expect(verdict).toMatchObject({ meeting: 0, undecided: 1, best: null });
  expect(verdict.caveats).toContainEqual(expect.stringContaining(setting));
});

test.each([
  ['nothing is detected with no code', 'dueFit<1e-60', cache({ code: 'none' })],
  ['the bound on three strikes is within the limit', 'fit<1', cache({ mode: 1, code: 'dected' })],
  [
    'one upset cannot defeat the code',
    'eventsFailureProbability<1e-30',
    { study: 'ecc', parameters: { events: 1, trials: 0 } },
  ],
])('a zero meets the goal where %s', async (_, condition, spec) => {
  expect(await verdictOn(spec, condition)).toMatchObject({ meeting: 1, undecided: 0 });
});

test('the setting that is named decides the design, and the heatmap agrees', async () => {
  const verdict = await verdictOn(cache({ mode: [1, 2] }), 'fit<1');
  expect(verdict).toMatchObject({ meeting: 1, undecided: 1, best: { mode: 1 } });
  const { url } = await place.up(['--no-worker']);
  const answer = await fetch(new URL(`/api/v1/campaigns/${verdict.id}/heatmap`, url));
  expect((await answer.json()).cells.map(({ standing }) => standing)).toEqual([
    'meets',
    'undecided',
  ]);
});

test('--refuse-doubt refuses a doubt on what the goal judges, and no other', async () => {
  const spec = { study: 'ecc', parameters: { trials: 5, target: 1e-40 } };
  const codeOf = async (...args) => (await place.run(args)).code;
  const exact = await verdictOn(spec, 'mttf>1h');
  expect(exact).toMatchObject({ meeting: 1, doubted: 0 });
  expect(await codeOf('eval', 'spec.json', '--refuse-doubt')).toBe(0);

  const { id, doubted, caveats } = await verdictOn(spec, 'mttfMonteCarlo>1h');
  expect([doubted, caveats[0]]).toEqual([1, expect.stringMatching(/result: the Monte Carlo/)]);
  expect(await codeOf('eval', 'spec.json', '--require-goal')).toBe(0);
  expect(await codeOf('eval', 'spec.json', '--require-goal', '--refuse-doubt')).toBe(1);
  expect(await codeOf('run', 'spec.json', '--local', '--refuse-doubt')).toBe(1);
  expect(await codeOf('wait', id, '--refuse-doubt')).toBe(1);
  expect(await place.run(['findings', id, '--refuse-doubt'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('every design that meets the goal is in doubt'),
  });
});
