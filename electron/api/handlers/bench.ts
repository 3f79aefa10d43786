import { buildOf, watchBench } from '../../engine/bench';
import type { benchOperations } from '../contract/bench';
import type { Handlers } from './context';

export const benchHandlers: Handlers<typeof benchOperations> = {
  'bench.add': (_, { benches }) => benches.add(),

  'bench.remove': ({ id }, { benches }) => benches.remove(id),

  'bench.watch': ({ resume }, { bench, update, signal }) =>
    watchBench(bench, update, { resume, signal }),

  'bench.configure': (changes, { bench }) => bench.configure(changes),

  'bench.build': (_, { bench, caller }) => buildOf(bench.chip, { byPath: caller === 'local' }),

  'port.add': ({ name, ...settings }, { bench }) => bench.addPort(name, settings),

  'port.remove': ({ port }, { bench }) => bench.extraPorts.remove(port),

  'port.configure': ({ port, ...changes }, { bench }) => bench.configurePort(port, changes),

  'port.lend': ({ port }, { bench }) => bench.session(port).lend(),

  'port.reopen': ({ port }, { bench }) => bench.reopen(port),

  'port.finishCapture': ({ port }, { bench }) => bench.finishCapture(port),

  'port.break': ({ port }, { bench }) => bench.session(port).sendBreak(),

  'port.findBaud': async ({ port }, { bench, signal, update }) => ({
    baud: await bench.session(port).findBaud({ signal, onTry: update }),
  }),
};
