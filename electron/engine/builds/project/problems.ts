import { Problem, type Text } from '../../base/problem';

export function notAFolder(path: string): Problem {
  return new Problem('project.not-a-folder', 'input', {
    en: [`${path} is not a folder`, 'specify the folder of an application or an SDK'],
    zh: [`${path} 不是文件夹`, '请指定应用或 SDK 所在的文件夹'],
  });
}

export function noApplication(folder: string): Problem {
  return new Problem('project.no-application', 'input', {
    en: [`${folder} is not an application`, 'specify a folder with CMakeLists.txt or board.yaml'],
    zh: [`${folder} 不是应用`, '请指定含有 CMakeLists.txt 或 board.yaml 的文件夹'],
  });
}

export function noSdk(folder: string): Problem {
  return new Problem('project.no-sdk', 'input', {
    en: [
      `${folder} contains no Zephyr SDK`,
      'specify the folder that contains .west, zephyr or 01_SDK',
    ],
    zh: [`${folder} 中没有 Zephyr SDK`, '请指定含有 .west、zephyr 或 01_SDK 的文件夹'],
  });
}

export function noBoard(): Problem {
  return new Problem('project.no-board', 'input', {
    en: ['No board is chosen', 'choose one, such as pan108xxb5_evb (with evb, add --board)'],
    zh: ['尚未选择开发板', '请选择开发板，例如 pan108xxb5_evb（命令行请加 --board）'],
  });
}

export function badBoard(name: string): Problem {
  return new Problem('project.bad-board', 'input', {
    en: [`"${name}" is not a valid board name`, 'use the west format, such as nrf52dk/nrf52832'],
    zh: [`“${name}”不是有效的开发板名称`, '请按 west 的写法填写，例如 nrf52dk/nrf52832'],
  });
}

export function openQuote(): Problem {
  return new Problem('project.open-quote', 'input', {
    en: ['The extra arguments have an unclosed quote', 'add the closing quote'],
    zh: ['附加参数中的引号没有闭合', '请补全引号'],
  });
}

export function foreignBuildFolder(folder: string): Problem {
  return new Problem('project.foreign-build-folder', 'input', {
    en: [
      `${folder} contains files that are not build output, and a clean rebuild would delete them`,
      'choose an empty build folder (with evb, add --build-dir)',
    ],
    zh: [
      `${folder} 中有不属于编译产物的文件，清理后重新编译会将其删除`,
      '请选择一个空的编译目录（命令行请加 --build-dir）',
    ],
  });
}

export function notBuilt(folder: string): Problem {
  return new Problem('project.not-built', 'input', {
    en: [`${folder} contains no build`, 'build first'],
    zh: [`${folder} 中没有编译产物`, '请先编译'],
  });
}

export function whichProgram(programs: string[]): Problem {
  return new Problem('project.which-program', 'input', {
    en: [
      `Cannot determine which program is the firmware. The build has ${programs.join(', ')}`,
      'choose one under Program (with evb, add --program)',
    ],
    zh: [
      `无法确定哪个程序是固件。编译产物有 ${programs.join('、')}`,
      '请在“程序”中选择一个（命令行请加 --program）',
    ],
  });
}

export function busy(folder: string): Problem {
  return new Problem('project.busy', 'failed', {
    en: [`A command is still running in ${folder}`, 'wait for it, or cancel it'],
    zh: [`${folder} 中仍有命令在运行`, '请等待其结束，或取消它'],
  });
}

export function badToolchain(path: string): Problem {
  return new Problem('project.bad-toolchain', 'input', {
    en: [
      `Cannot get a build environment from ${path}`,
      'choose a toolchain folder with a working environment.json, pyvenv.cfg or, on Windows, zephyr-env.bat',
    ],
    zh: [
      `无法从 ${path} 获得编译环境`,
      '请选择含有可用 environment.json 或 pyvenv.cfg（Windows 上也可以是 zephyr-env.bat）的工具链文件夹',
    ],
  });
}

export const WAYS_TO_GET = {
  west: {
    en: 'run "pip install west", or choose your SDK\'s toolchain folder',
    zh: '请运行“pip install west”，或选择 SDK 的工具链文件夹',
  },
  cmake: {
    en: "install it from cmake.org or your package manager, or choose your SDK's toolchain folder",
    zh: '请从 cmake.org 或软件包管理器安装，或选择 SDK 的工具链文件夹',
  },
  tan: {
    en: "install it as described in the ALP SDK's docs/cli.md, and put it on PATH",
    zh: '请按 ALP SDK 中 docs/cli.md 的说明安装，并将其加入 PATH',
  },
} satisfies Record<string, Text>;

export type Tool = keyof typeof WAYS_TO_GET;

export function toolMissing(tool: Tool): Problem {
  return new Problem('project.tool-missing', 'failed', {
    en: [`${tool} was not found`, WAYS_TO_GET[tool].en],
    zh: [`未找到 ${tool}`, WAYS_TO_GET[tool].zh],
  });
}
