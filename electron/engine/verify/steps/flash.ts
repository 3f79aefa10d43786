import type { ProgramResult } from '../../chips/flash';
import { Problem, type Text } from '../../base/problem';
import { address, field, optional } from '../plan/fields';
import { line } from '../plan/values';
import { onChip } from '../run/chip-jobs';
import { consentTo } from '../run/consent';
import type { StepContext, StepResult } from '../run/context';
import { regionsOf, type Firmware } from '../run/files';
import { both, sentences } from '../words';
import { stepKind, type ActionWith } from './step-kind';

const fields = {
  flash: field(
    'firmware',
    line.describe('A build folder or an image, relative to the plan; or sample:NAME'),
    both('Firmware', '固件'),
  ),
  address: optional(address(both('Address, for a BIN', '地址（仅 BIN）'))),
};
type Given = ActionWith<typeof fields>;

/** Tries again for each question that the flasher has. The warnings say what was agreed. */
async function program(image: Firmware, step: StepContext): Promise<ProgramResult> {
  const accepted: string[] = [];
  const agreed: Text[] = [];
  for (;;) {
    try {
      const result = await onChip(step, (work) =>
        step.run.bench.jobs.flash(image, { ...work, accepted }, image.source),
      );
      const isNew = ({ en }: Text): boolean => !agreed.some((text) => text.en.includes(en));
      return { ...result, warnings: [...agreed, ...result.warnings.filter(isNew)] };
    } catch (error) {
      const asks = error instanceof Problem && error.kind === 'confirm';
      if (!asks || accepted.includes(error.code)) throw error;
      agreed.push(await consentTo(error, step));
      accepted.push(error.code);
    }
  }
}

async function perform(action: Given, step: StepContext): Promise<StepResult> {
  const { run } = step;
  const { files, record } = run;
  const image = await files.firmware(run.scope.fill(action.flash), action.address, record.wiring);
  const footprint = await files.footprintOf(image);
  const { programmed, skipped, warnings } = await program(image, step);
  run.flashed = footprint;
  const regions = regionsOf(footprint).map(({ name, used, held, size }) => ({
    name,
    used,
    ...(held && { held }),
    size,
  }));
  if (!record.images.some(({ sha256 }) => sha256 === image.sha256)) {
    record.images.push({
      name: image.name,
      sha256: image.sha256!,
      basis: footprint.basis,
      regions,
    });
  }
  const said = both(
    `Verified: ${programmed} B written, ${skipped} B unchanged`,
    `校验通过：写入 ${programmed} B，${skipped} B 无需改写`,
  );
  return { passed: true, detail: sentences(said, ...warnings) };
}

export const flash = stepKind(fields, {
  name: both('Flash', '烧录'),
  purpose: both('Programs firmware', '烧录固件'),
  hint: both(
    'Programs, verifies and resets. Specify a firmware file, a build folder or a built-in sample.',
    '烧录、校验并复位。可指定固件文件、编译目录或内置示例。',
  ),
  blank: { flash: '' },
  needs: 'probe',
  flashes: true,
  title: ({ flash }) => both(`Flash ${flash}`, `烧录 ${flash}`),
  clearsOutput: () => true,
  async checkInputs(action, { run, known }) {
    const path = known(action.flash);
    if (path) await run.files.firmware(path, action.address, run.record.wiring);
  },
  perform,
});
