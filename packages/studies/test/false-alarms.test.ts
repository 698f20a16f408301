/** A warning or a doubt is given only where something may be wrong. */
import { describe, expect, test } from 'vitest';
import { compile } from './support.ts';

const warningsOf = async (spec, options) => (await compile(spec, options)).warnings;

test('a list of sizes with no spaces draws no warning', async () => {
  const spec = 'study: ecc\nparameters: { wordBits: [64,128] }';
  expect(await warningsOf(spec, { set: ['words=256,512'] })).toEqual([]);
});

describe('a variable that no input uses', () => {
  const spec = (rest) =>
    `study: ecc\nparameters: { correctable: [1, 2] }\nvariables: { price: [10, 25] }\n${rest}`;

  test.each([
    "goal: { where: 'mttf>1y', minimise: price }",
    "goal: { where: ['mttf>1y', 'price<20'] }",
    'zip: [price, correctable]',
  ])('has a use in %s', async (rest) => {
    expect(await warningsOf(spec(rest))).toEqual([]);
  });

  test('has a use in a goal from the command line', async () => {
    const goal = { where: ['mttf>1y'], maximise: ['price'] };
    expect(await warningsOf(spec(''), { goal })).toEqual([]);
  });

  test.each(['', "goal: { where: 'mttf>1y', forAll: price }"])('has none in %j', async (rest) => {
    expect(await warningsOf(spec(rest))).toEqual([expect.stringContaining('the variable price')]);
  });
});
