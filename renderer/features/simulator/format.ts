import type { SimulatorSession } from '../../../electron/api/contract';

/** Every build is named zephyr.exe, so `blinky/build/zephyr/zephyr.exe` is better called blinky. */
export function projectOf(path: string): string | undefined {
  const [, above, build] = /([^\\/]+)[\\/]([^\\/]+)[\\/]zephyr[\\/]zephyr\.exe$/i.exec(path) ?? [];
  return build?.toLowerCase() === 'build' ? above : build;
}

/** `name`, numbered if it is taken. */
export function freeName(name: string, taken: string[]): string {
  let free = name;
  for (let number = 2; taken.includes(free); number++) free = `${name} ${number}`;
  return free;
}

/** The settings of the present or last run, unless that was of another program. */
export function lastRun({
  run_config,
  binary_id,
}: SimulatorSession): SimulatorSession['run_config'] {
  return run_config?.binary_id === binary_id ? run_config : null;
}

export function shownState({
  state,
  halt,
}: SimulatorSession): SimulatorSession['state'] | 'halted' | 'crashed' {
  if (halt?.signal) return 'crashed';
  return halt && state === 'running' ? 'halted' : state;
}

/** A line without its colours, and without the prompt that a shell erases before it logs. */
export function plainLine(text: string): string {
  /* eslint-disable no-control-regex -- a terminal's codes */
  const erased = text.split(/\x1b\[(\d+)D\x1b\[J/);
  return erased.reduce(
    (line, part, index) =>
      index % 2
        ? line.slice(0, Math.max(0, line.length - Number(part)))
        : line + part.replace(/\x1b\[[\d;?]*[A-Za-z]/g, ''),
    '',
  );
  /* eslint-enable no-control-regex */
}

/** Changes with each start and stop, which is when reports change. */
export function runKey({ id, binary_id, state, started_at }: SimulatorSession): string {
  return `${id} ${binary_id} ${state} ${started_at}`;
}

/** Lines that never ran, such as `4, 9–12`. A range spans lines that hold no code. */
export function missedLines(hits: { line: number; count: number }[]): string {
  const ranges: { first: number; last: number }[] = [];
  hits.forEach(({ line, count }, index) => {
    if (count > 0) return;
    const open = hits[index - 1]?.count === 0 && ranges.at(-1);
    if (open) open.last = line;
    else ranges.push({ first: line, last: line });
  });
  return ranges.map(({ first, last }) => (first === last ? first : `${first}–${last}`)).join(', ');
}
