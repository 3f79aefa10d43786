import { anyUsbProbe, type ProbeInfo } from '../chips/probe';
import { asProblem } from '../base/problem';
import { findingOf, verbatim, type Check, type Finding } from './check';
import type { Computer } from './computer';
import { installRulesCommand } from './udev';

/** The supply range of the chips that we know, with room for a probe's error. */
const VOLTS = { absent: 0.5, lowest: 1.65, highest: 3.7 };

function judgeVolts(volts: number): Finding {
  const reading = `${volts.toFixed(2)} V`;
  if (volts < VOLTS.absent) {
    return {
      status: 'fault',
      detail: {
        en: `${reading}: the probe detects no power`,
        zh: `${reading}：调试器未检测到供电`,
      },
      fix: {
        en: "switch the board on, and wire its VDD to the probe's VTref (pin 1)",
        zh: '请给开发板上电，并将其 VDD 接到调试器的 VTref（1 脚）',
      },
    };
  }
  if (volts >= VOLTS.lowest && volts <= VOLTS.highest) {
    return { status: 'ok', detail: verbatim(reading) };
  }
  return {
    status: 'warning',
    detail: { en: `${reading} is outside 1.7 to 3.6 V`, zh: `${reading} 超出 1.7 至 3.6 V 的范围` },
    fix: {
      en: "check the board's supply, and that VTref is wired to the chip's own VDD",
      zh: '请检查开发板供电，并确认 VTref 接的是芯片本身的 VDD',
    },
  };
}

function judgeFailure(error: unknown): Finding {
  const problem = asProblem(error);
  if (problem.code === 'probe.busy') return findingOf(problem, 'warning');
  if (problem.code !== 'probe.denied') return findingOf(problem);
  return {
    ...findingOf(problem),
    fix: {
      en: 'install the udev rules and plug it in again; over SSH, also join the dialout and plugdev groups',
      zh: '请安装 udev 规则并重新插拔；通过 SSH 登录时还需加入 dialout 和 plugdev 组',
    },
    command: installRulesCommand(),
  };
}

async function checkProbe(computer: Computer, { id, name, problem }: ProbeInfo): Promise<Check[]> {
  const about = { id: `probe:${id}`, group: 'probes', title: verbatim(`${name} ${id}`) } as const;
  try {
    if (problem) throw problem;
    const { route, targetVolts, caution } = await computer.inspectProbe(id);
    const detail = { en: `Ready, ${route.en}`, zh: `就绪，${route.zh}` };
    const ready: Check = { ...about, status: 'ok', detail };
    if (caution) return [{ ...about, ...findingOf(caution, 'warning') }];
    if (targetVolts === undefined) return [ready];
    const title = { en: 'Target voltage', zh: '目标电压' };
    return [ready, { id: `voltage:${id}`, group: 'probes', title, ...judgeVolts(targetVolts) }];
  } catch (error) {
    return [{ ...about, ...judgeFailure(error) }];
  }
}

export async function checkProbes(computer: Computer): Promise<Check[]> {
  const about = { id: 'probes', group: 'probes', title: { en: 'Probe', zh: '调试器' } } as const;
  const checks: Check[] = [];
  try {
    // In turn, as SEGGER's library opens one probe at a time.
    for (const probe of await computer.listProbes()) {
      checks.push(...(await checkProbe(computer, probe)));
    }
  } catch (error) {
    return [{ ...about, ...judgeFailure(error) }];
  }
  if (checks.length > 0) return checks;
  const detail = { en: 'None is connected', zh: '未连接' };
  const fix = {
    en: `to flash a real board, plug in ${anyUsbProbe().en}`,
    zh: `如需烧录真实的开发板，请插入 ${anyUsbProbe().zh}`,
  };
  return [{ ...about, status: 'note', detail, fix }];
}
