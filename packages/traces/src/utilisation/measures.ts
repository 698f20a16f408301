/** What a series measures, from a service's label or query, which may also name a machine. */
import { measureIn, saysIdle, wordsOf } from './vocabulary.ts';

/** `measure` is a metric that `query` uses, and may have turned round. */
export function asQueried(measure: string, query: string): string {
  return saysIdle(measure) && !saysIdle(query) ? measure.replace(/idle?/, 'non-idle') : measure;
}

/** The metric may stand anywhere in a label. A machine's name, `idle-worker` say, has words that no measure has. */
export function measureOfLabel(label: string): string {
  const terms = label.split(/[\s(),:/[\]]+/).filter(Boolean);
  const known = terms.filter((term) => /[a-z]/i.test(term) && measureIn(term) === wordsOf(term));
  const named = known.length > 0 ? known : terms.slice(-1);
  const measure = measureIn(named.join(' '));
  return asQueried(measure, label);
}
