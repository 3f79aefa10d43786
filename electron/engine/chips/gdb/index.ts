import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { messageOf, Problem } from '../../base/problem';
import { Session, type SessionOptions } from './session';

export type { Flasher } from './load';

export const DEFAULT_GDB_PORT = 3333;

export interface GdbServer {
  port: number;
  /** Ends any session, and lets the firmware run. */
  close(): Promise<void>;
}

function portTaken(port: number, error: unknown): Problem {
  return new Problem('debug.port', 'failed', {
    en: [
      `Cannot listen on port ${port} (${messageOf(error)})`,
      'stop the other GDB server, or choose another port',
    ],
    zh: [`无法监听端口 ${port}（${messageOf(error)}）`, '请停止另一个 GDB 服务器，或换一个端口'],
  }).because(error);
}

/** Serves GDB's remote protocol on loopback, to one GDB at a time. Port 0 picks a free one. */
export async function serveGdb(port: number, options: SessionOptions): Promise<GdbServer> {
  let current: Socket | undefined;
  let served = Promise.resolve();
  const server = createServer((socket) => {
    if (current?.readable && current.writable) return void socket.destroy();
    current = socket;
    // The last GDB may only just have left, and its traps go first.
    const session = new Session(socket, options);
    served = served.then(() => session.serve());
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: unknown) => {
    throw portTaken(port, error);
  });
  return {
    port: (server.address() as AddressInfo).port,
    async close() {
      server.close();
      current?.destroy();
      await served;
    },
  };
}
