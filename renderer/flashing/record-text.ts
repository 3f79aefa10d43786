import type { TFunction } from 'i18next';
import type { FlashRecord } from '../../electron/api/contract';
import { fileName } from '../components/format';

/** What a job did, and with which files. */
export function changeOf(t: TFunction, { action, file }: FlashRecord): string {
  const files = file?.split(' + ').map(fileName).join(' + ');
  return [t(`flash.action.${action}`), files].filter(Boolean).join(' ');
}
