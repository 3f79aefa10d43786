import type { Text } from '../../base/problem';
import { numberedLines } from '../../base/files/text-file';

const DMA = 'CONFIG_ADC_PANCHIP_DMA';
const TIMEOUT = 'CONFIG_ADC_PANCHIP_DMA_TIMEOUT';

export interface AdcSequence {
  extraSamplings: number;
  /** How many are really taken: fewer, if the callback returns ADC_ACTION_FINISH early. */
  samplings: number;
  intervalMicroseconds: number;
}

export interface DmaFinding {
  verdict: 'off' | 'safe' | 'count' | 'slow';
  text: Text;
}

/** As in Kconfig, the last assignment wins, and "is not set" is one. */
function settingsIn(configuration: string): Map<string, string> {
  const settings = new Map<string, string>();
  for (const [line] of numberedLines(configuration)) {
    const found = /^(?:(CONFIG_\w+)\s*=\s*(\w+)|# (CONFIG_\w+) is not set)/.exec(line.trim());
    if (found) settings.set(found[1] ?? found[3]!, found[2] ?? 'n');
  }
  return settings;
}

/**
 * The PAN1080's DMA interrupt comes only after exactly `extra_samplings + 1` samplings.
 * With no configuration, DMA is taken to be on.
 */
export function checkDmaTimeout(
  configuration: string | undefined,
  sequence: AdcSequence,
): DmaFinding {
  const { extraSamplings, samplings, intervalMicroseconds } = sequence;
  const settings = settingsIn(configuration ?? `${DMA}=y`);
  const awaited = extraSamplings + 1;
  if (settings.get(DMA) !== 'y') {
    const en = `This file does not set ${DMA}=y. Reads do not wait for DMA, unless the board sets it by default.`;
    const zh = `该文件未设置 ${DMA}=y。除非开发板默认启用，否则读取不会等待 DMA。`;
    return { verdict: 'off', text: { en, zh } };
  }
  const timeout = Number(settings.get(TIMEOUT));
  if (awaited !== samplings) {
    const [after, afterZh] =
      timeout >= 0 ? [` after ${timeout} ms`, `在 ${timeout} ms 后`] : ['', ''];
    const en = `adc_read() will time out${after}: DMA is set for ${awaited} samplings, and the sequence takes ${samplings}. Set extra_samplings to ${samplings - 1}.`;
    const zh = `adc_read() 将${afterZh}超时：DMA 按 ${awaited} 次采样配置，而序列实际采样 ${samplings} 次。请将 extra_samplings 设为 ${samplings - 1}。`;
    return { verdict: 'count', text: { en, zh } };
  }
  const milliseconds = (extraSamplings * intervalMicroseconds) / 1000;
  if (milliseconds >= timeout) {
    const en = `The sequence lasts ${milliseconds} ms, and DMA waits only ${timeout} ms. Raise ${TIMEOUT}.`;
    const zh = `序列耗时 ${milliseconds} ms，而 DMA 只等待 ${timeout} ms。请增大 ${TIMEOUT}。`;
    return { verdict: 'slow', text: { en, zh } };
  }
  const en = `extra_samplings + 1 equals the number of samplings (${samplings}), as DMA requires.`;
  const zh = `extra_samplings + 1 等于实际采样次数 ${samplings}，符合 DMA 的要求。`;
  return { verdict: 'safe', text: { en, zh } };
}
