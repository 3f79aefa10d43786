import { basename } from 'node:path';
import { Problem } from '../../base/problem';

export function noMemoryTable(name: string): Problem {
  return new Problem('footprint.no-table', 'input', {
    en: [
      `${name} has no "Memory region" table`,
      'use the log of a build that reached the link step; outside Zephyr, link with -Wl,--print-memory-usage',
    ],
    zh: [
      `${name} 中没有“Memory region”表`,
      '请使用完成了链接的编译日志；非 Zephyr 工程需加上链接选项 -Wl,--print-memory-usage',
    ],
  });
}

export function nothingWasLinked(name: string): Problem {
  return new Problem('footprint.no-table', 'input', {
    en: [
      `${name} has no "Memory region" table, because the build was already up to date`,
      'do a clean rebuild, and use that log',
    ],
    zh: [
      `${name} 中没有“Memory region”表，因为这次编译无需重新链接`,
      '请清理后重新编译，并使用新的日志',
    ],
  });
}

export function notABuildLog(name: string): Problem {
  return new Problem('footprint.not-a-log', 'input', {
    en: [`${name} is not a text file`, 'use the build\'s log, with its "Memory region" table'],
    zh: [`${name} 不是文本文件`, '请使用含有“Memory region”表的编译日志'],
  });
}

export function brokenTable(name: string, line: number): Problem {
  return new Problem('footprint.broken-table', 'input', {
    en: [
      `The "Memory region" table in ${name} is incomplete or damaged at line ${line}`,
      'copy the whole table again',
    ],
    zh: [`${name} 中的“Memory region”表在第 ${line} 行不完整或已损坏`, '请重新复制完整的表格'],
  });
}

export function tooManyRows(name: string, limit: number): Problem {
  return new Problem('footprint.too-many-rows', 'input', {
    en: [`${name} has more than ${limit} lines about memory regions`, 'use the log of one build'],
    zh: [`${name} 中有关存储区域的内容超过 ${limit} 行`, '请只使用一次编译的日志'],
  });
}

export function emptyFile(name: string): Problem {
  return new Problem('footprint.empty', 'input', {
    en: [`${name} is empty`, 'build again, and wait for the linker to finish'],
    zh: [`${name} 是空文件`, '请重新编译，并等待链接完成'],
  });
}

export function onlyAnImage(name: string): Problem {
  return new Problem('footprint.only-an-image', 'input', {
    en: [
      `${name} is a flash image, which has no information about RAM or regions`,
      'use the build folder, or its ELF or map',
    ],
    zh: [
      `${name} 是烧录镜像，不含 RAM 和存储区域的信息`,
      '请使用编译目录，或其中的 ELF 或 map 文件',
    ],
  });
}

export function nothingToMeasure(folder: string): Problem {
  return new Problem('footprint.no-build', 'input', {
    en: [
      `${folder} contains no map or ELF of an application`,
      'build it first, or choose its build folder',
    ],
    zh: [`${folder} 中没有应用程序的 map 或 ELF 文件`, '请先编译，或选择它的编译目录'],
  });
}

export function foreignMap(name: string, linker: string | undefined): Problem {
  return new Problem('footprint.foreign-map', 'input', {
    en: [
      linker
        ? `${name} was written by ${linker}, and its map format is not supported`
        : `${name} is not a GNU ld, lld, armlink or IAR ILINK map file`,
      'use the ELF file',
    ],
    zh: [
      linker
        ? `${name} 由 ${linker} 生成，不支持这种 map 文件`
        : `${name} 不是 GNU ld、lld、armlink 或 IAR ILINK 的 map 文件`,
      '请使用 ELF 文件',
    ],
  });
}

export function noMemoryMap(name: string): Problem {
  return new Problem('footprint.no-regions', 'input', {
    en: [
      `${name} has no section addresses, so the link may have failed`,
      'use the complete map of a successful link; in Keil, enable Memory Map under Listing',
    ],
    zh: [
      `${name} 中没有各段的存放位置，链接可能已失败`,
      '请使用链接成功后的完整 map 文件；在 Keil 中需勾选 Listing 下的 Memory Map',
    ],
  });
}

export function failedLink(name: string, error?: string): Problem {
  return new Problem('footprint.failed-link', 'input', {
    en: [
      `${name} is from a failed link, so its sizes are incomplete${error ? ` (${error})` : ''}`,
      'fix the link error; if sections do not fit, enlarge the region for one build to see what uses the space',
    ],
    zh: [
      `${name} 来自失败的链接，其中的大小不完整${error ? `（${error}）` : ''}`,
      '请先解决链接错误；若是空间不足，可临时加大该区域再编译一次，以查看占用明细',
    ],
  });
}

