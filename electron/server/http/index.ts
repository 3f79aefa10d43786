import fastifyMultipart from '@fastify/multipart';
import type { FastifyInstance } from 'fastify';
import type { Api } from '../../api/contract';
import { MAX_UPLOAD_BYTES } from '../../api/contract/upload';
import { sendEvents } from './events';
import { openApiDocument } from './openapi';
import { noSuchRoute, sendFailure } from './problems';
import { inputOf } from './request';
import { routes } from './routes';
import { addSockets } from './sockets';

const MAX_FILES = 5000;

/** The HTTP API. Every route is one operation of the contract. */
export async function addHttpApi(server: FastifyInstance, api: Api): Promise<void> {
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('*', { parseAs: 'buffer' }, (_, body, done) => done(null, body));
  await server.register(fastifyMultipart, {
    limits: { fileSize: MAX_UPLOAD_BYTES, parts: MAX_FILES, fieldSize: 1024 },
  });
  server.setErrorHandler((error, _, reply) => sendFailure(reply, error));
  server.setNotFoundHandler(({ method, url }, reply) =>
    sendFailure(reply, noSuchRoute(method, url.replace(/\?.*/s, ''))),
  );

  for (const route of Object.values(routes).flat()) {
    server.route({
      method: route.method,
      url: route.path,
      async handler(request, reply) {
        const data = await api.call(route.operation, (await inputOf(route, request)) as never);
        reply.code(route.creates ? 201 : 200).header('Cache-Control', 'no-store');
        if (!route.download) return { success: true, data: data ?? null };
        const { buffer } = (data as { bytes: Uint8Array }).bytes;
        reply.header('Content-Disposition', `attachment; filename="${route.download.name}"`);
        return reply.type(route.download.type).send(Buffer.from(buffer));
      },
    });
  }
  server.get('/api/sse', { exposeHeadRoute: false }, (request, reply) =>
    sendEvents(api, request, reply),
  );
  server.get('/api/openapi.json', () => openApiDocument());
  addSockets(server, api);
}
