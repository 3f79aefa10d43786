import { Problem, type Text } from '../base/problem';

const EXAMPLES = { Hz: '16MHz, 31.25k', s: '20ms, 1.5s', Ω: '1k, 4k7', F: '100nF, 1uF' };

export function unreadableQuantity(text: string, unit: keyof typeof EXAMPLES): Problem {
  return new Problem('toolbox.quantity', 'input', {
    en: [`"${text}" is not a positive value in ${unit}`, `write it like ${EXAMPLES[unit]}`],
    zh: [`“${text}”不是以 ${unit} 为单位的正数`, `格式如 ${EXAMPLES[unit]}`],
  });
}

/** A setting that cannot be had, with the nearest one that can. */
export function impossible(cause: Text, nearest: string | number | Text): Problem {
  const { en, zh } = typeof nearest === 'object' ? nearest : { en: nearest, zh: nearest };
  return new Problem('toolbox.impossible', 'input', {
    en: [cause.en, `the nearest valid value is ${en}`],
    zh: [cause.zh, `最接近的可用值是 ${zh}`],
  });
}

export function notANumber(what: Text, typed: string): Problem {
  return new Problem('toolbox.number', 'input', {
    en: [`${what.en} cannot be "${typed}"`, 'write a whole number'],
    zh: [`${what.zh}不能为“${typed}”`, '请填写整数'],
  });
}

export function missing(what: Text, example: string): Problem {
  return new Problem('toolbox.missing', 'input', {
    en: [`${what.en} is missing`, `specify one, such as ${example}`],
    zh: [`缺少${what.zh}`, `请填写，例如 ${example}`],
  });
}

export function notALogicExport(name: string, line?: number): Problem {
  return new Problem('toolbox.logic-csv', 'input', {
    en: [
      `${name}${line ? `, line ${line},` : ''} is not a valid logic analyser export`,
      'export CSV with increasing times (or a sample rate) and a column of 0 and 1',
    ],
    zh: [
      `${name}${line ? ` 第 ${line} 行` : ' '}不是逻辑分析仪导出的数据`,
      '请导出 CSV，其中含递增的时间（或采样率）和一列 0、1 电平',
    ],
  });
}

export function noSuchChannel(channel: string, known: string[]): Problem {
  return new Problem('toolbox.channel', 'input', {
    en: [`The export has no channel "${channel}"`, `choose one of ${known.join(', ')}`],
    zh: [`导出的数据中没有通道“${channel}”`, `请从 ${known.join('、')} 中选择`],
  });
}

export function noPress(name: string): Problem {
  return new Problem('toolbox.no-press', 'input', {
    en: [
      `${name} contains no complete button press`,
      'start recording with the button released, then click it a few times',
    ],
    zh: [`${name} 中没有完整的按键过程`, '请在松开按键时开始采集，然后点按几次'],
  });
}

export function bouncesLikePresses(name: string): Problem {
  return new Problem('toolbox.no-hold-time', 'input', {
    en: [
      `In ${name} a bounce is nearly as long as the shortest press or release, so no power-of-two count of this clock can separate them`,
      'record again with clearly separate presses, or enter the shortest press time',
    ],
    zh: [
      `${name} 中的抖动与最短的按下或松开时间相近，在此时钟下没有任何 2 的幂能区分两者`,
      '请重新采集清晰的按键过程，或直接填写最短按键时间',
    ],
  });
}

export function wouldOverwrite(paths: string[]): Problem {
  return new Problem('toolbox.exists', 'input', {
    en: [
      `Nothing was written, because these files already exist: ${paths.join(', ')}`,
      'choose another name or folder',
    ],
    zh: [`以下文件已存在，未写入任何内容：${paths.join('、')}`, '请换一个名称或文件夹'],
  });
}

export function unknownTimer(chip: string, known: string[]): Problem {
  return new Problem('toolbox.unknown-chip', 'input', {
    en: [`No timer is known for "${chip}"`, `choose one of ${known.join(', ')}`],
    zh: [`没有“${chip}”的定时器资料`, `请从 ${known.join(', ')} 中选择`],
  });
}
