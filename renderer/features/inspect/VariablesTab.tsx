import { Button, Select, UnstyledButton } from '@mantine/core';
import { ChartLine, Pause, Pencil, Play, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { WatchedRow, WatchRate } from '../../../electron/api/contract';
import { fileName, formatCount, NO_VALUE, sentence } from '../../base/format';
import { Chart } from '../../components/chart/Chart';
import { colourAt } from '../../components/chart/plot';
import { TimeBar } from '../../components/chart/TimeBar';
import { useSteady } from '../../components/chart/use-plots';
import { Hint } from '../../components/Hint';
import { IconButton } from '../../components/IconButton';
import { Panel } from '../../components/Panel';
import { ProblemNote } from '../../components/ProblemNote';
import { useBench } from '../../engine/bench';
import { setPreferences } from '../../engine/preferences';
import { useText } from '../../i18n';
import { FileTools } from './FileTools';
import styles from './Inspect.module.css';
import { changeWatch, useFirmware, useInspect, VARIABLES } from './state';
import { VariableTree } from './VariableTree';
import { WriteDialog } from './WriteDialog';

const RATES: WatchRate[] = [1, 10, 100, 1000, 'max'];

interface RowProps {
  row: WatchedRow;
  /** Its problem is the firmware's, which is shown once for all the rows. */
  explained: boolean;
  charted: boolean;
  onChart: () => void;
  onWrite: () => void;
}

function Row({ row, explained, charted, onChart, onWrite }: RowProps): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const { expression, type, problem } = row;
  return (
    <tr data-charted={charted}>
      <td className={styles.code}>
        <UnstyledButton className={styles.code} aria-current={charted} onClick={onChart}>
          {expression}
        </UnstyledButton>
      </td>
      {problem && !explained ? (
        <td colSpan={2} className={styles.refusal}>
          {`${text(problem.reason)} · ${sentence(text(problem.fix))}`}
        </td>
      ) : (
        <>
          <td className={styles.aside}>{type}</td>
          <td className={`${styles.code} ${styles.number}`}>{row.text ?? NO_VALUE}</td>
        </>
      )}
      {/* The next row moves up under a double click. */}
      <td
        className={styles.buttons}
        onClickCapture={(event) => event.detail > 1 && event.stopPropagation()}
      >
        {!problem && (
          <IconButton
            size="sm"
            icon={Pencil}
            label={t('inspect.write.title', { expression })}
            onClick={onWrite}
          />
        )}
        <IconButton
          size="sm"
          icon={X}
          label={t('inspect.variables.remove', { expression })}
          onClick={() => changeWatch({ remove: expression })}
        />
      </td>
    </tr>
  );
}

/** One at a time, because a counter would flatten a flag on the same axis. */
function WatchChart({ capture, series }: { capture: string; series: string }): ReactNode {
  const signal = `${VARIABLES} · ${series}`;
  const plots = useSteady([
    { capture, series, label: series, signal, clock: 'arrival', colour: colourAt(0) },
  ]);
  return (
    <>
      <div className={styles.chart}>
        <Chart id={VARIABLES} title={series} plots={plots} unit="" />
      </div>
      <TimeBar plot={plots[0]} short />
    </>
  );
}

function WatchPanel({ shownProblem }: { shownProblem: string | undefined }): ReactNode {
  const { t } = useTranslation();
  const { running, rate, achieved, rows, problem } = useInspect((state) => state.status.watch);
  const capture = useBench(
    ({ sources }) => sources.find(({ name }) => name === VARIABLES)?.capture,
  );
  const [written, setWritten] = useState<WatchedRow>();
  const [picked, setPicked] = useState<string>();
  const charted =
    rows.find(({ expression }) => expression === picked) ??
    rows.filter((row) => !row.problem).at(-1);
  const Toggle = running ? Pause : Play;
  const tools = (
    <>
      {running && (
        <Hint>
          {t('inspect.variables.achieved', { rate: formatCount(Number(achieved.toPrecision(2))) })}
        </Hint>
      )}
      <Select
        w={104}
        aria-label={t('inspect.variables.rate')}
        data={[...new Set([...RATES, rate])].map((each) => ({
          value: String(each),
          label: each === 'max' ? t('inspect.variables.fastest') : `${each} Hz`,
        }))}
        value={String(rate)}
        onChange={(value) =>
          value && changeWatch({ rate: value === 'max' ? value : Number(value) })
        }
      />
      <Button
        variant="default"
        disabled={rows.length === 0}
        leftSection={<Toggle size={14} />}
        onClick={({ detail }) => detail < 2 && changeWatch({ running: !running })}
      >
        {t(running ? 'inspect.variables.stop' : 'inspect.variables.start')}
      </Button>
      <IconButton
        icon={ChartLine}
        label={t('inspect.variables.inCharts')}
        onClick={() => setPreferences({ view: 'charts' })}
      />
    </>
  );
  return (
    <Panel title={t('inspect.variables.watched')} tools={tools}>
      <ProblemNote problem={problem} />
      {rows.length === 0 ? (
        <Hint alone>{t('inspect.variables.none')}</Hint>
      ) : (
        <>
          <div className={styles.rows}>
            <table className={styles.table}>
              <tbody>
                {rows.map((row) => (
                  <Row
                    key={row.expression}
                    row={row}
                    explained={row.problem?.code === shownProblem}
                    charted={row === charted}
                    onChart={() => setPicked(row.expression)}
                    onWrite={() => setWritten(row)}
                  />
                ))}
              </tbody>
            </table>
          </div>
          {capture && charted && (
            <WatchChart key={charted.expression} capture={capture} series={charted.expression} />
          )}
          {!capture && <Hint alone>{t('inspect.variables.stopped')}</Hint>}
          <Hint>{t('inspect.variables.asynchronous')}</Hint>
        </>
      )}
      {written && (
        <WriteDialog
          expression={written.expression}
          about={written.type}
          onClose={() => setWritten(undefined)}
        />
      )}
    </Panel>
  );
}

export function VariablesTab(): ReactNode {
  const { t } = useTranslation();
  const firmware = useFirmware();
  const found = firmware.value && fileName(firmware.value.name);
  return (
    <div className={styles.columns}>
      <Panel title={t('inspect.firmware')} tools={<FileTools kind="elf" found={found} />}>
        <VariableTree firmware={firmware} />
      </Panel>
      <WatchPanel shownProblem={firmware.problem?.code} />
    </div>
  );
}
