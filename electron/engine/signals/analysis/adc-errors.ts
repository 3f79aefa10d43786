import type { Text } from '../../base/problem';

export interface AdcError {
  code: number;
  name: string | null;
  meaning: Text;
}

const TIMED_OUT: Text = {
  en: 'The read timed out. With DMA on, extra_samplings + 1 must equal the actual number of samplings: run the DMA check.',
  zh: '读取超时。启用 DMA 时，extra_samplings + 1 必须等于实际采样次数，请运行 DMA 检查。',
};

// Older Zephyr releases number ETIMEDOUT and ENOTSUP differently, so each has two numbers.
const KNOWN: [numbers: number[], name: string, meaning: Text][] = [
  [
    [5],
    'EIO',
    {
      en: 'The converter or its DMA channel failed. Check that the ADC has its clock and power.',
      zh: '转换器或其 DMA 通道出错。请检查 ADC 的时钟和电源是否已打开。',
    },
  ],
  [[11], 'EAGAIN', TIMED_OUT],
  [
    [12],
    'ENOMEM',
    {
      en: 'The buffer is too small. It needs 2 bytes × channels × (extra_samplings + 1).',
      zh: '缓冲区太小，至少需要 2 字节 × 通道数 ×（extra_samplings + 1）。',
    },
  ],
  [
    [16],
    'EBUSY',
    {
      en: 'A sampling was triggered before the previous one ended, so some were delayed. Increase interval_us.',
      zh: '上一次采样尚未结束，下一次就已触发，部分采样被推迟。请增大 interval_us。',
    },
  ],
  [
    [19],
    'ENODEV',
    {
      en: 'There is no ADC device. Set CONFIG_ADC=y and enable the node in the devicetree.',
      zh: '找不到 ADC 设备。请设置 CONFIG_ADC=y，并在设备树中启用该节点。',
    },
  ],
  [
    [22],
    'EINVAL',
    {
      en: 'A value in the sequence is invalid. Use resolution 12, and set up each channel first.',
      zh: '序列中有无效参数。分辨率应为 12，且每个通道须先完成配置。',
    },
  ],
  [[60, 116], 'ETIMEDOUT', TIMED_OUT],
  [
    [35, 134],
    'ENOTSUP',
    {
      en: 'The driver does not support this mode. Try one channel, with no oversampling or calibration.',
      zh: '驱动不支持该模式。请改用单通道，并关闭过采样和校准。',
    },
  ],
];

const UNKNOWN: Text = {
  en: "Zephyr's ADC interface does not define this error code. Look it up in your SDK's errno.h.",
  zh: 'Zephyr 的 ADC 接口未定义该错误码，请在 SDK 的 errno.h 中查找。',
};

/** What a line such as `adc_read() failed with code -12` means. Null for any other line. */
export function explainAdcError(line: string): AdcError | null {
  const found = /(?:adc_read\(\)|ADC channel) failed with code (-?\d{1,9})/.exec(line);
  if (!found) return null;
  const code = Number(found[1]);
  const known = KNOWN.find(([numbers]) => numbers.includes(Math.abs(code)));
  return { code, name: known?.[1] ?? null, meaning: known?.[2] ?? UNKNOWN };
}
