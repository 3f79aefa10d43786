import { Problem } from '../../../base/problem';

export function notAllowed(kind: 'device' | 'bridge', name: string): Problem {
  return new Problem('simulator.not-allowed', 'input', {
    en: [
      `The server's administrator has not allowed sessions to use ${name}`,
      `start evb serve with --allow-${kind} ${name}`,
    ],
    zh: [`服务器管理员未允许会话使用 ${name}`, `请在启动 evb serve 时加上 --allow-${kind} ${name}`],
  });
}

export function fieldMissing(field: string, example: string): Problem {
  return new Problem('simulator.network-config', 'input', {
    en: [`These network options need a valid ${field}`, `set it, for example to ${example}`],
    zh: [`当前网络选项需要有效的 ${field}`, `请填写该项，例如 ${example}`],
  });
}

export function pastaAlone(): Problem {
  return new Problem('simulator.network-config', 'input', {
    en: [
      'pasta supports only one TAP interface, without a host interface or a bridge',
      'turn off either pasta or those options',
    ],
    zh: ['pasta 只能用于一个 TAP 接口，且不能与主机接口或网桥同时使用', '请关闭 pasta 或这些选项'],
  });
}

export function uartTaken(uart: number): Problem {
  return new Problem('simulator.network-config', 'input', {
    en: [
      `UART ${uart} cannot be used for both SLIP and Bluetooth`,
      'choose another UART for one of them',
    ],
    zh: [`UART ${uart} 不能同时用于 SLIP 和蓝牙`, '请为其中之一另选 UART'],
  });
}

export function badNetmask(netmask: string): Problem {
  return new Problem('simulator.network-config', 'input', {
    en: [`${netmask} is not a usable netmask`, 'use one from 255.0.0.0 to 255.255.255.252'],
    zh: [`${netmask} 不是可用的子网掩码`, '请使用 255.0.0.0 到 255.255.255.252 之间的掩码'],
  });
}

export function badAddress(address: string, subnet: string): Problem {
  return new Problem('simulator.network-config', 'input', {
    en: [
      `${address} is not a free host address in ${subnet}`,
      'give the program and its gateway two addresses in the same subnet, such as 192.0.2.1 and 192.0.2.2',
    ],
    zh: [
      `${address} 不是 ${subnet} 中可用的主机地址`,
      '请为程序和网关指定同一子网的两个地址，例如 192.0.2.1 和 192.0.2.2',
    ],
  });
}

export function subnetInUse(subnet: string, name: string): Problem {
  return new Problem('simulator.network-busy', 'failed', {
    en: [
      `${subnet} overlaps the network of ${name} on this computer`,
      'choose another ip_address, or join that network through a bridge',
    ],
    zh: [`${subnet} 与本机 ${name} 的网段重叠`, '请更换 ip_address，或通过网桥加入该网络'],
  });
}

export function interfaceExists(name: string): Problem {
  return new Problem('simulator.network-busy', 'failed', {
    en: [
      `This computer already has an interface named ${name}`,
      'choose another host_interface, or stop the session that uses it',
    ],
    zh: [`本机已有名为 ${name} 的网络接口`, '请更换 host_interface，或停止正在使用它的会话'],
  });
}

export function portTaken(port: number): Problem {
  return new Problem('simulator.network-busy', 'failed', {
    en: [
      `Port ${port} of this computer is in use or reserved`,
      'forward another host_port, above 1023',
    ],
    zh: [`本机端口 ${port} 已被占用或属于保留端口`, '请改用大于 1023 的其他 host_port'],
  });
}

export function needsLinux(feature: string): Problem {
  return new Problem('simulator.network-unavailable', 'failed', {
    en: [`${feature} works only on Linux`, 'turn it off, or run the session on a Linux computer'],
    zh: [`${feature} 只能在 Linux 上使用`, '请关闭该选项，或在 Linux 电脑上运行会话'],
  });
}

export function needsBubblewrap(feature: string): Problem {
  return new Problem('simulator.network-unavailable', 'input', {
    en: [
      `${feature} works only in the bubblewrap sandbox, on Linux`,
      'choose that sandbox, or use SLIP over a UART',
    ],
    zh: [`${feature} 只能在 Linux 的 bubblewrap 沙箱中使用`, '请选择该沙箱，或改用 UART 上的 SLIP'],
  });
}

