import fastifyCookie from '@fastify/cookie';
import fastifyStatic from '@fastify/static';
import fastifyWebsocket from '@fastify/websocket';
import Fastify from 'fastify';
import { readFile } from 'node:fs/promises';
import { Problem } from '../api';
import { hideFromLog, logStep } from '../api/log';
import { builtPath } from '../api/paths';
import type { Api } from '../api/contract';
import { MAX_UPLOAD_BYTES } from '../api/contract/upload';
import { LOCAL_FILES_META, SOCKET_PATH } from '../api/contract/socket';
import { guardAccess } from './access';
import { connectSocket } from './engine-socket';
import { addHttpApi } from './http';

export interface RunningServer {
  url: string;
  close(): Promise<void>;
}

function cannotListen(port: number, error: unknown): Problem {
  const { code } = error as NodeJS.ErrnoException;
  const taken = code === 'EADDRINUSE';
  return new Problem('serve.port', 'failed', {
    en: [
      taken ? `Port ${port} is in use` : `Cannot listen on port ${port} (${code})`,
      'choose another with --port, or 0 for any free one',
    ],
    zh: [
      taken ? `端口 ${port} 已被占用` : `无法监听端口 ${port}（${code}）`,
      '请用 --port 指定其他端口，或用 0 自动选择',
    ],
  });
}

interface ServerOptions {
  port: number;
  token: string | null;
  /** For the page, in place of the API that the HTTP routes use. It may name local files. */
  localApi?: Api;
}

/** Serves the UI, the engine and the HTTP API on loopback. A null token lets in any program on this computer. */
export async function startServer(
  api: Api,
  { port, token, localApi }: ServerOptions,
): Promise<RunningServer> {
  if (token !== null) hideFromLog(token);
  const server = Fastify({ forceCloseConnections: true });
  await server.register(fastifyCookie);
  await server.register(fastifyWebsocket, { options: { maxPayload: MAX_UPLOAD_BYTES + 2 ** 16 } });
  server.addHook('onRequest', async (_, reply) => {
    // The page carries the rest of its policy, so that the desktop window has it too.
    reply.header('Content-Security-Policy', "frame-ancestors 'none'");
    reply.header('X-Content-Type-Options', 'nosniff').header('Referrer-Policy', 'no-referrer');
  });
  guardAccess(server, token);
  await addHttpApi(server, api);
  await server.register(fastifyStatic, { root: builtPath('renderer') });
  server.get(SOCKET_PATH, { websocket: true }, (socket) => connectSocket(socket, localApi ?? api));
  if (localApi) {
    server.get('/', async (_, reply) => {
      const page = await readFile(builtPath('renderer', 'index.html'), 'utf8');
      const marked = page.replace('<head>', `<head><meta name="${LOCAL_FILES_META}">`);
      return reply.type('text/html').header('Cache-Control', 'no-store').send(marked);
    });
  }
  try {
    const url = await server.listen({ host: '127.0.0.1', port });
    logStep(`server: listens at ${url}`);
    const close = (): Promise<void> => {
      // A client that has stopped reading would never finish a closing handshake.
      for (const socket of server.websocketServer.clients) socket.terminate();
      return server.close();
    };
    return { url, close };
  } catch (error) {
    throw cannotListen(port, error).because(error);
  }
}
