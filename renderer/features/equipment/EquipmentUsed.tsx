import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { EquipmentRole } from '../../../electron/api/contract';
import { Note } from '../../components/Note';
import { SmallButton } from '../../components/SmallButton';
import { useBench } from '../../engine/bench';
import { showEquipment } from './state';

/** Which instruments a plan will use, and which the operator will stand in for. */
export function EquipmentUsed({ roles }: { roles: EquipmentRole[] }): ReactNode {
  const { t } = useTranslation();
  const connected = useBench((status) => status.equipment);
  if (roles.length === 0) return null;
  const names = roles.map((role) => connected.find((each) => each.role === role)?.name);
  return (
    <Note
      tone={names.every(Boolean) ? 'good' : 'info'}
      actions={<SmallButton onClick={showEquipment}>{t('equipment.open')}</SmallButton>}
    >
      {roles.map((role, index) => (
        <div key={role}>
          {t(names[index] ? 'equipment.named' : 'equipment.byHand', {
            role: t(`equipment.${role}`),
            name: names[index],
          })}
        </div>
      ))}
    </Note>
  );
}
