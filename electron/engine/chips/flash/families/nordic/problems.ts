import type { Range } from '../../../probe';
import { hex } from '../../../../base/text/format';
import { Problem, type Text } from '../../../../base/problem';
import { partLocked } from '../../problems';

export const APPROTECT = 'APPROTECT';

export const networkCoreLocked = (): Problem =>
  partLocked({ en: "The nRF5340's network core", zh: 'nRF5340 的网络核' }, APPROTECT);

export function stillLocked(chip: string): Problem {
  return new Problem('flash.still-locked', 'failed', {
    en: [
      `The ${chip} is still locked after erasing`,
      'power it off and on and try again; with ERASEPROTECT on, only its firmware can unlock it',
    ],
    zh: [
      `${chip} 擦除后仍处于锁定状态`,
      '请重新上电后再试；若已开启 ERASEPROTECT，则只能由其固件解锁',
    ],
  });
}

export function openValueLocks(revision: string): Problem {
  return new Problem('flash.would-lock', 'input', {
    en: [
      `The image sets APPROTECT to 0x5A, which unlocks newer chips but locks this one (revision ${revision})`,
      'build it without that UICR word; nothing was changed',
    ],
    zh: [
      `固件将 APPROTECT 设为 0x5A，该值可使新版芯片保持解锁，却会锁定这颗芯片（版本 ${revision}）`,
      '请去掉该 UICR 字后重新编译；芯片未被改动',
    ],
  });
}

export function imageHoldsKeys({ address, length }: Range): Problem {
  const [first, last] = [hex(address), hex(address + length - 1)];
  return new Problem('flash.key-slots', 'input', {
    en: [
      `The image writes to the key slots at ${first} to ${last}, which cannot be read back to verify`,
      "build it without them, and store the keys from the firmware or with Nordic's tools; nothing was changed",
    ],
    zh: [
      `固件要写入 ${first} 至 ${last} 的密钥槽，而密钥槽无法回读校验`,
      '请去掉这部分后重新编译，改由固件或 Nordic 的工具写入密钥；芯片未被改动',
    ],
  });
}

export const keySlotsLeftOut = (): Text => ({
  en: 'This image was read from a chip that contained keys. Keys cannot be read, so its key slots are not written',
  zh: '这些内容读自一颗存有密钥的芯片。密钥无法读出，因此不会写入其中的密钥槽',
});

export const networkCoreUnsaved = (): Text => ({
  en: 'The network core was locked, so Undo can restore only the application core',
  zh: '网络核此前处于锁定状态，因此撤销只能恢复应用核',
});
