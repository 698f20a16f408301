import { expect, test } from 'vitest';
import { splitValues, viewSpec, withSetting } from '../src/new/spec-text.ts';

const SPEC = `study: ecc
variables:
  release: ['2.1', '2.10']
  site: ['Paris, TX', Lyon]
parameters:
  <<: { words: 8 }
`;

test('the form keeps the quotes that a value needs', () => {
  const typed = (name) => viewSpec(SPEC).setting(name, 'variables').values.join(', ');
  expect([typed('release'), typed('site')]).toEqual(['"2.1", "2.10"', '"Paris, TX", Lyon']);
  const retyped = (name, more) =>
    withSetting(SPEC, name, { values: splitValues(typed(name) + more) }, 'variables');
  expect(retyped('release', ", '2.20'")).toContain('release: ["2.1", "2.10", "2.20"]');
  expect(retyped('site', ', Rome,')).toContain('site: ["Paris, TX", Lyon, Rome]');
});

test('the form shows a merged value, and an edit overrides it', () => {
  expect(viewSpec(SPEC).setting('words')).toEqual({ values: ['8'] });
  const edited = withSetting(SPEC, 'words', { values: ['16'] });
  expect(edited).toContain('<<: { words: 8 }');
  expect(viewSpec(edited).setting('words')).toEqual({ values: ['16'] });
});
