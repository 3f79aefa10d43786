import { untilAborted } from '../../engine/base/emitter';
import type { NamedBytes } from '../../engine/base/files/files';
import { openInEditor } from '../../engine/base/system/editor';
import { serveBench, watchVariables } from '../../engine/bench';
import { MAX_IMAGE_FILE_BYTES } from '../../engine/builds/firmware';
import {
  lookUp,
  readSource as readSourceLines,
  readSymbolFile,
  symbolsOf,
} from '../../engine/builds/symbols';
import { DEFAULT_GDB_PORT } from '../../engine/chips/gdb';
import { MAX_SVD_BYTES, readSvd, type Inspector } from '../../engine/chips/inspect';
import type { FileSource, InspectSubject } from '../contract';
import type { inspectOperations } from '../contract/inspect';
import { pathOrBytes, readSource, type Caller, type Context, type Handlers } from './context';
import { choiceOf } from './flash-inputs';

/** A path stays one, so that a rebuilt file is read again. */
const symbolFile = (source: FileSource, caller: Caller): string | NamedBytes =>
  pathOrBytes(source, MAX_IMAGE_FILE_BYTES, caller);

async function inspectorFor(
  { target, elf, svd }: InspectSubject,
  { bench, caller }: Context,
): Promise<Inspector> {
  return bench.inspection.inspector(target && choiceOf(target, caller), {
    elf: elf && symbolFile(elf, caller),
    peripherals: svd && (await readSvd(await readSource(svd, MAX_SVD_BYTES, caller))),
  });
}

export const inspectHandlers: Handlers<typeof inspectOperations> = {
  'symbols.lookup': async ({ elf, queries }, { caller }) => {
    const file = symbolFile(elf, caller);
    const symbols = symbolsOf(typeof file === 'string' ? await readSymbolFile(file) : file);
    return { results: await Promise.all(queries.map((query) => lookUp(symbols, query))) };
  },

  'inspect.status': (_, { bench: { inspection }, update, signal }) => {
    update(inspection.status);
    inspection.changed.listen(() => update(inspection.status), signal);
    return untilAborted(signal);
  },

  'inspect.notices': (_, { bench, update, signal }) => {
    bench.inspection.noticed.listen(update, signal);
    return untilAborted(signal);
  },

  'inspect.choose': async ({ elf, svd }, { bench, caller }) =>
    bench.inspection.choose({
      elf: elf && symbolFile(elf, caller),
      svd: svd && (await readSource(svd, MAX_SVD_BYTES, caller)),
    }),

  'inspect.firmware': async (_, { bench }) => {
    const { symbols, warnings } = await bench.inspection.findFirmware();
    return { name: symbols.file.name, hasTypes: await symbols.ask('hasTypes'), warnings };
  },

  'inspect.browse': async ({ search = '', parent }, { bench }) => {
    const { symbols } = await bench.inspection.knownFirmware();
    return parent === undefined ? symbols.ask('search', search) : symbols.ask('children', parent);
  },

  'inspect.get': async (input, context) =>
    (await inspectorFor(input, context)).get(input.expressions),

  'inspect.set': async (input, context) =>
    (await inspectorFor(input, context)).set(input.expression, input.value, input.accepted),

  'inspect.changeWatch': (changes, { bench }) => bench.inspection.watchList.change(changes),

  'inspect.watch': async (input, context) =>
    watchVariables(
      context.bench,
      await inspectorFor(input, context),
      input,
      context.update,
      context.signal,
    ),

  'inspect.where': async (input, context) =>
    (await inspectorFor(input, context)).where({ strict: input.elf !== undefined }),

  'inspect.threads': async (input, context) => (await inspectorFor(input, context)).usage(),

  'inspect.profile': async (input, context) =>
    (await inspectorFor(input, context)).profile(
      { ...input, onProgress: context.update },
      context.signal,
    ),

  'inspect.peripherals': (_, { bench }) => bench.inspection.inspector().peripherals(),

  'inspect.registers': async ({ peripheral }, { bench }) =>
    (await bench.inspection.inspector().peripheralNamed(peripheral)).registers(),

  'inspect.readRegisters': ({ peripheral, requested = [] }, { bench }) =>
    bench.inspection.inspector().readPeripheral(peripheral, requested),

  'inspect.source': async ({ file, line }, { bench, caller }) =>
    readSourceLines(await bench.inspection.sourceOf(file, caller === 'local'), line),

  'inspect.openSource': async ({ file, line }, { bench }) =>
    openInEditor({ file: await bench.inspection.sourceOf(file, true), line }),

  'gdb.serve': async (
    { target, port = DEFAULT_GDB_PORT, ...options },
    { bench, caller, update, signal },
  ) => {
    const say = (notice: { en: string; zh: string }): unknown => update({ notice });
    const server = await serveBench(bench, choiceOf(target, caller), { ...options, port, say });
    update({ port: server.port });
    await untilAborted(signal);
    await server.close();
  },

  'gdb.stop': (_, { bench }) => bench.inspection.stopGdbServer(),
};