export function mapCutShort(name: string): Problem {
  return new Problem('footprint.truncated-map', 'input', {
    en: [
      `${name} is truncated: it ends before the linker's last lines`,
      'build again, or copy the whole file',
    ],
    zh: [`${name} 不完整：缺少链接器最后输出的内容`, '请重新编译，或复制完整的文件'],
  });
}

export function brokenMap(name: string, line: number): Problem {
  return new Problem('footprint.broken-map', 'input', {
    en: [`${name} is damaged at line ${line}`, 'build again, or copy the file again'],
    zh: [`${name} 的第 ${line} 行已损坏`, '请重新编译，或重新复制该文件'],
  });
}

export function tooManyRegions(name: string, limit: number): Problem {
  return new Problem('footprint.too-many-regions', 'input', {
    en: [`${name} declares more than ${limit} memory regions`, 'check that it is the right file'],
    zh: [`${name} 声明的存储区域超过 ${limit} 个`, '请确认所选文件是否正确'],
  });
}

export function noRegions(name: string): Problem {
  return new Problem('footprint.no-regions', 'input', {
    en: [
      `${name} declares no memory regions`,
      'use a build for a board, whose linker script has a MEMORY block',
    ],
    zh: [`${name} 没有声明存储区域`, '请使用面向开发板的编译结果，其链接脚本应含有 MEMORY 块'],
  });
}

export function noSections(name: string): Problem {
  return new Problem('footprint.no-sections', 'input', {
    en: [`${name} has no sections that use memory`, 'use the output of a completed link'],
    zh: [`${name} 中没有任何占用存储器的段`, '请使用完成了链接的输出文件'],
  });
}

export function differentLinks(map: string, elf: string): Problem {
  const [mapName, elfName] = [basename(map), basename(elf)];
  return new Problem('footprint.different-links', 'input', {
    en: [`${mapName} and ${elfName} come from different builds`, 'build again'],
    zh: [`${mapName} 与 ${elfName} 来自不同的编译`, '请重新编译'],
  });
}

export function badBudget(text: string): Problem {
  return new Problem('budget.malformed', 'input', {
    en: [
      `"${text}" is not a valid budget`,
      'write it like FLASH=90%, RAM=48K or mcuboot/FLASH=40000',
    ],
    zh: [`“${text}”不是有效的预算`, '请按 FLASH=90%、RAM=48K 或 mcuboot/FLASH=40000 的格式填写'],
  });
}

export function badLimit(target: string, limit: string): Problem {
  return new Problem('budget.malformed', 'input', {
    en: [
      `"${limit}" is not a valid budget for ${target}`,
      'enter a size in bytes or a percentage up to 100, such as 40000, 48K or 90%',
    ],
    zh: [
      `“${limit}”不是 ${target} 的有效预算`,
      '请填写字节数或不超过 100 的百分比，如 40000、48K 或 90%',
    ],
  });
}

export function shareOfUnknownSize(region: string, limit: string): Problem {
  return new Problem('budget.unknown-size', 'input', {
    en: [
      `The size of ${region} is unknown, so a budget of ${limit} cannot be checked`,
      'specify the budget in bytes, such as 48K; for an ELF or an lld map, you can specify its board instead',
    ],
    zh: [
      `${region} 的大小未知，无法检查 ${limit} 的预算`,
      '请以字节数填写预算，如 48K；对于 ELF 或 lld 的 map 文件，也可以指定对应的开发板',
    ],
  });
}

export function unknownBudgetRegion(target: string, known: string[], file?: string): Problem {
  return new Problem('budget.unknown-region', 'input', {
    en: [
      `${file ?? 'There'} ${file ? 'has' : 'is'} a budget for ${target}, but this build has no such region`,
      `use one of ${known.join(', ')}`,
    ],
    zh: [
      `${file ? `${file} ` : ''}为 ${target} 设置了预算，但本次编译没有该区域`,
      `请从 ${known.join('、')} 中选择`,
    ],
  });
}

export function badBudgetFile(path: string, detail: string): Problem {
  return new Problem('budget.bad-file', 'input', {
    en: [
      `${path} is not a valid budget file (${detail})`,
      'start it with "budgets: 1", and list entries like "FLASH: 90%" under "limits:"',
    ],
    zh: [
      `${path} 不是有效的预算文件（${detail}）`,
      '首行应为“budgets: 1”，并在“limits:”下按“FLASH: 90%”的格式列出各项',
    ],
  });
}

export function budgetFileTooNew(path: string): Problem {
  return new Problem('budget.too-new', 'input', {
    en: [`${path} was written by a newer EVB Bench`, 'update EVB Bench'],
    zh: [`${path} 由更新版本的 EVB Bench 写入`, '请升级 EVB Bench'],
  });
}

export function buildNotKept(): Problem {
  return new Problem('footprint.not-kept', 'input', {
    en: ["That build is no longer in this project's history", 'compare with another build'],
    zh: ['该次编译已不在此工程的历史中', '请选择其他编译进行对比'],
  });
}
