import { useInterval } from '@mantine/hooks';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { SimulatorSession } from '../../../electron/api/contract';
import { formatCount } from '../../base/format';
import { Hint } from '../../components/Hint';
import { ProblemNote } from '../../components/ProblemNote';
import { engine } from '../../engine';
import { useAnswer } from '../../engine/use-answer';
import { framePlace } from '../../components/Backtrace';
import { lastRun, runKey } from './format';
import styles from './Simulator.module.css';
import { Table } from './Table';

const TOOLS = { asan: 'ASan', ubsan: 'UBSan' };
const REFRESH_MS = 2000;

export function FindingsTab({ session }: { session: SimulatorSession }): ReactNode {
  const { t } = useTranslation();
  const [ticks, setTicks] = useState(0);
  useInterval(() => setTicks((count) => count + 1), REFRESH_MS, { autoInvoke: true });
  const key = `${runKey(session)} ${session.state === 'running' && ticks}`;
  const report = useAnswer(key, () => engine.call('simulator.sanitizerReport', { id: session.id }));
  const words = t('simulator.findings', { returnObjects: true });
  if (report.problem || !report.earlier) return <ProblemNote problem={report.problem} />;
  if (report.earlier.total === 0) {
    const { instrumented, checked } = report.earlier;
    if (!instrumented) return <Hint>{words.unchecked}</Hint>;
    if (checked) return <Hint>{session.state === 'stopped' ? words.empty : words.emptySoFar}</Hint>;
    return <Hint>{lastRun(session) ? words.unknown : words.notRun}</Hint>;
  }
  return (
    <Table
      label={words.title}
      columns={[words.kind, t('simulator.source'), words.times, words.message]}
    >
      {report.earlier.findings.map((finding, index) => (
        <tr key={index}>
          <td className={styles.whole}>{`${TOOLS[finding.tool]} · ${finding.kind}`}</td>
          <td className={styles.whole} title={finding.file ?? undefined}>
            {framePlace(finding) || finding.function}
          </td>
          <td>{formatCount(finding.count)}</td>
          <td>
            {finding.stack.length === 0 ? (
              finding.message
            ) : (
              <details>
                <summary>{finding.message}</summary>
                {finding.stack.map((frame, level) => (
                  <div key={level} className={styles.code}>
                    {frame}
                  </div>
                ))}
              </details>
            )}
          </td>
        </tr>
      ))}
    </Table>
  );
}
