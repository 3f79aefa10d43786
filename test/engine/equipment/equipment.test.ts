import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { both } from '../../../electron/engine/base/problem';
import {
  describeInstrument,
  HeldOutput,
  measurePoint,
  Meter,
  outputsLeftOn,
  Supply,
} from '../../../electron/engine/signals/equipment';
import { ScriptedSupply, serveInstrument } from '../../support/instruments';
import { openPty } from '../../support/pty';
import { scratchFolder } from '../../support/scratch';

afterEach(() => void vi.unstubAllEnvs());

const DP832 = 'RIGOL TECHNOLOGIES,DP832,DP8C123,00.01.14';
const DMM = 'Keysight Technologies,34465A,MY5450,A.03.01';
const NO_ERROR = '+0,"No error"';
const forever = new AbortController().signal;
const code = (name: string) => ({ code: `equipment.${name}` });

async function served(answer: Parameters<typeof serveInstrument>[0]) {
  const instrument = await serveInstrument(answer);
  onTestFinished(instrument.close);
  return instrument;
}

async function opened<Kind extends { close(): unknown }>(opening: Promise<Kind>) {
  const equipment = await opening;
  onTestFinished(async () => void (await equipment.close()));
  return equipment;
}

describe('a supply', () => {
  test.for([DP832, 'Keysight Technologies,E36312A,MY1,2.1'])(
    '%s gets its limit first, and only the named output changes',
    async (identity) => {
      const model = new ScriptedSupply(identity, 3);
      const { address, heard } = await served(model.answer);
      await expect(Supply.open(address)).rejects.toMatchObject(code('channel-needed'));
      await expect(Supply.open(`${address}#4`)).rejects.toMatchObject(code('no-channel'));
      const supply = await opened(Supply.open(`${address}#2`));
      await supply.change({ volts: 3.3, amps: 0.05, on: true });
      const untouched = { volts: 12, amps: 3, on: false };
      expect(model.outputs).toEqual([untouched, { volts: 3.3, amps: 0.05, on: true }, untouched]);
      expect(heard.join(' ')).toMatch(/CURR 0.05.*CURR\?.*VOLT 3.3.*VOLT\?.*OUTP\S* ON/);
    },
  );

  test('that clamps a setting, or reports an error, stays off', async () => {
    const model = Object.assign(new ScriptedSupply('Acme,PS1,7,1'), { mostVolts: 3 });
    const { address } = await served((line) => {
      if (line !== 'CURR 9') return model.answer(line);
      model.errors.push('-222,"Data out of range"');
    });
    model.errors.push('-100,"From another program"');
    const supply = await opened(Supply.open(address));
    await expect(supply.change({ volts: 5, on: true })).rejects.toMatchObject(code('not-taken'));
    await expect(supply.change({ amps: 9, on: true })).rejects.toThrow('Data out of range');
    expect(model.outputs[0].on).toBe(false);
  });

  test('with several outputs and no equipment file is switched on only once it has one', async () => {
    vi.stubEnv('EVB_HOME', scratchFolder());
    const model = new ScriptedSupply('Acme,PS3,7,1', 3);
    const { address } = await served(model.answer);
    await expect(Supply.open(address)).rejects.toMatchObject(code('channel-needed'));
    const supply = await opened(Supply.open(`${address}#3`));
    await expect(supply.change({ on: true })).rejects.toMatchObject(code('unknown-switch'));
    const folder = join(process.env.EVB_HOME!, 'equipment');
    mkdirSync(folder);
    const file = 'equipment: 1\nextends: scpi-supply\nid: acme\nmakers: [Acme]\nmodels: { PS3: 3 }';
    writeFileSync(join(folder, 'acme.yaml'), `\ufeff${file}`.replaceAll('\n', '\r\n'));
    await supply.change({ on: true });
    expect(model.outputs.map(({ on }) => on)).toEqual([false, false, true]);
    writeFileSync(join(folder, 'acme.yaml'), `${file}\ncomands: {}`);
    await expect(describeInstrument(address)).rejects.toThrow('unknown key comands');
  });

  test('that is reached by two addresses never gets one output’s voltage on the other', async () => {
    const model = new ScriptedSupply(DP832, 3);
    const { address } = await served(async (line) => (await sleep(1), model.answer(line)));
    const names = [`${address}#1`, `${address}/#2`];
    const supplies = await Promise.all(names.map((name) => opened(Supply.open(name))));
    for (let round = 0; round < 5; round++)
      await Promise.all(supplies.map((supply, at) => supply.change({ volts: at + 1, on: true })));
    expect(model.outputs.map(({ volts }) => volts)).toEqual([1, 2, 12]);
  });

  test('that is on has its voltage lowered before its limit is raised, and a limit is not rounded up', async () => {
    const model = new ScriptedSupply(DP832, 3);
    Object.assign(model.outputs[0], { on: true, amps: 0.005 });
    const { address, heard } = await served((line) => model.answer(line.replace('0.001', '0.01')));
    const supply = await opened(Supply.open(`${address}#1`));
    await supply.change({ volts: 3.3, amps: 1 });
    expect(heard.join(' ')).toMatch(/VOLT 3.3.*CURR 1/);
    await expect(supply.change({ amps: 0.001 })).rejects.toMatchObject(code('not-taken'));
  });

  test("Siglent's status word gives the output's state, and tracking is refused", async () => {
    let status = 0x04;
    const answers = {
      '*IDN?': 'Siglent Technologies,SPD3303X-E,SPD3XID,1.01,V3.0',
      'SYST:ERR?': '0  No Error',
      'CH2:VOLT?': '1.80',
      'CH2:CURR?': '0.10',
    };
    const { address, heard } = await served((line) => {
      if (line === 'OUTP CH2,ON') status |= 0x20;
      return line === 'SYST:STAT?' ? `0x${status.toString(16)}` : answers[line];
    });
    const supply = await opened(Supply.open(`${address}#2`));
    expect(await supply.change({ volts: 1.8, on: true })).toEqual({
      volts: 1.8,
      amps: 0.1,
      on: true,
    });
    expect(heard.join()).not.toContain('CH1');
    status = 0x0c;
    await expect(supply.change({ volts: 1.8 })).rejects.toMatchObject(code('coupled'));
  });

  test('a Korad on a serial port gets no line end, and its stray byte is dropped', async (context) => {
    const pty = await openPty(context);
    const state = { VSET1: '12.00', ISET1: '3.000', on: false };
    const commands: string[] = [];
    let taken = 0;
    const timer = setInterval(() => {
      const text = pty.received().toString('latin1', taken);
      taken += text.length;
      for (const [command] of text.matchAll(
        /\*IDN\?|[VI]SET1(\?|:[\d.]{5})|OUT[01]|STATUS\?|[^]/g,
      )) {
        commands.push(command);
        const [name, value] = command.split(/[:?]/);
        if (value) state[name] = value;
        else if (name.startsWith('OUT')) state.on = name === 'OUT1';
        else if (name === '*IDN') void pty.send('KORAD KA3005P V5.8 SN:03379314');
        // With the output off, this status byte is a line feed.
        else if (name === 'STATUS') void pty.send(Uint8Array.of(state.on ? 0x4a : 0x0a));
        else void pty.send(`${state[name]}${name === 'ISET1' ? 'K' : ''}`);
      }
    }, 5);
    onTestFinished(() => clearInterval(timer));
    const supply = await opened(Supply.open(pty.path));
    expect(supply.nameplate).toMatchObject({ name: 'KORAD KA3005P V5.8', serial: '03379314' });
    expect(await supply.settings()).toEqual({ volts: 12, amps: 3, on: false });
    await supply.change({ volts: 3.3, amps: 0.02, on: true });
    const changes = commands.filter((command) => !command.endsWith('?'));
    expect(changes).toEqual(['ISET1:0.020', 'VSET1:03.30', 'OUT1']);
  });
});

