import { Problem } from '../../base/problem';
import { FILES } from './recording/recording-format';

export function recordingExists(folder: string): Problem {
  return new Problem('recording.exists', 'input', {
    en: [`${folder} already contains a recording`, 'record into another folder'],
    zh: [`${folder} 中已有记录数据`, '请换一个文件夹'],
  });
}

export function notAFolder(path: string): Problem {
  return new Problem('recording.not-a-folder', 'input', {
    en: [`${path} is a file, but a recording needs a folder`, 'specify a new or empty folder'],
    zh: [`${path} 是文件，而记录需要文件夹`, '请指定新的或空的文件夹'],
  });
}

export function notARecording(folder: string): Problem {
  return new Problem('recording.invalid', 'input', {
    en: [
      `${folder} has no readable recording.json`,
      'name a folder that evb monitor --record wrote',
    ],
    zh: [`${folder} 中没有可读的 recording.json`, '请指定 evb monitor --record 生成的文件夹'],
  });
}

export function recordingIsNoLog(folder: string): Problem {
  return new Problem('log.is-recording', 'input', {
    en: [`${folder} is a recording, not a log`, 'read its values with "evb export --format csv"'],
    zh: [`${folder} 是记录数据，不是日志`, '请用“evb export --format csv”读取其中的数值'],
  });
}

export function recordingTooNew(folder: string, format: number): Problem {
  return new Problem('recording.too-new', 'input', {
    en: [`${folder} was recorded by a newer version (format ${format})`, 'update EVB Bench'],
    zh: [`${folder} 由更新的版本记录（格式 ${format}）`, '请升级 EVB Bench'],
  });
}

export function diskTooSlow(folder: string): Problem {
  return new Problem('recording.too-slow', 'failed', {
    en: [`Recording stopped because the disk of ${folder} is too slow`, 'use a local disk'],
    zh: [`${folder} 所在磁盘写入太慢，记录已停止`, '请改用本地磁盘'],
  });
}

export function noSuchCapture(id: string): Problem {
  return new Problem('capture.missing', 'input', {
    en: [`There is no capture ${id}`, 'choose one from the Captures view'],
    zh: [`找不到记录 ${id}`, '请在“记录”页面中选择'],
  });
}

export function captureClosed(): Problem {
  return new Problem('capture.closed', 'failed', {
    en: ['The capture has been deleted or decoded again', 'try again'],
    zh: ['该记录已被删除或重新解码', '请重试'],
  });
}

export function stillRecording(name: string): Problem {
  return new Problem('capture.live', 'input', {
    en: [`${name} is still being captured`, 'finish its recording first'],
    zh: [`${name} 仍在采集中`, '请先结束记录'],
  });
}

export function notALog(name: string): Problem {
  return new Problem('log.invalid', 'input', {
    en: [
      `${name} is not a log`,
      'choose a text file that a terminal saved; unpack an archive first',
    ],
    zh: [`${name} 不是日志文件`, '请选择串口终端保存的文本文件；压缩包请先解压'],
  });
}

export function emptyLog(name: string): Problem {
  return new Problem('log.empty', 'input', {
    en: [
      `${name} is empty`,
      'stop logging in the terminal so that it writes the file, then open it again',
    ],
    zh: [`${name} 是空文件`, '请先在终端中停止记录，待其写入文件后再打开'],
  });
}

export function noFunctions(file: string): Problem {
  return new Problem('symbols.none', 'input', {
    en: [
      `${file} has no function symbols`,
      'choose the ELF before it was stripped, such as zephyr.elf',
    ],
    zh: [`${file} 中没有函数符号`, '请选择未去除符号的 ELF，例如 zephyr.elf'],
  });
}

export function noSuchSeries(name: string, known: string[]): Problem {
  return new Problem('series.missing', 'input', {
    en: [
      `The capture has no series ${name}`,
      known.length > 0 ? `choose from ${known.join(', ')}` : 'export its lines instead',
    ],
    zh: [
      `该记录中没有序列 ${name}`,
      known.length > 0 ? `可选：${known.join('、')}` : '请改为导出文本行',
    ],
  });
}

