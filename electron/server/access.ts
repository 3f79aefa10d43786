import type { FastifyInstance, FastifyRequest } from 'fastify';
import { createHash, timingSafeEqual } from 'node:crypto';
import { signInPage } from './sign-in-page';

const LOOPBACK_NAMES = ['127.0.0.1', 'localhost'];

function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}

// Cookies ignore ports, so each server names its own.
function cookieName(request: FastifyRequest): string {
  return `evb-token-${request.socket.localPort}`;
}

/** Says why a request is not from a page or program that addressed this server by its own name. */
function foreignness({ headers, socket }: FastifyRequest): string | undefined {
  const hosts = LOOPBACK_NAMES.map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  if (!hosts.includes(headers.host?.toLowerCase() ?? '')) {
    return `Unexpected Host header: use http://${hosts[0]}`;
  }
  if (headers.origin !== undefined && !hosts.some((host) => headers.origin === `http://${host}`)) {
    return `Requests from other sites are refused: use http://${hosts[0]}`;
  }
  return undefined;
}

/** Guards every route. The Host check stops DNS rebinding, the Origin check other sites' pages. */
export function guardAccess(server: FastifyInstance, token: string | null): void {
  const accepts = (offered: unknown): boolean =>
    token === null ||
    (typeof offered === 'string' && timingSafeEqual(digest(offered), digest(token)));

  server.addHook('onRequest', async (request, reply) => {
    const refusal = foreignness(request);
    if (refusal)
      return reply.code(403).send({ success: false, error: refusal, code: 'http.foreign' });

    const isPage = request.method === 'GET' && request.url.split('?')[0] === '/';
    const inAddress = (request.query as { token?: unknown }).token;
    if (token !== null && isPage && accepts(inAddress)) {
      // The redirect keeps the token out of the address bar and of bookmarks.
      const options = { httpOnly: true, sameSite: 'strict', path: '/' } as const;
      return reply.setCookie(cookieName(request), token, options).redirect('/');
    }
    const bearer = /^Bearer (.+)$/i.exec(request.headers.authorization ?? '')?.[1];
    if (accepts(bearer) || accepts(request.cookies[cookieName(request)])) return;

    reply.code(401).header('WWW-Authenticate', 'Bearer');
    if (isPage) return reply.type('text/html').send(signInPage(inAddress !== undefined));
    const error = 'The token is missing or wrong: send "Authorization: Bearer TOKEN"';
    return reply.send({ success: false, error, code: 'http.token' });
  });
}
