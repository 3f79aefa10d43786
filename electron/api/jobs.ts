import { logStep } from '../engine/base/log';

/** The operations whose start and end are logged. Of any other, only a failure is. */
const JOBS = [
  /^flash\.(program|preview|compare|erase|undo)$/,
  /^target\./,
  /^update\.(run|slots)$/,
  /^packs\.(add|remove)$/,
  /^(inspect\.(set|watch|where|threads|profile)|gdb\.serve)$/,
  /^port\.(monitor|findBaud)$/,
  /^(captures\.open|capture\.delete|capture\.export|recording\.export)$/,
  /^(project\.build|project\.westFlash|alp\.run)$/,
  /^(verify|station)\.(start|run|abort)$/,
  /^(equipment\.connect|supply\.change|adc\.sweep|program\.run)$/,
  /^simulator\.(start|stop|pause|resume|erase|delete|snapshot|restore)$/,
];

/** The fields that say what a job works on. Any other may hold firmware or text for the board. */
const SUBJECTS = new Set([
  ...['board', 'probe', 'speed', 'port', 'baud', 'range', 'address', 'length'],
  ...['id', 'name', 'path', 'folder', 'build', 'sample', 'plan', 'format', 'out', 'record'],
]);

function subjectsOf(input: unknown): string[] {
  if (typeof input !== 'object' || input === null || ArrayBuffer.isView(input)) return [];
  return Object.entries(input).flatMap(([key, value]) => {
    if (typeof value !== 'string' && typeof value !== 'number') return subjectsOf(value);
    return SUBJECTS.has(key) ? [`${key}=${value}`] : [];
  });
}

export function isJob(name: string): boolean {
  return JOBS.some((job) => job.test(name));
}

/** Logs that an operation begins, if it is a job, and returns the way to log that it is done. */
export function beginCall(name: string, input: unknown): () => void {
  if (!isJob(name)) return () => undefined;
  const began = performance.now();
  logStep([`${name}: begins`, ...subjectsOf(input)].join(' '));
  return () => logStep(`${name}: done in ${Math.round(performance.now() - began)} ms`);
}
