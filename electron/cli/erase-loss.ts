import { byteSize, hex } from '../api';
import type { Input, Text } from '../api/contract';
import { withProgress } from './progress';
import type { Session } from './session';

/** Looks at the chip, and says in one sentence what an erase would destroy. */
export async function lossOfErasing(
  session: Session,
  input: Input<'flash.describeLoss'>,
): Promise<Text> {
  const { address, length, contents } = await withProgress(session, (watch) =>
    session.api.call('flash.describeLoss', input, watch),
  );
  const en = contents.map((item) => item.en).join('; ') || 'nothing, because it is blank';
  const zh = contents.map((item) => item.zh).join('；') || '无，该区域是空白的';
  return {
    en: `Erasing ${byteSize(length)} at ${hex(address)} loses ${en}`,
    zh: `擦除 ${hex(address)} 起的 ${byteSize(length)} 将丢失：${zh}`,
  };
}
