import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';

type Answer = string | undefined | Promise<string | undefined>;

/** Serves an instrument that the test scripts, line by line. */
export async function serveInstrument(answer: (line: string) => Answer) {
  const heard: string[] = [];
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket.on('error', () => undefined));
    let unfinished = '';
    let turn = Promise.resolve();
    socket.setEncoding('latin1').on('data', (text: string) => {
      const lines = (unfinished + text).split('\n');
      unfinished = lines.pop()!;
      for (const line of lines) {
        heard.push(line);
        turn = turn.then(async () => {
          const said = await answer(line);
          if (said !== undefined) socket.write(`${said}\n`);
        });
      }
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const hangUp = () => sockets.forEach((socket) => socket.destroy());
  return {
    address: `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`,
    heard,
    hangUp,
    close: () => (hangUp(), void server.close()),
  };
}

/** A SCPI supply whose commands go to the selected output. With one output it knows no selection. */
export class ScriptedSupply {
  readonly outputs;
  readonly errors: string[] = [];
  mostVolts = 30;
  /** Of the load. */
  ohms = 1e6;
  /** Of what it gives, against what it is set to. */
  gain = 1;
  private selected = 0;

  constructor(
    readonly identity: string,
    count = 1,
  ) {
    this.outputs = Array.from({ length: count }, () => ({ volts: 12, amps: 3, on: false }));
  }

  readonly answer = (line: string) => {
    const [header, value] = line.replace(/^:?(SOUR:)?|:STAT/g, '').split(' ');
    const output = this.outputs[this.selected];
    const volts = output.on ? Math.min(output.volts * this.gain, output.amps * this.ohms) : 0;
    const commands: Record<string, () => unknown> = {
      '*IDN?': () => this.identity,
      'SYST:ERR?': () => this.errors.shift() ?? '0,"No error"',
      VOLT: () => (output.volts = Math.min(Number(value), this.mostVolts)),
      'VOLT?': () => output.volts,
      CURR: () => (output.amps = Number(value)),
      'CURR?': () => output.amps,
      OUTP: () => (output.on = value === 'ON'),
      'OUTP?': () => (output.on ? 'ON' : 'OFF'),
      'MEAS:VOLT?': () => volts,
      'MEAS:CURR?': () => volts / this.ohms,
      ...(this.outputs.length > 1 && {
        'INST:NSEL': () => (this.selected = Number(value) - 1),
        'INST:NSEL?': () => this.selected + 1,
      }),
    };
    if (!(header in commands)) return void this.errors.push('-113,"Undefined header"');
    const result = commands[header]();
    return header.endsWith('?') ? String(result) : undefined;
  };
}