export function needsNetAdmin(): Problem {
  return new Problem('simulator.network-unavailable', 'failed', {
    en: [
      'Creating a network interface on this computer needs administrator rights',
      'run evb serve as root, or use pasta, which does not need these rights',
    ],
    zh: [
      '在本机创建网络接口需要管理员权限',
      '请以 root 身份运行 evb serve，或改用无需权限的 pasta',
    ],
  });
}

export function helperMissing(name: string, debianPackage: string): Problem {
  return new Problem('simulator.network-unavailable', 'failed', {
    en: [
      `These network options need ${name}, which was not found`,
      `install it (sudo apt install ${debianPackage})`,
    ],
    zh: [`当前网络选项需要 ${name}，但未找到`, `请先安装（sudo apt install ${debianPackage}）`],
  });
}

export function helperFailed(what: string, detail: string): Problem {
  return new Problem('simulator.network-failed', 'failed', {
    en: [
      `The session's network could not be set up (${what}: ${detail})`,
      'check its interface names and addresses, and that this computer supports them',
    ],
    zh: [
      `无法建立会话的网络（${what}：${detail}）`,
      '请检查接口名称和地址，并确认本机支持这些功能',
    ],
  });
}

export function noTunDevice(): Problem {
  return new Problem('simulator.network-unavailable', 'failed', {
    en: [
      '/dev/net/tun is missing, or this user cannot access it',
      'run sudo modprobe tun, and sudo chmod 666 /dev/net/tun',
    ],
    zh: [
      '/dev/net/tun 不存在，或当前用户无权访问',
      '请运行 sudo modprobe tun 和 sudo chmod 666 /dev/net/tun',
    ],
  });
}

export function noBridge(name: string): Problem {
  return new Problem('simulator.network-unavailable', 'failed', {
    en: [
      `This computer has no bridge named ${name}`,
      `create it first (sudo ip link add ${name} up type bridge)`,
    ],
    zh: [`本机没有名为 ${name} 的网桥`, `请先创建（sudo ip link add ${name} up type bridge）`],
  });
}

export function noCan(): Problem {
  return new Problem('simulator.network-unavailable', 'failed', {
    en: [
      "This computer's kernel has no SocketCAN",
      'load it (sudo modprobe -a can_raw vcan vxcan), or remove the CAN devices',
    ],
    zh: [
      '本机内核不支持 SocketCAN',
      '请加载模块（sudo modprobe -a can_raw vcan vxcan），或移除 CAN 设备',
    ],
  });
}

export function noCanDevice(name: string): Problem {
  return new Problem('simulator.network-unavailable', 'failed', {
    en: [
      `This computer has no CAN interface named ${name}`,
      `attach the adapter, or create a virtual one (sudo ip link add ${name} up type vcan)`,
    ],
    zh: [
      `本机没有名为 ${name} 的 CAN 接口`,
      `请连接适配器，或创建虚拟接口（sudo ip link add ${name} up type vcan）`,
    ],
  });
}

export function noBluetooth(): Problem {
  return new Problem('simulator.network-unavailable', 'failed', {
    en: [
      "This computer's kernel has no Bluetooth support",
      'load it (sudo modprobe bluetooth), or connect to a controller by socket or UART',
    ],
    zh: [
      '本机内核未提供蓝牙功能',
      '请加载模块（sudo modprobe bluetooth），或通过套接字、UART 连接控制器',
    ],
  });
}

export function adapterRefused(name: string, code: string): Problem {
  return new Problem('simulator.network-unavailable', 'failed', {
    en: [
      `Cannot take over the Bluetooth adapter ${name} (${code})`,
      `check that it is attached, power it off (sudo btmgmt -i ${name} power off), and run as root`,
    ],
    zh: [
      `无法接管蓝牙适配器 ${name}（${code}）`,
      `请确认它已连接，将其关闭（sudo btmgmt -i ${name} power off），并以 root 身份运行`,
    ],
  });
}

export function controllerUnreachable(address: string, detail: string): Problem {
  return new Problem('simulator.network-unavailable', 'failed', {
    en: [
      `No Bluetooth controller answers at ${address} (${detail})`,
      'start it before the session',
    ],
    zh: [`${address} 上没有蓝牙控制器应答（${detail}）`, '请先启动控制器，再启动会话'],
  });
}

export function noCapture(): Problem {
  return new Problem('simulator.no-capture', 'input', {
    en: ['This session has captured no packets', 'turn on capturing (pcap_enabled), then start it'],
    zh: ['该会话还没有抓包数据', '请开启抓包（pcap_enabled）后再启动'],
  });
}
