import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { savedPlan, savedYaml, verified } from '../support/plans';
import { scratchFolder } from '../support/scratch';
import { servedBoard } from '../support/served-board';
import { race, report, secondsFor } from './report';

const BYTES = 128 * 1024;
/** A vector table, then sleep. */
const START = Buffer.from(Uint32Array.of(0x20001000, 9, 0xe7fdbf30).buffer);

test('eight virtual nRF52s flash at once, beside one', async () => {
  const boards = await Promise.all(
    Array.from({ length: 8 }, () =>
      servedBoard('nrf52dk', '--firmware', 'blank', '--latency-ms', '1'),
    ),
  );
  const image = join(scratchFolder(), 'image.bin');
  const plan = savedPlan([`{ flash: ${JSON.stringify(image)}, address: 0 }`]);
  const flash = (count: number) => () => {
    const benches = boards.slice(0, count).map(({ probe }) => ({ probe }));
    const file = savedYaml(`station: 1\nboard: nrf52dk\nbenches: ${JSON.stringify(benches)}`);
    writeFileSync(image, Buffer.concat([START, randomBytes(BYTES - START.length)]));
    return secondsFor(async () =>
      expect(await verified(plan, '--station', file)).toMatchObject({ verdict: 'pass' }),
    );
  };
  await flash(8)();
  const { one, eight } = await race({ one: flash(1), eight: flash(8) });
  const figures = `${eight.toFixed(2)} s against ${one.toFixed(2)} s, ${(eight / one).toFixed(2)} times`;
  report('a station of eight, 128 KB each', figures, 'at most 1.5 times', eight / one <= 1.5);
});
