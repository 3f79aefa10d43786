import type { Text } from '../../base/problem';
import type { Binary } from './binaries';
import type { SessionConfig } from './config';

export const COVERAGE_FOLDER = 'coverage';

export interface Invocation {
  flags: string[];
  env: Record<string, string>;
  /** Whether what is sent to UART 0 goes to standard input, unless it announces a terminal. */
  readsStdin: boolean;
  warnings: Text[];
}

/** What the window calls the settings that a build may be unable to take. */
const SETTINGS = {
  use_real_time: { en: 'Real time', zh: '实时运行' },
  seed: { en: 'The random seed', zh: '随机种子' },
  stop_at_seconds: { en: 'The stop time', zh: '停止时间' },
  coverage_enabled: { en: 'Coverage', zh: '覆盖率' },
  asan_enabled: { en: 'ASan', zh: 'ASan' },
  ubsan_enabled: { en: 'UBSan', zh: 'UBSan' },
};

function withoutEffect(field: keyof typeof SETTINGS, lacking: string): Text {
  const { en, zh } = SETTINGS[field];
  return {
    en: `${en} (${field}) has no effect: this build does not have ${lacking}`,
    zh: `${zh}（${field}）不起作用：该程序编译时没有 ${lacking}`,
  };
}

/** How a session's configuration is put to a program that knows only the `supported` flags. */
export function invocationOf(
  config: SessionConfig,
  binary: Binary,
  supported: string[],
  claimedUarts: number[],
): Invocation {
  const flags: string[] = [];
  const warnings: Text[] = [];
  const pass = (flag: string, value?: string | number): boolean => {
    if (supported.includes(flag)) flags.push(`--${flag}${value === undefined ? '' : `=${value}`}`);
    return supported.includes(flag);
  };
  const warn = (field: keyof typeof SETTINGS, lacking: string): unknown =>
    warnings.push(withoutEffect(field, lacking));

  if (!pass(config.use_real_time ? 'rt' : 'no-rt')) warn('use_real_time', '--rt, --no-rt');
  // The clock would otherwise follow the host's, and no two runs would be the same.
  if (!config.use_real_time) pass('rtc-reset');
  if (config.seed !== null && !pass('seed', config.seed)) warn('seed', 'CONFIG_ENTROPY_GENERATOR');
  if (config.seed === 0) warnings.push({ en: 'Seed 0 acts as 1', zh: '种子 0 等同于 1' });
  if (config.stop_at_seconds !== null && !pass('stop_at', config.stop_at_seconds)) {
    warn('stop_at_seconds', '--stop_at');
  }
  pass('flash', '/emu/flash.bin');
  pass('eeprom', '/emu/eeprom.bin');
  if (config.coverage_enabled && !binary.coverage) warn('coverage_enabled', 'CONFIG_COVERAGE');
  if (config.asan_enabled && !binary.asan) warn('asan_enabled', 'CONFIG_ASAN');
  if (config.ubsan_enabled && !binary.ubsan) warn('ubsan_enabled', 'CONFIG_UBSAN');

  // A terminal drops what is not read in time, and what is unread at exit. A pipe drops nothing.
  // Under gdbserver, standard input and output carry the debugger's protocol.
  const debugged = config.debug_config.enabled;
  const mayUsePipe = !debugged && !config.separate_stdout && !claimedUarts.includes(0);
  const piped = mayUsePipe && pass('uart_stdinout');
  const env = {
    GCOV_PREFIX: `${config.coverage_enabled ? '/emu' : '/tmp'}/${COVERAGE_FOLDER}`,
    ASAN_OPTIONS: `color=never:detect_leaks=${config.asan_enabled && !debugged ? 1 : 0}`,
    UBSAN_OPTIONS: `color=never:print_stacktrace=${config.ubsan_enabled ? 1 : 0}`,
  };
  const readsStdin = piped || (!debugged && !supported.includes('uart_stdinout'));
  return { flags, env, readsStdin, warnings };
}