describe('an output that is held', () => {
  const ceilings = [{ volts: 3.3, source: both('the limit') }];
  async function held() {
    vi.stubEnv('EVB_HOME', scratchFolder());
    const model = new ScriptedSupply(DP832, 3);
    const server = await served(model.answer);
    const output = new HeldOutput(await opened(Supply.open(`${server.address}#1`)));
    const switchOn = (levels = { volts: 3, amps: 0.01 }) =>
      output.switchOn(levels, ceilings, forever);
    return { model, server, output, switchOn };
  }

  test('is refused above its ceiling, even at the voltage that it was left at', async () => {
    const { server, output, switchOn } = await held();
    await expect(switchOn({ volts: 3.31, amps: 1 })).rejects.toMatchObject(code('too-high'));
    await expect(output.switchOn({}, ceilings, forever)).rejects.toMatchObject(code('too-high'));
    expect(server.heard.filter((line) => /(VOLT|CURR|OUTP) /.test(line))).toEqual([]);
  });

  test('goes off at once into a short circuit', async () => {
    const { model, switchOn } = await held();
    model.ohms = 1;
    expect(await switchOn()).toMatchObject({ limited: true });
    expect(model.outputs[0].on).toBe(false);
  });

  test('goes off at once if it measures above its ceiling', async () => {
    const { model, server, switchOn } = await held();
    model.gain = 4;
    await expect(switchOn()).rejects.toThrow('output 12 V');
    expect(model.outputs[0].on).toBe(false);
    expect(server.heard.filter((line) => line.includes('MEAS:VOLT'))).toHaveLength(2);
  });

  test('stays off, after whichever command of the next point it is switched off', async () => {
    vi.stubEnv('EVB_HOME', scratchFolder());
    const model = new ScriptedSupply(DP832, 3);
    let commandsLeft = Infinity;
    const { address } = await served((line) => {
      if (commandsLeft-- === 0) model.outputs[0].on = false;
      return model.answer(line);
    });
    const supply = await opened(Supply.open(`${address}#1`));
    for (let commands = 0; ; commands++) {
      const output = new HeldOutput(supply);
      const point = async (volts: number) => {
        await output.switchOn({ volts, amps: 0.01 }, ceilings, forever);
        await output.whileOn(() => Promise.resolve());
      };
      await point(1);
      commandsLeft = commands;
      const outcome = await point(2).catch((error: unknown) => error);
      if (commandsLeft >= 0) return output.release();
      expect(outcome ?? (await point(3).catch((error: unknown) => error))).toMatchObject(
        code('switched-off'),
      );
      expect(model.outputs[0].on).toBe(false);
      await output.release();
    }
  }, 60_000);

  test('that was switched off is blamed for it, and goes on only if the operator asks', async () => {
    const { model, output, switchOn } = await held();
    await switchOn();
    model.outputs[0].on = false;
    await output.switchOff();
    await expect(switchOn()).rejects.toMatchObject(code('switched-off'));
    output.allowOnAgain();
    await switchOn();
    model.outputs[0].on = false;
    const point = () =>
      measurePoint(
        3,
        () => Promise.resolve(-0.000047131),
        () => Promise.resolve([0]),
      );
    await expect(point()).rejects.toThrow('reads 0 V');
    await expect(output.whileOn(point)).rejects.toMatchObject(code('switched-off'));
  });

  test('is not switched by another run, whatever that calls the supply', async () => {
    const { model, server, switchOn } = await held();
    await switchOn();
    const other = new HeldOutput(await opened(Supply.open(`${server.address}/#1`)));
    await expect(other.switchOff()).rejects.toMatchObject(code('in-use'));
    expect(model.outputs[0].on).toBe(true);
  });

  test('goes off over a new connection, and stays off', async () => {
    const { model, server, output, switchOn } = await held();
    await switchOn();
    server.hangUp();
    await output.release();
    await expect(switchOn()).rejects.toMatchObject({ code: 'cancelled' });
    expect([model.outputs[0].on, outputsLeftOn()]).toEqual([false, []]);
  });

  test('is noted as maybe on if the supply is out of reach', async () => {
    const { server, output, switchOn } = await held();
    await switchOn();
    server.close();
    await expect(output.release()).rejects.toMatchObject(code('left-on'));
    expect(outputsLeftOn()).toMatchObject([{ address: `${server.address}#1` }]);
  });
});

