export { guard as proxy } from './guard.ts';

/** The API's route calls the guard itself, since Next would buffer uploads that pass through here. */
export const config = { matcher: '/((?!api/v1/).*)' };
