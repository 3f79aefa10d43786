import type { PortInfo } from '../signals/link';
import { asProblem, type Text } from '../base/problem';
import { findingOf, verbatim, type Check, type Finding } from './check';
import type { Computer } from './computer';
import { installRulesCommand } from './udev';

/** Bridges that need a driver of their own, by vendor. */
const BRIDGES = [
  { name: 'CH340', vendor: 0x1a86, products: [0x7522, 0x7523], driver: 'CH341SER (wch.cn)' },
  { name: 'CH343/CH9102', vendor: 0x1a86, products: [0x55d3, 0x55d4], driver: 'CH343SER (wch.cn)' },
  { name: 'CP210x', vendor: 0x10c4, products: [0xea60, 0xea70], driver: 'CP210x VCP (silabs.com)' },
  { name: 'FTDI', vendor: 0x0403, products: [0x6001, 0x6015], driver: 'FTDI VCP (ftdichip.com)' },
  { name: 'PL2303', vendor: 0x067b, products: [0x2303], driver: 'PL2303 (prolific.com.tw)' },
];
const SERIAL_GROUPS = ['dialout', 'uucp', 'plugdev'];

function driverFix(computer: Computer, driver: string): Text {
  if (computer.platform !== 'linux') {
    return { en: `install the driver ${driver}`, zh: `请安装驱动 ${driver}` };
  }
  return {
    en: 'check `sudo dmesg` for this device; if brltty is using it and you have no braille display, uninstall brltty',
    zh: '请查看 `sudo dmesg` 中的相关信息；若被 brltty 占用且不使用盲文显示器，请卸载 brltty',
  };
}

/** A bridge that is on USB but has no port lacks its driver. */
async function checkDrivers(computer: Computer, ports: PortInfo[]): Promise<Check[]> {
  const devices = await computer.listUsbIds().catch(() => []);
  const hasPort = (vendor: number, product: number): boolean =>
    ports.some(
      ({ vendorId = '', productId = '' }) =>
        parseInt(vendorId, 16) === vendor && parseInt(productId, 16) === product,
    );
  return BRIDGES.filter(({ vendor, products }) =>
    devices.some(
      ({ vendorId, productId }) =>
        vendorId === vendor && products.includes(productId) && !hasPort(vendorId, productId),
    ),
  ).map(({ name, driver }) => ({
    id: `driver:${name}`,
    group: 'ports',
    title: verbatim(name),
    status: 'fault',
    detail: {
      en: 'It is connected to USB, but has no serial port',
      zh: '已接入 USB，但没有对应的串口',
    },
    fix: driverFix(computer, driver),
  }));
}

/** Opening a port can reset its board, so only the permissions are looked at. */
async function judgePort(computer: Computer, port: PortInfo): Promise<Finding> {
  const error = computer.platform === 'win32' ? undefined : await computer.accessError(port.path);
  if (error === undefined) {
    return { status: 'ok', detail: verbatim(port.bridge ?? port.manufacturer ?? 'USB') };
  }
  if (error === 'ENOENT') {
    return {
      status: 'fault',
      detail: {
        en: 'The system has this port, but its device file is missing',
        zh: '系统中有此串口，但设备文件不存在',
      },
      fix: {
        en: 'plug it in again; in a container, pass the device to the container',
        zh: '请重新插拔；如在容器中运行，请将该设备映射进来',
      },
    };
  }
  const detail = { en: 'Permission denied', zh: '没有访问权限' };
  const group = await computer.groupOf(port.path);
  if (group === undefined || !SERIAL_GROUPS.includes(group)) {
    const fix = {
      en: 'install the udev rules and plug it in again',
      zh: '请安装 udev 规则并重新插拔',
    };
    return { status: 'fault', detail, fix, command: installRulesCommand() };
  }
  return {
    status: 'fault',
    detail,
    fix: {
      en: `join the ${group} group, then log out and log in again`,
      zh: `请加入 ${group} 组，然后注销并重新登录`,
    },
    command: `sudo usermod -aG ${group} "$USER"`,
  };
}

export async function checkPorts(computer: Computer): Promise<Check[]> {
  const about = {
    id: 'ports',
    group: 'ports',
    title: { en: 'USB serial port', zh: 'USB 串口' },
  } as const;
  let ports: PortInfo[];
  try {
    ports = (await computer.listPorts()).filter(({ vendorId }) => vendorId !== undefined);
  } catch (error) {
    return [{ ...about, ...findingOf(asProblem(error)) }];
  }
  const checks = await checkDrivers(computer, ports);
  for (const port of ports) {
    const finding = await judgePort(computer, port);
    checks.push({
      id: `port:${port.path}`,
      group: 'ports',
      title: verbatim(port.path),
      ...finding,
    });
  }
  if (checks.length > 0) return checks;
  const detail = { en: 'None is connected', zh: '未连接' };
  const fix = {
    en: 'plug the board in with a USB data cable, not a charge-only cable',
    zh: '请用可传输数据的 USB 线连接开发板，不要用仅能充电的线',
  };
  return [{ ...about, status: 'note', detail, fix }];
}
