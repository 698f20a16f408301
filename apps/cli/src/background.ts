/** `node background.js ID OPTIONS`: computes a detached campaign, and exits when it stops running. */
import { shutdownSignal } from '@softsweep/services';
import { followWithWorker, type OwnWorkerOptions } from './own-worker.ts';
import { inSession } from './session.ts';

const [id = '', json = '{}'] = process.argv.slice(2);
const options = JSON.parse(json) as OwnWorkerOptions;
const signal = shutdownSignal();

await inSession(
  (session) => {
    process.send?.('ready', () => undefined);
    return followWithWorker(session, id, options, signal);
  },
  { temporal: !options.local, signal },
);
process.exit(0);
