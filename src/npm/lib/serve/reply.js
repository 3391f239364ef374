// Responses with the server's headers.

export const ALLOW = 'GET, HEAD, POST, OPTIONS';

/** @type {Record<number, string | undefined>} */
const TITLES = {
  400: 'Bad Request',
  403: 'Forbidden',
  404: 'Not Found',
  405: 'Method Not Allowed',
  413: 'Payload Too Large',
  500: 'Internal Server Error',
  503: 'Service Unavailable',
};

/**
 * @param {{method?: string}} request
 * @param {number} status
 * @param {Record<string, string>} headers
 * @param {Uint8Array} [body]
 */
export function reply({ method }, status, headers, body) {
  const common = {
    'Access-Control-Allow-Origin': '*',
    'Cross-Origin-Resource-Policy': 'cross-origin',
    'X-Content-Type-Options': 'nosniff',
    ...(body && { 'Content-Length': String(body.length) }),
  };
  const content = /** @type {BodyInit | undefined} */ (method === 'HEAD' ? undefined : body);
  return new Response(content, { status, headers: { ...common, ...headers } });
}

/**
 * @param {{method?: string}} request
 * @param {{status: number, detail: string, parameter?: string}} error
 */
export function problem(request, { status, detail, parameter }) {
  const headers = {
    'Content-Type': 'application/problem+json',
    'Cache-Control': 'no-store',
    ...(status === 405 && { Allow: ALLOW }),
  };
  const json = JSON.stringify({ status, title: TITLES[status], detail, parameter });
  return reply(request, status, headers, new TextEncoder().encode(`${json}\n`));
}
