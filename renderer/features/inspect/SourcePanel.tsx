import { ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { StackFrame } from '../../../electron/api/contract';
import { framePlace } from '../../components/Backtrace';
import { Hint } from '../../components/Hint';
import { IconButton } from '../../components/IconButton';
import { Panel } from '../../components/Panel';
import { engine } from '../../engine';
import { disk } from '../../engine/disk';
import { notifyProblem } from '../../engine/notify';
import { useAnswer } from '../../engine/use-answer';
import { useText } from '../../i18n';
import styles from './Inspect.module.css';

const centre = (line: HTMLElement | null): void => {
  const box = line?.parentElement;
  if (box) box.scrollTop = line.offsetTop - box.clientHeight / 2;
};

export function SourcePanel({ frame }: { frame?: Pick<StackFrame, 'file' | 'line'> }): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const place = frame?.file && frame.line ? { file: frame.file, line: frame.line } : undefined;
  const key = place && JSON.stringify(place);
  const { value, problem } = useAnswer(key, ({ signal }) =>
    engine.call('inspect.source', place!, { signal }),
  );
  const open = (): void => void engine.call('inspect.openSource', place!).catch(notifyProblem);
  const tools = place && (
    <>
      <span className={styles.file} title={value?.path ?? place.file}>
        {framePlace(place)}
      </span>
      {disk && value && (
        <IconButton icon={ExternalLink} label={t('inspect.source.open')} onClick={open} />
      )}
    </>
  );
  return (
    <Panel title={t('inspect.source.title')} tools={tools}>
      {!place && <Hint alone>{t(frame ? 'inspect.source.unknown' : 'inspect.source.none')}</Hint>}
      {problem && <Hint alone>{disk ? text(problem.reason) : t('inspect.source.browser')}</Hint>}
      {value && (
        <pre key={key} className={styles.source} tabIndex={0}>
          {value.lines.map((line, index) => {
            const number = value.first + index;
            const here = number === place?.line;
            return (
              <span
                key={number}
                data-line={number}
                aria-current={here}
                ref={here ? centre : undefined}
              >
                {line}
              </span>
            );
          })}
        </pre>
      )}
    </Panel>
  );
}
