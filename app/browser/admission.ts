import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** Any port will do, since a tunnel may change it. Another name means DNS rebinding. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/;

export type Admission =
  { readonly refusal: string } | { readonly name: string; readonly query: URLSearchParams };

function isSame(given: string, expected: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(expected)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/**
 * Checks a request for `/TOKEN/NAME?QUERY`. The token is in the path and not in a cookie, because a
 * browser would send a cookie to every other port of this machine too.
 */
export function admit({ headers, url = '' }: IncomingMessage, token: string): Admission {
  const { host = '', origin } = headers;
  if (!LOOPBACK_HOST.test(host)) return { refusal: 'Resolvent answers only at 127.0.0.1.' };
  if (origin !== undefined && origin !== `http://${host}`) {
    return { refusal: 'Resolvent answers only its own page.' };
  }
  const [, given = '', name, query] = /^\/([^/?]*)\/([^?]*)(.*)$/.exec(url) ?? [];
  if (!isSame(given, token)) {
    return { refusal: 'Open the whole address that Resolvent printed when it started.' };
  }
  return { name, query: new URLSearchParams(query) };
}
