/** A study whose points take two slices. `resumed` says whether the last one began at a checkpoint. */
import { setTimeout as sleep } from 'node:timers/promises';

export default {
  name: 'long',
  modelVersion: 1,
  parameters: {
    side: { kind: 'number', default: '1' },
    seconds: { kind: 'number', default: '10', help: 'What a point is declared to cost.' },
  },
  metrics: { resumed: {} },
  costSeconds: ({ seconds }) => seconds,
  async evaluate(_, { checkpoints }) {
    // The save that finds the slice over does not return.
    while (checkpoints && !checkpoints.saved) {
      checkpoints.save([1]);
      await sleep(50);
    }
    return { metrics: { resumed: Number(Boolean(checkpoints?.saved)) } };
  },
};
