import { Trash2, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Hint } from '../../components/Hint';
import styles from '../signals/Signals.module.css';
import { Dialog } from '../../components/Dialog';
import { IconButton } from '../../components/IconButton';
import { Panel } from '../../components/Panel';
import { ProblemNote } from '../../components/ProblemNote';
import { engine } from '../../engine';
import { useAnswer } from '../../engine/use-answer';
import { SweepButton, SweepProgress, useSweeping } from './AutoSweep';
import { CalibrationResult } from './CalibrationResult';
import { useAdcSetup } from '../signals/adc-setup';
import { PointForm } from './PointForm';
import { useSweep } from './sweep';

const COLUMNS = ['meter', 'code', 'residual'] as const;

export function CalibrationPanel(): ReactNode {
  const { t } = useTranslation();
  const setup = useAdcSetup();
  const [points, changeSweep] = useSweep();
  const input = { points, ...setup };
  const { earlier: fit, problem } = useAnswer(JSON.stringify(input), () =>
    engine.call('adc.calibrate', input),
  );
  const [clearing, setClearing] = useState(false);
  const residualOf = (index: number): string => {
    const residual = fit?.residualMillivolts[index];
    if (residual === null) return t('adc.sweep.onRail');
    return residual === undefined ? '—' : `${residual.toFixed(2).replace('-', '−')} mV`;
  };
  const sweeping = useSweeping((state) => state.running !== undefined);
  const tools = (
    <>
      {points.length > 0 && !sweeping && (
        <IconButton icon={Trash2} label={t('adc.sweep.clear')} onClick={() => setClearing(true)} />
      )}
      <SweepButton />
    </>
  );
  return (
    <Panel title={t('adc.sweep.title')} tools={tools}>
      {!sweeping && <PointForm />}
      <SweepProgress />
      <ProblemNote problem={problem} />
      {fit ? <CalibrationResult fit={fit} points={points} /> : <Hint>{t('adc.sweep.hint')}</Hint>}
      {points.length > 0 && (
        <table className={styles.table}>
          <thead>
            <tr>
              {COLUMNS.map((column) => (
                <th key={column}>{t(`adc.sweep.${column}`)}</th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>
            {points.map(({ code, volts }, index) => (
              <tr key={index}>
                <td>{`${volts} V`}</td>
                <td>{code.toFixed(1)}</td>
                <td>{residualOf(index)}</td>
                <td>
                  <IconButton
                    icon={X}
                    size={16}
                    style={{ verticalAlign: 'middle' }}
                    label={t('adc.sweep.remove')}
                    onClick={() => changeSweep((all) => all.filter((_, at) => at !== index))}
                  />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {clearing && (
        <Dialog
          title={t('adc.sweep.clear')}
          onClose={() => setClearing(false)}
          action={{
            label: t('adc.sweep.clear'),
            destructive: true,
            run: () => changeSweep(() => []),
          }}
        >
          {t('adc.sweep.clearing', { points: points.length })}
        </Dialog>
      )}
    </Panel>
  );
}
