import { Problem } from '../../../base/problem';

export function stLinkTooOld(name: string, version: string, needed: string): Problem {
  return new Problem('probe.old-firmware', 'failed', {
    en: [
      `${name} has firmware ${version}, and this needs ${needed} or newer`,
      "update it with ST's STLinkUpgrade (STSW-LINK007)",
    ],
    zh: [
      `${name} 的固件版本为 ${version}，此操作需要 ${needed} 或更新版本`,
      '请用 ST 的 STLinkUpgrade（STSW-LINK007）升级',
    ],
  });
}

export function stLinkConfused(name: string): Problem {
  return new Problem('probe.not-a-probe', 'failed', {
    en: [`${name} does not follow the ST-Link protocol`, 'unplug it and plug it in again'],
    zh: [`${name} 的应答不符合 ST-Link 协议`, '请重新插拔调试器'],
  });
}

export function stLinkHasNoDriver(name: string): Problem {
  return new Problem('probe.no-driver', 'failed', {
    en: [`${name} has no driver`, "install ST's USB driver (STSW-LINK009), then plug it in again"],
    zh: [`${name} 未安装驱动`, '请安装 ST 的 USB 驱动（STSW-LINK009），然后重新插拔'],
  });
}
