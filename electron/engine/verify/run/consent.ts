import { isCaution, OTHER_CHIP, OVERWRITES_BOOTLOADER, PERMANENT } from '../../chips/flash';
import type { Problem, Text } from '../../base/problem';
import {
  bootloaderKept,
  consentNeeded,
  consentRefused,
  notAsked,
  optionsInPlan,
  permanentInPlan,
} from '../problems';
import { both } from '../words';
import type { StepContext } from './context';

const OVERWRITTEN = both('The bootloader was overwritten, as agreed', '经同意，已覆盖引导程序');

/**
 * Returns once a flash may go ahead, with the words for the record. A plan cannot agree to a loss:
 * only whoever runs it can.
 */
export async function consentTo({ code, reason }: Problem, step: StepContext): Promise<Text> {
  const { attended, overwriteBootloader, allowOtherChip } = step.run.options;
  const bootloader = code === OVERWRITES_BOOTLOADER;
  const given = bootloader ? overwriteBootloader : code === OTHER_CHIP && allowOtherChip;
  // An operator's click is no match for what can never be taken back.
  if (code === PERMANENT) throw permanentInPlan(reason);
  if (given || (!attended && isCaution(code))) {
    step.warn(reason);
    return bootloader ? OVERWRITTEN : reason;
  }
  if (!attended && !bootloader && code !== OTHER_CHIP) throw optionsInPlan(reason);
  if (!attended) throw consentNeeded(reason, bootloader ? undefined : 'allow-other-chip');
  const agreed = await step.ask({ kind: 'consent', text: reason, code }, ({ action }) => {
    if (action !== 'confirm' && action !== 'deny') throw notAsked();
    return action === 'confirm';
  });
  if (!agreed) throw bootloader ? bootloaderKept() : consentRefused(reason);
  if (bootloader) return OVERWRITTEN;
  return both(`The operator agreed to this: ${reason.en}`, `操作员已确认：${reason.zh}`);
}
