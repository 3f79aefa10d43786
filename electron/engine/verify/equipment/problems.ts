import { Problem } from '../../base/problem';

export function unusedEquipment(role: string): Problem {
  return new Problem('verify.unused-equipment', 'input', {
    en: [`This plan uses no ${role}`, `leave out --equipment ${role}=…`],
    zh: [`此计划不使用 ${role}`, `请去掉 --equipment ${role}=…`],
  });
}

export function readingNeeded(name: string): Problem {
  return new Problem('equipment.needed', 'input', {
    en: [
      'This run is unattended and has no multimeter',
      `give --equipment meter=ADDRESS, or --set ${name}=VALUE`,
    ],
    zh: [
      '本次运行无人值守，且未连接万用表',
      `请使用 --equipment meter=地址，或 --set ${name}=数值`,
    ],
  });
}

export function notDone(): Problem {
  return new Problem('equipment.not-taken', 'failed', {
    en: ['The operator could not set the supply', 'check the supply, and retry the step'],
    zh: ['操作员未能设置电源', '请检查电源后重试此步骤'],
  });
}

export function nothingToCycle(): Problem {
  return new Problem('equipment.not-taken', 'failed', {
    en: [
      "The supply's output is off, so there is nothing to power cycle",
      'set it in an earlier step',
    ],
    zh: ['电源输出处于关闭状态，无法重新上电', '请先在前面的步骤中设定电源'],
  });
}

export function readingGivenTwice(name: string): Problem {
  return new Problem('verify.unused-equipment', 'input', {
    en: [`${name} is given with --set, but this run has a multimeter`, 'remove one of them'],
    zh: [`${name} 已由 --set 给出，但本次运行连接了万用表`, '请去掉其中之一'],
  });
}