describe('a meter', () => {
  const answering = (reading: () => string | Promise<string>, errors: string[] = []) =>
    served((line) =>
      line === '*IDN?' ? DMM : line === 'SYST:ERR?' ? (errors.shift() ?? NO_ERROR) : reading(),
    );

  test.for([
    ['+2.52000000E+00\r', 2.52],
    ['-1.5e-3 VDC', -0.0015],
    ['+9.90000000E+37', 'overload'],
    ['-9.9E37', 'overload'],
    ['9.91E37', 'overload'],
    ['OL', 'overload'],
    ['1.5 A', 'garbled'],
    ['2,52', 'garbled'],
    ['1.0,2.0', 'garbled'],
    ['0x10', 'garbled'],
  ] as const)('that answers %j gives %s', async ([text, wanted]) => {
    const meter = await opened(Meter.open((await answering(() => text)).address));
    if (typeof wanted === 'number') expect(await meter.read()).toBe(wanted);
    else await expect(meter.read()).rejects.toMatchObject(code(wanted));
  });

  test('whose error queue has an entry gives no value', async () => {
    const errors: string[] = [];
    const { address } = await answering(() => (errors.push('-230,"Data stale"'), '1.0'), errors);
    await expect((await opened(Meter.open(address))).read()).rejects.toThrow('Data stale');
  });

  test('that answers too late never has that answer taken for the next', async () => {
    let count = 0;
    const { address } = await answering(() => (++count === 1 ? sleep(6300, '1.0') : '2.0'));
    const meter = await opened(Meter.open(address));
    await expect(meter.read()).rejects.toMatchObject(code('silent'));
    await sleep(500);
    expect(await meter.read()).toBe(2);
  });

  test('with no error queue is read all the same', async () => {
    const answers = { '*IDN?': 'Acme,DMM,0,1', 'MEAS:VOLT:DC?': '1.25' };
    const meter = await opened(Meter.open((await served((line) => answers[line])).address));
    expect([await meter.read(), meter.nameplate.serial]).toEqual([1.25, null]);
  });
});

test("a board's console is asked who it is, and gets nothing more", async () => {
  const { address, heard } = await served(() => '*IDN?: command not found');
  await expect(Supply.open(address)).rejects.toMatchObject(code('garbled'));
  expect(heard).toEqual(['*IDN?']);
});

test.for(['192.168.1.5', 'TCPIP::10.0.0.1::5025::SOCKET', 'usb:rigol', 'COM3#0', 'COM3#a'])(
  '%s is refused as an address',
  (address) => expect(Supply.open(address)).rejects.toMatchObject(code('bad-address')),
);
