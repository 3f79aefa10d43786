import type { UpdateResult } from '../../chips/update';
import { explain, Problem, type Text } from '../../base/problem';
import { field, flag, within } from '../plan/fields';
import { line } from '../plan/values';
import type { StepContext, StepResult } from '../run/context';
import { both, sentences } from '../words';
import { stepKind, type ActionWith } from './step-kind';

const fields = {
  update: field(
    'firmware',
    line.describe('A signed image or its build folder, relative to the plan'),
    both('Signed image', '已签名的镜像'),
  ),
  keep: flag(both('Confirm the image once it answers', '新镜像应答后予以确认')),
  within,
};
type Given = ActionWith<typeof fields>;

/** These are the board's doing. Any other problem is the bench's. */
const FAILURES = ['update.reverted', 'update.not-started', 'update.unconfirmed'];

const OUTCOMES: Record<UpdateResult['state'], Text> = {
  confirmed: both('is running and confirmed', '正在运行，且已确认'),
  testing: both('is running in test mode', '正在试运行'),
  unanswered: both(
    'is marked for a test; the board has not answered since its reset',
    '已标记为试运行；开发板复位后尚未应答',
  ),
  installed: both('was written by serial recovery', '已通过串口恢复写入'),
};

async function perform(action: Given, step: StepContext): Promise<StepResult> {
  const { files, scope, monitor, bench, record } = step.run;
  const image = await files.signedImage(scope.fill(action.update));
  monitor.requirePort();
  monitor.armed = false;
  if (!record.images.some(({ sha256 }) => sha256 === image.sha256))
    record.images.push({ name: image.name, sha256: image.sha256, regions: [] });
  try {
    const { state, version, warnings } = await bench.update(image, {
      confirm: action.keep,
      seconds: action.within === undefined ? undefined : scope.amount(action.within, 's'),
      signal: step.signal,
      onProgress: ({ phase, done, total }) => {
        if (phase === 'reset') monitor.mark({ restart: true });
        if (total > 0) step.show(done / total);
      },
    });
    const { en, zh } = OUTCOMES[state];
    return {
      passed: true,
      detail: sentences(both(`${version} ${en}`, `${version} ${zh}`), ...warnings),
    };
  } catch (error) {
    if (!(error instanceof Problem && FAILURES.includes(error.code))) throw error;
    return { passed: false, detail: explain(error) };
  }
}

export const update = stepKind(fields, {
  name: both('Update', '串口升级'),
  purpose: both('Sends firmware to MCUboot', '向 MCUboot 发送固件'),
  hint: both(
    'Uploads a signed image over the serial port, and starts it for a test. It fails if the board reverts.',
    '通过串口上传已签名的镜像并试运行。开发板回滚则判为失败。',
  ),
  blank: { update: '' },
  needs: 'port',
  title: ({ update }) => both(`Update to ${update}`, `升级到 ${update}`),
  clearsOutput: () => true,
  async checkInputs(action, { run, known }) {
    const path = known(action.update);
    if (path) await run.files.signedImage(path);
  },
  perform,
});
