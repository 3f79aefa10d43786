import type { Command } from 'commander';
import { hex } from '../../api';
import type { Output } from '../../api/contract';
import { placeText } from '../inspecting';
import { worded } from '../language';
import { plainLines, printResult } from '../output';
import type { Session } from '../session';

function describe(result: Output<'symbols.lookup'>['results'][number]): string[] {
  if ('frames' in result) {
    return result.frames.map((frame, index) =>
      [
        index === 0 ? `${result.query}:` : worded({ en: '  inlined in', zh: '  内联于' }),
        frame.function ?? '?',
        placeText(frame),
      ].join(' '),
    );
  }
  const { query, address, size, type, bits } = result;
  const extent = bits
    ? worded({
        en: `${bits.width} bits from bit ${bits.offset}`,
        zh: `从第 ${bits.offset} 位起的 ${bits.width} 位`,
      })
    : `${size} B`;
  const place =
    address === null
      ? { en: 'behind a pointer', zh: '经指针访问' }
      : { en: `at ${hex(address)}`, zh: `位于 ${hex(address)}` };
  return [`${query}: ${type}, ${extent}, ${worded(place)}`];
}

export function addLookup(program: Command, { api }: Session): void {
  const command = program
    .command('lookup')
    .description("find a variable's address and type, or an address's function and line")
    .argument('<elf>', 'an ELF, a map or a build folder')
    .argument('<queries...>', 'an expression such as motor.speed[2], or an address such as 0x1a2c');
  command.action(async (path: string, queries: string[]) => {
    const found = await api.call('symbols.lookup', { elf: { path }, queries });
    await printResult(command, found, () => plainLines(found.results.flatMap(describe)));
  });
}
