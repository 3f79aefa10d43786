import { expect, test } from 'vitest';
import { onSmallDisk } from '../support/small-disk';

const FLASH = 'evb erase --all --yes --board pan1080xb --probe virtual';

test.for([
  ['full', 'fill', /disk that contains the data folder .* is full: free some space/],
  ['read-only', 'freeze', /cannot be written, because its disk is read-only/],
] as const)('a %s data folder is named by a command and by Doctor', ([, spoil, cause], context) => {
  const { stdout, stderr } = onSmallDisk(
    context,
    `export EVB_HOME="$DISK/home"; evb history > /dev/null 2>&1; ${spoil}
     ${FLASH}; echo $?
     evb doctor --json --report report.zip 2> /dev/null; echo $?`,
  );
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/move the file/);
  const [erased, doctor, examined] = stdout.split('\n');
  expect([erased, examined]).toEqual(['1', '1']);
  const faults = JSON.parse(doctor).checks.filter(
    ({ group, status }) => group === 'system' && status === 'fault',
  );
  expect(faults.map(({ detail, fix }) => `${detail.en}: ${fix.en}`)).toEqual([
    expect.stringMatching(cause),
  ]);
});
