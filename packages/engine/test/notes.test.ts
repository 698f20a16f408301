import {
  Catalogue,
  compileSpec,
  defineStudy,
  evaluateInBatches,
  footnotesOf,
  splitNote,
  thousandsWarning,
} from '@softsweep/engine';
import { expect, test } from 'vitest';

test('a remark never hides a doubt that a study gives after it', async () => {
  const study = defineStudy({
    name: 'square',
    modelVersion: 1,
    parameters: { side: { kind: 'number', default: '1' } },
    metrics: { area: {} },
    evaluate: () => ({
      metrics: {},
      notes: ['Not applicable: area', 'it is rough, e.g. at 1.5', 'it is bent'],
    }),
  });
  const catalogue = new Catalogue([{ study }]);
  const spec = await compileSpec(catalogue, { bytes: Buffer.from('study: square'), source: 's' });
  const { value } = await evaluateInBatches(catalogue, spec, 1).next();
  expect(splitNote(value.rows[0].note)).toEqual({
    doubts: ['it is rough, e.g. at 1.5', 'it is bent'],
    remarks: ['Not applicable: area'],
  });
});

test('doubts that differ only in their numbers are said once, with the range', () => {
  const notes = [
    'the L2 is off by 1,200 % in 8 runs. Not applicable: x, since it is flat',
    null,
    'it is bent. the L2 is off by 2×10⁻⁵ % in 8 runs',
    'the L2 is off by 19 % in 8 runs. Not applicable: x, since it is flat',
    'the L2 is off by 10⁶ % in 8 runs',
    'the L3 is off by 19 % in 8 runs',
    'failed: code 2. see the log',
    'failed: code 139. see the log',
  ];
  expect(footnotesOf(notes)).toEqual({
    marks: ['[1]', null, '[1,2]', '[1]', '[1]', '[3]', '[4]', '[5]'],
    doubts: [
      ['[1]', 'the L2 is off by 2×10⁻⁵ to 10⁶ % in 8 runs'],
      ['[2]', 'it is bent'],
      ['[3]', notes[5]],
      ['[4]', notes[6]],
      ['[5]', notes[7]],
    ],
    remarks: ['Not applicable: x, since it is flat'],
  });
  expect(footnotesOf(notes, true).doubts).toHaveLength(8);
});

test.each(['64,128', '128,256,512', '8,128', '100,200', '1,100', '72,144', '50,125,250'])(
  '%s is a list',
  (text) => expect(thousandsWarning(text)).toBeUndefined(),
);

test.each(['65,536', '8,192', '32,768', '1,500', '12,500', '86,400', '131,072', '536,870,912'])(
  '%s may be one number',
  (text) => expect(thousandsWarning(text)).toContain(`write ${text.replaceAll(',', '')}`),
);