export function noText(): Problem {
  return new Problem('capture.no-text', 'input', {
    en: ['The capture contains only values, no text', 'export its values, as csv or jsonl'],
    zh: ['该记录只有数值，没有文本', '请以 csv 或 jsonl 格式导出数值'],
  });
}

export function tooManySeries(most: number): Problem {
  return new Problem('source.too-many-series', 'input', {
    en: [`One source can have at most ${most} series`, 'choose fewer'],
    zh: [`一个数据源最多提供 ${most} 个序列`, '请减少所选的序列'],
  });
}

export function badSeriesList(path: string, line: number): Problem {
  return new Problem('recording.invalid', 'input', {
    en: [
      `Line ${line} of ${path} does not define a new series and its unit`,
      'copy the whole folder again',
    ],
    zh: [`${path} 第 ${line} 行不是新序列的名称和单位`, '请重新复制整个文件夹'],
  });
}

export function backwardRange(): Problem {
  return new Problem('range.backwards', 'input', {
    en: ['The range ends before it starts', 'specify the earlier time first'],
    zh: ['时间范围的终点早于起点', '请先填写较早的时间'],
  });
}

export function exportOverRecording(path: string): Problem {
  return new Problem('export.over-recording', 'input', {
    en: [`${path} is part of a recording`, 'export to another file'],
    zh: [`${path} 是记录数据的一部分`, '请导出到其他文件'],
  });
}

export function recordingDeleted(folder: string): Problem {
  return new Problem('recording.deleted', 'failed', {
    en: [
      `The recording in ${folder} was deleted or moved during recording`,
      'record again, and do not change the folder until recording ends',
    ],
    zh: [`${folder} 中的数据在记录期间被删除或移走`, '请重新记录，结束前不要改动该文件夹'],
  });
}

export function recordingIncomplete(folder: string, name: string): Problem {
  const isIndex = name === FILES.index;
  return new Problem('file.missing', 'input', {
    en: [
      `The recording in ${folder} is missing ${name}${isIndex ? ' (the time index)' : ''}`,
      `copy the whole folder again${isIndex ? `, or open a copy of ${FILES.received} from another folder as a log` : ''}`,
    ],
    zh: [
      `${folder} 中的记录缺少 ${name}${isIndex ? '（时间索引）' : ''}`,
      `请重新复制整个文件夹${isIndex ? `，或将 ${FILES.received} 复制到别处后作为日志打开` : ''}`,
    ],
  });
}

export function recordingCutShort(folder: string, name: string, seconds: number): Problem {
  const time = seconds.toFixed(1);
  return new Problem('recording.cut-short', 'failed', {
    en: [
      `${name} in ${folder} is truncated at ${time} s, so the export is incomplete`,
      'copy the whole folder again; if a power failure caused this, the rest is lost',
    ],
    zh: [
      `${folder} 中的 ${name} 在 ${time} 秒处被截断，导出的内容不完整`,
      '请重新复制整个文件夹；若是断电所致，其余内容已丢失',
    ],
  });
}

export function cacheDamaged(): Problem {
  return new Problem('capture.cache-damaged', 'failed', {
    en: [
      "The capture's cache in the data folder is damaged",
      'try again (a saved capture is decoded again); if it happens again, check the disk',
    ],
    zh: ['数据文件夹中的缓存已损坏', '请重试（已保存的记录会重新解码）；如再次出现，请检查磁盘'],
  });
}

const MAKE_ROOM = {
  en: 'free some space there, or set EVB_HOME to a writable folder',
  zh: '请释放其所在磁盘的空间，或将 EVB_HOME 设为可写的文件夹',
};

export function partNotKept(): Problem {
  return new Problem('capture.disk-full', 'failed', {
    en: [
      'The export would be incomplete because the data folder is full or read-only and could not store the decoded capture',
      MAKE_ROOM.en,
    ],
    zh: ['数据文件夹已满或只读，无法存放解码后的记录，导出将不完整', MAKE_ROOM.zh],
  });
}

export function backlogLost(): Problem {
  return new Problem('output.disk-full', 'failed', {
    en: [
      'The output is incomplete because the program that reads it is too slow and the data folder is full or read-only',
      MAKE_ROOM.en,
    ],
    zh: ['读取输出的程序跟不上，而数据文件夹已满或只读，输出不完整', MAKE_ROOM.zh],
  });
}
