import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { DapFrameReader, frameDapPacket } from '../../base/dap-frames';
import type { ScpiDevice } from './equipment/scpi';
import type { VirtualBoard } from './virtual-board';

/** A UART client that has this much unread loses what follows, as a full serial driver does. */
const MAX_UNREAD_BYTES = 2 ** 20;
/** A probe client is not read from while this many of its packets are unanswered. */
const MAX_UNANSWERED = 64;
const DAP_DISCONNECT = Uint8Array.of(0x03);

export interface ServedBoard {
  probe: string;
  uart: string;
  /** The UART again, with the board's own time. */
  timedUart: string;
  /** Closes the ports and leaves the board running. */
  close(): Promise<void>;
}

async function listen(
  accept: (socket: Socket) => void,
): Promise<{ address: string; close(): Promise<void> }> {
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket);
    socket.on('close', () => sockets.delete(socket));
    socket.on('error', () => socket.destroy());
    accept(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    address: `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close() {
      for (const socket of sockets) socket.destroy();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
}

function serveUart(board: VirtualBoard, socket: Socket): void {
  const stopListening = board.onUart((bytes) => {
    if (socket.writable && socket.writableLength < MAX_UNREAD_BYTES) socket.write(bytes);
  });
  socket.on('data', (bytes: Buffer) => board.writeUart(bytes));
  socket.on('close', stopListening);
}

/**
 * The client sends lines of Base64, and gets lines of the board's seconds, a space and Base64. A line
 * with no bytes asks for the time, or tells it.
 */
function serveTimedUart(board: VirtualBoard, socket: Socket): void {
  const stopListening = board.onUart((bytes) => {
    if (socket.writable && socket.writableLength < MAX_UNREAD_BYTES)
      socket.write(`${board.seconds} ${Buffer.from(bytes).toString('base64')}\n`);
  });
  createInterface({ input: socket })
    .on('line', (line) => {
      if (line !== '') board.writeUart(Buffer.from(line, 'base64'));
      else void board.readClock().then((now) => socket.writable && socket.write(`${now} \n`));
    })
    .on('error', () => socket.destroy());
  socket.on('close', stopListening);
}

/** Ends when the client has gone. One that breaks the framing is dropped. */
async function serveProbe(board: VirtualBoard, socket: Socket): Promise<void> {
  const frames = new DapFrameReader('request');
  const answers: Promise<unknown>[] = [];
  try {
    for await (const chunk of socket) {
      for (const request of frames.push(chunk as Buffer)) {
        const answered = board.dap(request).then(
          (response) => socket.writable && socket.write(frameDapPacket('response', response)),
          () => socket.destroy(),
        );
        if (answers.push(answered) >= MAX_UNANSWERED) await answers.shift();
        if (socket.writableLength > MAX_UNREAD_BYTES) return;
      }
    }
  } catch {
    // A reset connection and a bad frame both only end this client's turn.
  } finally {
    socket.destroy();
    // A client that died must not leave the chip held in reset.
    void board.dap(DAP_DISCONNECT).catch(() => {});
  }
}

/** Offers an instrument to any number of clients, on a free loopback port. */
export function serveInstrument(device: ScpiDevice): ReturnType<typeof listen> {
  return listen((socket) => {
    const take = device.client((line) => {
      if (socket.writable && socket.writableLength < MAX_UNREAD_BYTES) socket.write(line, 'latin1');
    });
    socket.on('data', take);
  });
}

/** Offers a board's probe and UART on free loopback ports. */
export async function serveVirtualBoard(board: VirtualBoard): Promise<ServedBoard> {
  let lastClient = Promise.resolve();
  const probe = await listen((socket) => {
    lastClient = lastClient.then(() => serveProbe(board, socket));
  });
  const uart = await listen((socket) => serveUart(board, socket));
  const timedUart = await listen((socket) => serveTimedUart(board, socket));
  // Other programs expect a board that runs on between their visits.
  const letRest = board.onUart(() => {});
  const close = async (): Promise<void> => {
    letRest();
    stopWatching();
    await Promise.all([probe.close(), uart.close(), timedUart.close()]);
  };
  const stopWatching = board.onStop(() => void close());
  return { probe: probe.address, uart: uart.address, timedUart: timedUart.address, close };
}
