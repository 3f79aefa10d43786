import type { Text } from '../../base/problem';
import { amount, both } from '../words';
import type { RunContext } from './context';

const SHOWN_CHARACTERS = 200;

export const GARBLED = both(
  'The received data is unreadable: check the baud rate',
  '收到的是乱码：请检查波特率',
);

export const NOT_RUNNING = both(
  'The firmware has crashed or is halted, so the values in its memory are not reliable',
  '固件已崩溃或被暂停，其内存中的数据不能作为依据',
);

export function lastLineWas(line: string): Text {
  const last = line.slice(0, SHOWN_CHARACTERS);
  return both(`The last line was: ${last}`, `最后一行是：${last}`);
}

/** Why `seconds` of waiting may have brought nothing, as far as the port can tell. */
export function whyUnheard({ monitor, bench }: RunContext, seconds: number): Text {
  if (bench.port.garbled) return GARBLED;
  const last = monitor.output.last()?.slice(0, SHOWN_CHARACTERS);
  if (last === undefined && monitor.output.echo.heard) {
    return both(
      'Only the echo of the sent data was received, and it does not count: check for a firmware hang, or TX wired to RX',
      '只收到了所发内容的回显，不能作为依据：请检查固件是否卡死，或 TX 与 RX 是否短接',
    );
  }
  if (last === undefined) {
    return both(
      'The board printed nothing: check its power, the UART wiring and the selected port',
      '开发板没有任何输出：请检查供电、串口接线以及所选串口',
    );
  }
  const silent = (performance.now() - monitor.heardAt) / 1000;
  if (silent < seconds / 2 || monitor.output.echo.prompted) return lastLineWas(last);
  const time = amount(Number(silent.toFixed(1)), 's');
  return both(
    `The board has been silent for ${time}: if that is longer than usual, check for a firmware hang, a loose wire or a power loss. Its last line was: ${last}`,
    `开发板已有 ${time} 没有输出：若比平时久，请检查固件是否卡死、接线是否松动、是否掉电。最后一行是：${last}`,
  );
}
