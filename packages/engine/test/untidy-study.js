/** A study that troubles the thread that it runs on. */
if (process.env.UNTIDY_HANGS) await new Promise(() => setInterval(() => undefined, 1000));

let leftBehind;

const WAYS = {
  leaves() {
    leftBehind = new Error('from an earlier point');
    return { metrics: { value: 1 } };
  },
  waits() {
    setImmediate(() => {
      if (leftBehind) throw leftBehind;
    });
    return new Promise((resolve) => setImmediate(resolve, { metrics: { value: 2 } }));
  },
  exits: () => process.exit(3),
  starves() {
    throw Object.assign(new Error('too many open files'), { code: 'EMFILE' });
  },
};

export default {
  name: 'untidy',
  modelVersion: 1,
  parameters: { way: { kind: 'choice', words: Object.keys(WAYS), default: 'waits' } },
  metrics: { value: {} },
  evaluate: ({ way }) => WAYS[way](),
};
