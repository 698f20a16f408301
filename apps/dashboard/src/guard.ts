/** Who may use the dashboard. Pages and API pass the same checks. */
import { createHash, timingSafeEqual } from 'node:crypto';

const LOOPBACK_HOST = /^(localhost|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/i;

function refuse(status: number, code: string, message: string, headers?: HeadersInit): Response {
  return Response.json({ error: { code, message } }, { status, headers });
}

/** A script sends the token as a bearer; a browser asks for it as the password, with any user name. */
function offeredToken(request: Request): string {
  const [, scheme = '', credentials = ''] =
    /^(\S+) +(.*)$/.exec(request.headers.get('authorization') ?? '') ?? [];
  if (scheme.toLowerCase() === 'bearer') return credentials;
  return scheme.toLowerCase() === 'basic'
    ? Buffer.from(credentials, 'base64')
        .toString()
        .replace(/^[^:]*:/, '')
    : '';
}

function isSameSecret(one: string, other: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(one), digest(other));
}

function isFromAnotherSite({ headers, method }: Request): boolean {
  const origin = headers.get('origin');
  if (origin !== null) return !URL.canParse(origin) || new URL(origin).host !== headers.get('host');
  const isLinkFollowed = method === 'GET' && headers.get('sec-fetch-mode') === 'navigate';
  return /^(cross|same)-site$/.test(headers.get('sec-fetch-site') ?? '') && !isLinkFollowed;
}

/** The refusal, or undefined if the request may go on. */
export function guard(request: Request): Response | undefined {
  const token = process.env.SOFTSWEEP_TOKEN;
  // Without this, a web page could point a name of its own at 127.0.0.1 and read the answers.
  if (!token && !LOOPBACK_HOST.test(request.headers.get('host') ?? '')) {
    return refuse(
      403,
      'forbidden',
      'this server answers only as localhost; set SOFTSWEEP_TOKEN to serve other names',
    );
  }
  if (isFromAnotherSite(request))
    return refuse(403, 'forbidden', 'requests from other sites are refused');
  const isProbe = new URL(request.url).pathname === '/api/v1/health';
  if (token && !isProbe && !isSameSecret(offeredToken(request), token)) {
    const challenge = { 'www-authenticate': 'Basic realm="softsweep", charset="UTF-8"' };
    return refuse(
      401,
      'unauthorized',
      'give SOFTSWEEP_TOKEN as a bearer token, or as the password',
      challenge,
    );
  }
  return undefined;
}
