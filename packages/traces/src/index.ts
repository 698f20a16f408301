export { countOf, describePlace, InputError, listOf, type Place, quote } from './input-error.ts';
export { matchName, suggestName } from './nearest-name.ts';
export { DECIMAL_MARKS } from './table/split-rows.ts';
export { DATE_ORDERS } from './table/stamp.ts';
export { decodeText } from './text/decode-text.ts';
export { readUserFile } from './text/read-file.ts';
export { readUtilisation, type Utilisation } from './utilisation/read-utilisation.ts';
export { UTILISATION_UNITS, type UtilisationOptions } from './utilisation/reading.ts';
