import { Button, Group } from '@mantine/core';
import { Download, FolderOpen, Upload } from 'lucide-react';
import { type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { CoverageReport, FileSource, SimulatorSession } from '../../../electron/api/contract';
import { fileName, formatCount } from '../../base/format';
import { Hint } from '../../components/Hint';
import { Note } from '../../components/Note';
import { PickFiles } from '../../components/PickFiles';
import { ProblemNote } from '../../components/ProblemNote';
import { engine } from '../../engine';
import { disk } from '../../engine/disk';
import { sourceOf } from '../../engine/files';
import { useAnswer } from '../../engine/use-answer';
import { download, useWork } from './actions';
import { lastRun, missedLines, runKey } from './format';
import styles from './Simulator.module.css';
import { Table } from './Table';

const MEASURES = ['lines', 'branches', 'functions'] as const;

function Shares({ of }: { of: Pick<CoverageReport, (typeof MEASURES)[number]> }): ReactNode {
  return MEASURES.map((measure) => {
    const { covered, total } = of[measure];
    return (
      <td key={measure} className={styles.share}>
        {total === 0 ? '—' : `${Math.floor((covered * 100) / total)}%`}
        <span>{total > 0 && `${formatCount(covered)}/${formatCount(total)}`}</span>
      </td>
    );
  });
}

export function CoverageTab({ session }: { session: SimulatorSession }): ReactNode {
  const { t } = useTranslation();
  const { id, name, coverage_enabled, state } = session;
  const { problem, busy, done, run } = useWork();
  const ended = state === 'stopped' && lastRun(session)?.coverage_enabled;
  const report = useAnswer(ended ? `${runKey(session)} ${done}` : undefined, () =>
    engine.call('simulator.coverageReport', { id }),
  );
  const words = t('simulator.coverage', { returnObjects: true });
  if (!ended) return <Hint>{coverage_enabled ? words.notEnded : words.off}</Hint>;

  const give = (notes: FileSource[]): Promise<unknown> =>
    engine.call('simulator.coverageReport', { id, notes });
  const giveFiles = (files: File[]): void => {
    run(async () => give(await Promise.all(files.map(sourceOf))));
  };
  const giveFolder = async (): Promise<void> => {
    const [path] = (await disk?.choosePath({ kind: 'folder' })) ?? [];
    if (path !== undefined) await give([{ path }]);
  };
  const { value } = report;
  const lacksNotes = !problem && report.problem?.code === 'simulator.notes-needed';
  return (
    <>
      <Group gap="xs">
        {disk && (
          <Button
            variant="default"
            leftSection={<FolderOpen size={14} />}
            onClick={() => run(giveFolder)}
          >
            {words.folder}
          </Button>
        )}
        <PickFiles multiple label={words.notes} onPick={giveFiles}>
          {(props) => (
            <Button {...props} variant="default" loading={busy} leftSection={<Upload size={14} />}>
              {words.notes}
            </Button>
          )}
        </PickFiles>
        <Button
          variant="default"
          ml="auto"
          leftSection={<Download size={14} />}
          onClick={() =>
            run(() =>
              download(`${name}-coverage.tar.gz`, engine.call('simulator.coverageArchive', { id })),
            )
          }
        >
          {words.archive}
        </Button>
      </Group>
      {lacksNotes ? (
        <Hint>{words.needsNotes}</Hint>
      ) : (
        <ProblemNote problem={problem ?? report.problem} />
      )}
      {!!value?.without_notes.length && (
        <Note tone="warn">
          {t('simulator.coverage.withoutNotes', { files: formatCount(value.without_notes.length) })}
        </Note>
      )}
      {value && (
        <Table
          label={words.title}
          columns={[words.file, ...MEASURES.map((key) => words[key]), words.missed]}
        >
          <tr>
            <th scope="row">{words.total}</th>
            <Shares of={value} />
            <td />
          </tr>
          {value.files.map((file) => (
            <tr key={file.file}>
              <td title={file.file} className={styles.whole}>
                {fileName(file.file)}
              </td>
              <Shares of={file} />
              <td>{missedLines(file.hits)}</td>
            </tr>
          ))}
        </Table>
      )}
    </>
  );
}
