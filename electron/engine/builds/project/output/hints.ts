import type { Text } from '../../../base/problem';
import { WAYS_TO_GET } from '../problems';

type Hint = [pattern: RegExp, explain: (name: string) => Text];

const FOR_WARNINGS: Hint[] = [
  [
    /has unknown vendor prefix '([^']+)'/,
    (vendor) => ({
      en: `This warning is harmless. To remove it, add a line with "${vendor}", a tab and the vendor's name to dts/bindings/vendor-prefixes.txt`,
      zh: `此警告不影响使用。在 dts/bindings/vendor-prefixes.txt 中加入一行“${vendor}”、制表符和厂商名称即可消除`,
    }),
  ],
  [
    /^attempt to assign the value .* to the undefined symbol (\w+)/,
    (name) => ({
      en: `This SDK has no option CONFIG_${name}: check its spelling, and that the module which defines it is in the workspace`,
      zh: `此 SDK 中没有 CONFIG_${name} 这个选项：请检查拼写，并确认定义它的模块已在工作区中`,
    }),
  ],
];

const FOR_ERRORS: Hint[] = [
  [
    /has unknown vendor prefix '([^']+)'/,
    (vendor) => ({
      en: `Add a line with "${vendor}", a tab and the vendor's name to dts/bindings/vendor-prefixes.txt`,
      zh: `请在 dts/bindings/vendor-prefixes.txt 中加入一行“${vendor}”、制表符和厂商名称`,
    }),
  ],
  [
    /^west: unknown command "([\w-]+)"|^argument <command>: invalid choice: '([\w-]+)'/,
    (command) => ({
      en: `"west ${command}" comes with the SDK, but is missing from this workspace: run "west update" there, or choose the SDK folder`,
      zh: `“west ${command}”由 SDK 提供，但此工作区中没有：请在其中运行“west update”，或选择 SDK 文件夹`,
    }),
  ],
  [
    /^CMake is not installed or cannot be found/,
    () => ({
      en: `CMake is missing: ${WAYS_TO_GET.cmake.en}`,
      zh: `缺少 CMake：${WAYS_TO_GET.cmake.zh}`,
    }),
  ],
  [
    /unable to find a build program corresponding to "Ninja/,
    () => ({
      en: 'Ninja is missing: install it from ninja-build.org or your package manager',
      zh: '缺少 Ninja：请从 ninja-build.org 或软件包管理器安装',
    }),
  ],
  [
    /unable to find a build program corresponding to "\w+ Makefiles/,
    () => ({
      en: 'Make is missing: install it with your package manager, or install Ninja',
      zh: '缺少 Make：请用软件包管理器安装，或改为安装 Ninja',
    }),
  ],
  [
    /provided by "Zephyr-sdk"|for package "Zephyr-sdk" that is compatible/,
    () => ({
      en: "The required version of the Zephyr SDK was not found: install it, choose your SDK's toolchain folder, or specify another compiler in ZEPHYR_TOOLCHAIN_VARIANT",
      zh: '未找到所需版本的 Zephyr SDK：请安装它、选择 SDK 的工具链文件夹，或用 ZEPHYR_TOOLCHAIN_VARIANT 指定其他编译器',
    }),
  ],
  [
    /^The CMAKE_(?:C|CXX|ASM)_COMPILER: .* is not a full path|^C compiler .* not found|^No CMAKE_(?:C|CXX|ASM)_COMPILER could/,
    () => ({
      en: "The compiler is missing: install the Zephyr SDK or Arm's GNU toolchain, or choose your SDK's toolchain folder",
      zh: '缺少编译器：请安装 Zephyr SDK 或 Arm GNU 工具链，或选择 SDK 的工具链文件夹',
    }),
  ],
  [
    /provided by "Zephyr"/,
    () => ({
      en: 'Zephyr was not found: choose the SDK folder, or set ZEPHYR_BASE',
      zh: '未找到 Zephyr：请选择 SDK 文件夹，或设置 ZEPHYR_BASE',
    }),
  ],
  [
    /^No board named '([^']+)'/,
    (board) => ({
      en: `This SDK has no board "${board}": check its spelling, or choose the SDK that defines it`,
      zh: `此 SDK 中没有开发板“${board}”：请检查拼写，或选择定义了它的 SDK`,
    }),
  ],
  [
    /\b(?:ModuleNotFound|Import)Error: No module named '([\w.]+)'/,
    (name) => ({
      en: `Python module ${name} is missing: install it. For the modules that Zephyr needs, run "pip install -r zephyr/scripts/requirements.txt" in the SDK`,
      zh: `Python 缺少 ${name}：请安装它。Zephyr 所需的模块可在 SDK 中运行“pip install -r zephyr/scripts/requirements.txt”安装`,
    }),
  ],
  [
    /^required program (\S+) not found/,
    (name) => ({
      en: `Install ${name} from its vendor and put it on PATH, or use EVB Bench's own flasher, which needs no other tool`,
      zh: `请从厂商处安装 ${name} 并加入 PATH，或改用 EVB Bench 自带的烧录功能（无需其他工具）`,
    }),
  ],
];

/**
 * What a tool's error or warning means, where the tool does not say what to do. The same words in
 * a status line, or in a warning about something optional, mean nothing.
 */
export function hintFor(severity: 'error' | 'warning', message: string): Text | undefined {
  for (const [pattern, explain] of severity === 'error' ? FOR_ERRORS : FOR_WARNINGS) {
    const found = pattern.exec(message);
    if (found) return explain(found.slice(1).find(Boolean) ?? '');
  }
  return undefined;
}
