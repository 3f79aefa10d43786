import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { WebSocket } from 'ws';
import type { Api, Input } from '../../api/contract';
import { eventReader } from './events';
import { failureOf, malformed } from './problems';
import { typed, type Fields } from './request';

const MAX_BACKLOG_BYTES = 8 * 2 ** 20;
const CLOSE_NORMAL = 1000;
const CLOSE_REFUSED = 1008;
const MAX_CLOSE_REASON = 120;

type Query = Input<'simulator.follow'>;
type Serve = (api: Api, socket: WebSocket, query: Query, signal: AbortSignal) => Promise<void>;

/** Bytes cannot be skipped as lines can, so a client that stops reading them is cut off. */
function sendBytes(socket: WebSocket, bytes: Uint8Array): void {
  if (socket.bufferedAmount > MAX_BACKLOG_BYTES) socket.terminate();
  else if (bytes.length > 0) socket.send(bytes);
}

/** One message at a time, in order, and no faster than they are taken. */
function onMessages(socket: WebSocket, take: (bytes: Buffer) => Promise<unknown>): void {
  let turns: Promise<unknown> = Promise.resolve();
  let waiting = 0;
  socket.on('message', (bytes: Buffer) => {
    if (++waiting > 1) socket.pause();
    turns = turns
      .then(() => take(bytes))
      .catch((error: unknown) =>
        socket.send(JSON.stringify({ type: 'error', ...failureOf(error) })),
      )
      .then(() => --waiting === 0 && socket.resume());
  });
}

const serveLines: Serve = (api, socket, query, signal) => {
  const { id, uart = 0 } = query;
  onMessages(socket, (bytes) => api.call('simulator.write', { id, uart, bytes }));
  const eventsOf = eventReader();
  return api.call('simulator.follow', query, {
    signal,
    onUpdate: (update) =>
      Promise.all(
        eventsOf(update).map(
          ([type, data]) =>
            new Promise((sent) => socket.send(JSON.stringify({ type, ...data }), sent)),
        ),
      ),
  });
};

const serveBytes: Serve = (api, socket, { id, uart = 0 }, signal) => {
  onMessages(socket, (bytes) => api.call('simulator.write', { id, uart, bytes }));
  const onUpdate = ({ bytes }: { bytes: Uint8Array }): void => sendBytes(socket, bytes);
  return api.call('simulator.listen', { id, uart }, { signal, onUpdate });
};

const serveGdb: Serve = (api, socket, { id }, signal) => {
  let connected: (connection: string) => void;
  const connection = new Promise<string>((resolve) => (connected = resolve));
  onMessages(socket, async (bytes) =>
    api.call('simulator.debug.send', { connection: await connection, bytes }),
  );
  const onUpdate = (update: { connection: string; bytes: Uint8Array }): void => {
    connected(update.connection);
    sendBytes(socket, update.bytes);
  };
  return api.call('simulator.debug.attach', { id }, { signal, onUpdate });
};

export const socketRoutes = [
  {
    path: '/api/sessions/:id/ws',
    tag: 'UARTs',
    summary: 'The same events as JSON with a `type`. Messages go to the UART',
    query: ['uart', 'after'],
    serve: serveLines,
  },
  {
    path: '/api/sessions/:id/uart/:uart/ws',
    tag: 'UARTs',
    summary: "One UART's bytes from now on, both ways",
    query: [],
    serve: serveBytes,
  },
  {
    path: '/api/sessions/:id/debug/ws',
    tag: 'Debugging',
    summary: "GDB's remote protocol",
    query: [],
    serve: serveGdb,
  },
];

function queryOf({ query, params }: FastifyRequest): Query {
  return typed('simulator.follow', { ...(query as Fields), ...(params as Fields) }) as Query;
}

export function addSockets(server: FastifyInstance, api: Api): void {
  for (const { path, serve } of socketRoutes) {
    server.route({
      method: 'GET',
      url: path,
      // Before the upgrade, while a failure can still have a status.
      preValidation: async (request) => {
        await api.call('simulator.session', queryOf(request));
      },
      handler: () => Promise.reject(malformed('expected a WebSocket upgrade')),
      wsHandler(socket, request) {
        const left = new AbortController();
        socket.on('close', () => left.abort());
        serve(api, socket, queryOf(request), left.signal).then(
          () => socket.close(CLOSE_NORMAL),
          (error: unknown) => {
            const reason = failureOf(error).error.replace(/[^ -~]/g, '?');
            socket.resume();
            socket.close(CLOSE_REFUSED, reason.slice(0, MAX_CLOSE_REASON));
          },
        );
      },
    });
  }
}
