import { Problem } from '../../../base/problem';

export function noCoverageData(): Problem {
  return new Problem('simulator.coverage-missing', 'input', {
    en: [
      'The session has no coverage data',
      'build with CONFIG_COVERAGE=y, turn on coverage (coverage_enabled), then start and stop the session',
    ],
    zh: [
      '该会话没有覆盖率数据',
      '请用 CONFIG_COVERAGE=y 编译，开启覆盖率（coverage_enabled），再启动并停止会话',
    ],
  });
}

export function noMatchingNotes(): Problem {
  return new Problem('simulator.notes-needed', 'input', {
    en: [
      'Line coverage needs the .gcno files from the same build',
      'provide these files, a .tar.gz of them, or the build folder',
    ],
    zh: [
      '统计行覆盖率需要本次编译生成的 .gcno 文件',
      '请提供这些文件、其 .tar.gz 压缩包或编译目录',
    ],
  });
}

export function notNotes(name: string): Problem {
  return new Problem('simulator.not-notes', 'input', {
    en: [`${name} is not a .gcno file or a complete .tar.gz`, 'choose it from the build folder'],
    zh: [`${name} 既不是 .gcno 文件，也不是完整的 .tar.gz`, '请从编译目录中选择'],
  });
}

export function gcovFailed(detail: string): Problem {
  return new Problem('simulator.gcov-conflict', 'failed', {
    en: [
      `gcov could not read the coverage data (${detail})`,
      'download the archive and use the gcov of the compiler that built the program',
    ],
    zh: [
      `gcov 无法读取覆盖率数据（${detail}）`,
      '请下载压缩包，并使用编译该程序的编译器自带的 gcov',
    ],
  });
}
