import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Note } from '../../components/Note';
import { ProblemNote } from '../../components/ProblemNote';
import { SmallButton } from '../../components/SmallButton';
import { engine, useEngineLink } from '../../engine';
import { useBench } from '../../engine/bench';
import { notifyProblem } from '../../engine/notify';
import { useAnswer } from '../../engine/use-answer';
import { useText } from '../../i18n';
import { showEquipment } from './state';

/** Outputs that may still be on, and instruments whose readings have stopped. */
export function EquipmentNotes(): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const channel = useEngineLink((link) => link.channel);
  const running = useBench(({ probe }) => probe.reserved);
  const equipment = useBench((status) => status.equipment);
  const [version, setVersion] = useState(0);
  const { earlier: outputs = [] } = useAnswer(`${channel} ${running} ${version}`, () =>
    engine.call('equipment.leftOn', {}),
  );
  const after = (call: Promise<unknown>): void =>
    void call.catch(notifyProblem).finally(() => setVersion(version + 1));
  return (
    <>
      {outputs.map(({ address, problem }) => (
        <Note
          key={address}
          tone="bad"
          actions={
            <>
              <SmallButton
                onClick={() => after(engine.call('supply.change', { address, on: false }))}
              >
                {t('equipment.switchOff')}
              </SmallButton>
              <SmallButton onClick={() => after(engine.call('equipment.forget', { address }))}>
                {t('equipment.seenTo')}
              </SmallButton>
            </>
          }
        >
          <strong>{text(problem.reason)}</strong>
          <div>{t('equipment.mayBeOn')}</div>
        </Note>
      ))}
      {equipment.map(({ role, problem }) => (
        <ProblemNote
          key={role}
          problem={problem}
          actions={<SmallButton onClick={showEquipment}>{t('equipment.open')}</SmallButton>}
        />
      ))}
    </>
  );
}
