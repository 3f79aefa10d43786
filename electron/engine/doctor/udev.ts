import { resourcePath } from '../base/files/paths';
import { verbatim, type Check } from './check';
import type { Computer } from './computer';

const NAME = '60-evb-bench.rules';
const FOLDERS = ['/etc/udev/rules.d', '/usr/lib/udev/rules.d', '/lib/udev/rules.d'];

/** An archive's unpacked files are the ones that a shell can reach. */
function shippedRules(): string {
  return resourcePath('udev', NAME).replace(/\.asar(?=\/)/, '.asar.unpacked');
}

/** The user's own shell opens the file, since root cannot read inside a mounted AppImage. */
export function installRulesCommand(): string {
  const source = `'${shippedRules().replaceAll("'", "'\\''")}'`;
  return `sudo tee ${FOLDERS[0]}/${NAME} < ${source} > /dev/null && sudo udevadm control --reload && sudo udevadm trigger`;
}

export async function checkUdev(computer: Computer): Promise<Check[]> {
  if (computer.platform !== 'linux') return [];
  const about = {
    id: 'udev',
    group: 'system',
    title: { en: 'udev rules', zh: 'udev 规则' },
  } as const;
  const command = installRulesCommand();
  const fix = {
    en: 'run this command, then plug the board in again',
    zh: '请运行以下命令，然后重新插拔开发板',
  };
  for (const path of FOLDERS.map((folder) => `${folder}/${NAME}`)) {
    const installed = await computer.readText(path);
    if (installed === undefined) continue;
    if (installed === (await computer.readText(shippedRules()))) {
      return [{ ...about, status: 'ok', detail: verbatim(path) }];
    }
    const detail = {
      en: `${path} differs from the rules included with this version`,
      zh: `${path} 与当前版本附带的不同`,
    };
    return [{ ...about, status: 'note', detail, fix, command }];
  }
  const detail = {
    en: 'Not installed, so a probe or a port may need root access',
    zh: '未安装，调试器或串口可能只有 root 才能使用',
  };
  return [{ ...about, status: 'warning', detail, fix, command }];
}
