import { Emitter } from '../base/emitter';
import type { NamedBytes } from '../base/files/files';
import { readElf } from '../builds/firmware';
import { framesOfDump, symbolsOf } from '../builds/symbols';
import type { CaptureLibrary } from '../signals/capture';
import type { PortSession } from '../signals/console';

/** A dump has ended after this long with no byte, or at the latest after the second. */
const QUIET_MS = 300;
const LONGEST_DUMP_MS = 3000;

/** Emits once a fault's dump on the port has had time to end. */
export function faultDumpsOn(port: PortSession, lifetime: AbortSignal): Emitter {
  const ended = new Emitter();
  let seen = { capture: port.live, faults: 0 };
  let began = 0;
  let timer: NodeJS.Timeout | undefined;
  port.received.listen(() => {
    const capture = port.live;
    const faults = capture?.readings.events.fault.length ?? 0;
    const isNew = faults > (capture === seen.capture ? seen.faults : 0);
    seen = { capture, faults };
    if (!isNew && !timer) return;
    if (!timer) began = performance.now();
    timer ??= setTimeout(() => {
      timer = undefined;
      if (!lifetime.aborted) ended.emit();
    }, QUIET_MS).unref();
    if (performance.now() - began < LONGEST_DUMP_MS) timer.refresh();
  }, lifetime);
  return ended;
}

/** Faults in this capture name their function from now on, and the latest their file and line too. */
export async function nameFaults(
  captures: CaptureLibrary,
  id: string,
  elf: NamedBytes,
): Promise<void> {
  const capture = await captures.get(id);
  captures.setSymbols(id, readElf(elf.bytes, elf.name), elf.name);
  const { symbols } = capture;
  const places: NonNullable<typeof symbols>['places'] = {};
  for (const fault of capture.summary().events.filter(({ kind }) => kind === 'fault')) {
    for (const register of ['pc', 'lr'] as const) {
      const frames = await framesOfDump(symbolsOf(elf), { [register]: fault[register] });
      // The symbol names the outermost function, so the file and line must be that one's.
      const { file, line } = frames.pop() ?? {};
      const inlined = frames.map(({ function: name, file, line }) => ({
        function: name,
        file,
        line,
      }));
      if (file && line)
        places[`${register} ${fault[register]!.address}`] = {
          file,
          line,
          ...(inlined.length > 0 && { inlined }),
        };
    }
  }
  // Another firmware may have been flashed meanwhile.
  if (symbols && capture.symbols === symbols) captures.replaceSymbols(id, { ...symbols, places });
}
