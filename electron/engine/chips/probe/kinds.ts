import type { Text } from '../../base/problem';
import { Registry } from '../../base/registry';
import { cmsisDap } from './cmsis-dap';
import { jLink } from './jlink';
import type { ProbeKind } from './kind';
import { stLink } from './st-link';

export const probeKinds = new Registry<ProbeKind>([jLink, stLink, cmsisDap]);

/** Such as "a J-Link, ST-Link or CMSIS-DAP probe". */
export function anyUsbProbe(): Text {
  const titles = probeKinds.all.filter((kind) => 'find' in kind).map(({ title }) => title);
  const last = titles.pop();
  return {
    en: `a ${titles.join(', ')} or ${last} probe`,
    zh: `${titles.join('、')} 或 ${last} 调试器`,
  };
}
