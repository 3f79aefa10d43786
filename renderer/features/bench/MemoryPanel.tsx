import { Textarea } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { ChartPie, ClipboardPaste, FolderOpen, Layers } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { engine } from '../../engine';
import { notifyProblem } from '../../engine/notify';
import { Dialog } from '../../components/Dialog';
import { askUsage } from '../inspect/state';
import { FootprintBars } from '../size/FootprintBars';
import { Hint } from '../../components/Hint';
import { IconButton } from '../../components/IconButton';
import { Panel } from '../../components/Panel';
import { PickFiles } from '../../components/PickFiles';
import { ProblemNote } from '../../components/ProblemNote';
import { useBench } from '../../engine/bench';
import { openInSizeView } from '../size/report';
import { openBuildLog, useBuildLog } from '../../engine/build-log';

function openFlashedBuild(): void {
  engine.call('bench.build', {}).then((build) => build && openInSizeView(build), notifyProblem);
}

export function MemoryPanel(): ReactNode {
  const { t } = useTranslation();
  const log = useBuildLog();
  const chip = useBench((status) => status.chip);
  const footprint = log.footprint ?? (chip.holds === 'image' ? chip.footprint : undefined);
  const [typed, setTyped] = useState<string | null>(null);
  const openText = (text: string): void =>
    void openBuildLog(new File([text], t('bench.memory.pasted')));

  useWindowEvent('paste', ({ target, clipboardData }) => {
    const text = clipboardData?.getData('text');
    const typing = target instanceof Element && target.matches('textarea, input:not([readonly])');
    if (text && !typing) openText(text);
  });

  const tools = (
    <>
      <IconButton
        icon={ChartPie}
        label={t('size.details')}
        disabled={!log.file && !(chip.holds === 'image' && chip.hasElf)}
        onClick={() => (log.file ? openInSizeView(log.file) : openFlashedBuild())}
      />
      <IconButton icon={Layers} label={t('inspect.stacks.ask')} onClick={askUsage} />
      <IconButton
        icon={ClipboardPaste}
        label={t('bench.memory.paste')}
        onClick={() => setTyped('')}
      />
      <PickFiles onPick={([file]) => void openBuildLog(file)}>
        {(picker) => <IconButton icon={FolderOpen} label={t('bench.memory.open')} {...picker} />}
      </PickFiles>
    </>
  );
  return (
    <Panel title={t('bench.memory.title')} tools={tools}>
      <ProblemNote problem={log.problem} />
      {footprint ? (
        <FootprintBars footprint={footprint} />
      ) : (
        <Hint alone>{t('bench.memory.empty')}</Hint>
      )}
      {typed !== null && (
        <Dialog
          title={t('bench.memory.paste')}
          size="lg"
          onClose={() => setTyped(null)}
          action={{
            label: t('bench.memory.measure'),
            disabled: !typed,
            run: () => openText(typed),
          }}
        >
          <Textarea
            data-autofocus
            label={t('bench.memory.pasteHint')}
            rows={12}
            styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)' } }}
            value={typed}
            onChange={(event) => setTyped(event.currentTarget.value)}
          />
        </Dialog>
      )}
    </Panel>
  );
}
