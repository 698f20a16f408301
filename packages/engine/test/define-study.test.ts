import { declarationText, defineStudy, Grid, studyOfDeclaration } from '@softsweep/engine';
import { describe, expect, test } from 'vitest';
import { catalogueAt, catalogueOf, compile, evaluate } from './support.ts';

const SQUARE = {
  name: 'square',
  modelVersion: 1,
  parameters: { side: { kind: 'number', default: '1' } },
  metrics: { area: {} },
  evaluate: ({ side }) => ({ metrics: { area: side * side } }),
};

test('the smallest study is swept, and gets labels and a chart', async () => {
  const square = defineStudy(SQUARE);
  expect(
    await evaluate(catalogueOf(square), { study: 'square', parameters: { side: [2, 3] } }),
  ).toEqual([
    { side: 2, area: 4, note: null },
    { side: 3, area: 9, note: null },
  ]);
  expect(square.chart).toEqual({ metric: 'area' });
  expect(
    defineStudy({ ...SQUARE, metrics: { mttfHours: {}, missRate: {} } }).metrics,
  ).toMatchObject([
    { unit: 'hours', scale: 'log', worst: 'smallest' },
    { label: 'Miss rate', unit: 'plain', worst: 'largest' },
  ]);
});

test('a constraint sees a quantity under its name in the point', async () => {
  const timed = defineStudy({
    ...SQUARE,
    parameters: { wait: { kind: 'duration', default: '1h' } },
    constraints: [
      { parameters: ['wait'], problem: ({ waitHours }) => waitHours > 2 && 'too long' },
    ],
  });
  await expect(
    compile(catalogueOf(timed), 'study: square\nparameters:\n  wait: [1h, 3h]'),
  ).rejects.toThrow('sweep.yaml:3: too long');
});

test.each([
  [{ name: 'a@b' }, 'give it a name'],
  [{ modelVersion: undefined }, 'study square: give it a modelVersion'],
  [{ evaluate: undefined }, 'give it evaluate'],
  [{ metrics: ['area'] }, 'give it metrics, such as'],
  [{ timout: '1s' }, 'did you mean timeout?'],
  [{ timeout: 5 }, 'with its unit'],
  [{ parameters: { side: { kind: 'float', default: 1 } } }, 'give the parameter side a kind'],
  [{ parameters: { side: { kind: 'number' } } }, 'give the parameter side a default'],
  [
    { parameters: { side: { kind: 'number', default: 0 } } },
    'study square: side is 0; give a number above 0',
  ],
  [{ parameters: { side: { kind: 'choice', default: 'a' } } }, 'list the words'],
  [{ metrics: { side: {} } }, 'rename side, since a row already has'],
  [{ metrics: { note: {} } }, 'rename note'],
  [{ findings: { omissions: [{ sentence: '', metrics: ['aera'] }] } }, 'did you mean area?'],
  [{ metrics: { 'miss rate': {} } }, 'rename "miss rate"'],
  [{ chart: { metric: 'aera' } }, 'is not one of its metrics'],
])('a definition with %j is refused', (changes, message) =>
  expect(() => defineStudy({ ...SQUARE, ...changes })).toThrow(message),
);

test('two studies cannot share a name', () => {
  expect(() => catalogueOf(defineStudy(SQUARE), defineStudy(SQUARE))).toThrow(
    'already a study named square',
  );
});

test('whatever a study does wrong fails that point alone, and names the study', async () => {
  const notes = {
    throws: 'faulty: no licence',
    bare: 'the study faulty returned no metrics; return { metrics: { value: ... } }',
    text: 'the study faulty returned value as a string',
    misspelt:
      'the study faulty returned "vaule", which is not one of its metrics; did you mean value?',
    nan: 'the study faulty gave NaN',
    waits: 'the study faulty took longer than its timeout of 2 s',
    spins: 'the study faulty took longer than its timeout of 2 s',
    exits: 'the study faulty ended its thread',
    crashes: 'the study faulty ended its thread at this point (from a callback)',
  };
  const way = ['well', ...Object.keys(notes), 'later'];
  const rows = await evaluate(await catalogueAt('faulty-study.js'), {
    study: 'faulty',
    parameters: { way },
  });
  expect(rows).toEqual([
    { way: 'well', value: 1, note: null },
    ...Object.entries(notes).map(([name, note]) => ({
      way: name,
      value: null,
      note: expect.stringContaining(`failed: ${note}`),
    })),
    { way: 'later', value: 2, note: null },
  ]);
  expect(rows[1].note).not.toContain('\0');
});

describe('a stored declaration', () => {
  const declared = JSON.parse(declarationText(defineStudy({ ...SQUARE, modelVersion: 2 })));

  test.each([[[]], [[defineStudy(SQUARE)]]])(
    'describes a study that is missing or older: %#',
    async (own) => {
      const study = studyOfDeclaration(catalogueOf(...own), declared);
      const { plan } = await compile(catalogueOf(defineStudy(SQUARE)), { study: 'square' });
      expect(new Grid(plan, study).taskAt(0).point).toEqual({ side: 1 });
      expect(() => study.evaluate({ side: 1 })).toThrow(
        /version 2 of the study square.*SOFTSWEEP_STUDIES/,
      );
    },
  );

  test('keeps the columns that a later version has dropped', () => {
    const later = defineStudy({ ...SQUARE, modelVersion: 3, metrics: { volume: {} } });
    const study = studyOfDeclaration(catalogueOf(later), declared);
    expect(study.metrics.map(({ name }) => name)).toEqual(['volume', 'area']);
    expect(study.isAbsent).toBeUndefined();
  });
});
