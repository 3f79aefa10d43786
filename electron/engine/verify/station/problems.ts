import { Problem, type Text } from '../../base/problem';

export function badStation(path: string, fault: Text): Problem {
  return new Problem('verify.bad-station', 'input', {
    en: [`${path} is not a usable station file: ${fault.en}`, 'correct it'],
    zh: [`${path} 不是可用的工位文件：${fault.zh}`, '请更正'],
  });
}

export function badBenches(fault: Text): Problem {
  return new Problem('verify.bad-station', 'input', {
    en: [`The station cannot start: ${fault.en}`, 'give each bench its own probe and port'],
    zh: [`无法开始批量验证：${fault.zh}`, '请为每个工位指定各自的调试器和串口'],
  });
}
