import { Problem, type Text } from '../../../base/problem';
import type { SandboxKind } from './sandbox';

const UNAVAILABLE = 'simulator.sandbox-unavailable';

const INSTALL: Record<SandboxKind, Text> = {
  bubblewrap: {
    en: 'install bubblewrap 0.8 or later (sudo apt install bubblewrap)',
    zh: '请安装 bubblewrap 0.8 或更高版本（sudo apt install bubblewrap）',
  },
  runsc: {
    en: 'install gVisor (sudo apt install runsc)',
    zh: '请安装 gVisor（sudo apt install runsc）',
  },
  docker: {
    en: 'install Docker Desktop or Docker Engine',
    zh: '请安装 Docker Desktop 或 Docker Engine',
  },
};

export function notInstalled(kind: SandboxKind): Problem {
  return new Problem(UNAVAILABLE, 'failed', {
    en: [`Programs run only in a sandbox, and ${kind} was not found`, INSTALL[kind].en],
    zh: [`程序只能在沙箱中运行，但未找到 ${kind}`, INSTALL[kind].zh],
  });
}

export function needsLinux(kind: SandboxKind): Problem {
  return new Problem(UNAVAILABLE, 'failed', {
    en: [`${kind} runs only on Linux`, 'choose the docker sandbox'],
    zh: [`${kind} 只能在 Linux 上运行`, '请选择 docker 沙箱'],
  });
}

export function sandboxBroken(kind: SandboxKind, detail: string): Problem {
  return new Problem(UNAVAILABLE, 'failed', {
    en: [
      `${kind} cannot create a sandbox on this computer (${detail})`,
      'allow unprivileged user namespaces, or choose another sandbox',
    ],
    zh: [`${kind} 无法在本机创建沙箱（${detail}）`, '请允许非特权用户命名空间，或选择其他沙箱'],
  });
}

export function noDockerEngine(): Problem {
  return new Problem(UNAVAILABLE, 'failed', {
    en: [
      'No response from a Docker engine for Linux containers',
      'start Docker, and check that "docker info" works for your user',
    ],
    zh: ['没有可运行 Linux 容器的 Docker 引擎', '请启动 Docker，并确认当前用户能运行 docker info'],
  });
}

export function imageNotBuilt(detail: string): Problem {
  return new Problem(UNAVAILABLE, 'failed', {
    en: [
      `Docker could not build the simulator's image (${detail})`,
      'connect to the internet once, or specify an image in EVB_SIMULATOR_IMAGE',
    ],
    zh: [
      `Docker 无法构建模拟器镜像（${detail}）`,
      '请联网后重试，或用 EVB_SIMULATOR_IMAGE 指定镜像',
    ],
  });
}
