import { Button, SegmentedControl, Select } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { ChartPie, FileInput, FolderOpen } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { SizeImage, SizeReport } from '../../../electron/api/contract';
import { Hint } from '../../components/Hint';
import { Panel } from '../../components/Panel';
import { ProblemNote } from '../../components/ProblemNote';
import { Welcome } from '../../components/Welcome';
import { disk } from '../../engine/disk';
import { AddressMap } from './AddressMap';
import { BuildPanel } from './BuildPanel';
import { Changes } from './Changes';
import { Contents } from './Contents';
import { HistoryPanel } from './HistoryPanel';
import { Pickers } from './Pickers';
import styles from './Size.module.css';
import { catchUp, openInSizeView, showChanges, shownImage, useSize, type Tab } from './report';

const TABS = { contents: Contents, addresses: AddressMap, changes: Changes };

function NoBuild(): ReactNode {
  const { t } = useTranslation();
  const { busy, problem } = useSize();
  return (
    <Welcome
      icon={ChartPie}
      title={t('size.empty')}
      hint={t(disk ? 'size.emptyHint' : 'size.emptyBrowser')}
      busy={busy}
      problem={problem}
    >
      <Pickers
        onPick={openInSizeView}
        folder={(pick) => (
          <Button leftSection={<FolderOpen size={14} />} onClick={pick}>
            {t('size.openFolder')}
          </Button>
        )}
        file={(pick) => (
          <Button variant="default" leftSection={<FileInput size={14} />} onClick={pick}>
            {t('size.openFile')}
          </Button>
        )}
      />
    </Welcome>
  );
}

/** The regions in use, starting with the one most likely to be wanted: overflowed, or else flash. */
function regionsOf({ regions }: SizeImage): string[] {
  const rank = ({ used, size, unsized, kind }: SizeImage['regions'][number]): number =>
    !unsized && used > size ? 2 : kind === 'flash' ? 1 : 0;
  return regions
    .filter(({ used }) => used > 0)
    .sort((a, b) => rank(b) - rank(a) || b.used - a.used)
    .map(({ name }) => name);
}

function Report({ report }: { report: SizeReport }): ReactNode {
  const { t } = useTranslation();
  const { tab, problem, ...chosen } = useSize();
  const { images, summary } = report;
  const image = shownImage(report, chosen.image);
  if (!image) return null;
  const regions = regionsOf(image);
  const region = regions.find((name) => name === chosen.region) ?? regions[0] ?? '';
  const Body = TABS[tab];
  const tools = (
    <>
      {images.length > 1 && (
        <Select
          w={160}
          aria-label={t('size.image')}
          data={[...new Set(images.map(({ name }) => name))]}
          value={image.name}
          onChange={(name) => useSize.setState({ image: name ?? undefined })}
        />
      )}
      {regions.length > 0 && (
        <Select
          w={130}
          aria-label={t('size.region')}
          data={[...new Set(regions)]}
          value={region}
          onChange={(name) => useSize.setState({ region: name ?? undefined })}
        />
      )}
      <SegmentedControl
        mr={6}
        aria-label={t('size.tabs.title')}
        data={(Object.keys(TABS) as Tab[]).map((value) => ({
          value,
          label: t(`size.tabs.${value}`),
        }))}
        value={tab}
        onChange={(value) =>
          value === 'changes' ? showChanges() : useSize.setState({ tab: value })
        }
      />
    </>
  );
  return (
    <div className={styles.view}>
      <BuildPanel report={report} />
      <Panel title={t('size.tabs.title')} tools={tools} className={styles.report}>
        <ProblemNote problem={problem} />
        {tab !== 'changes' && image.items.length === 0 ? (
          <Hint alone>{t('size.onlyTotals')}</Hint>
        ) : (
          <Body
            key={[summary.source, image.name, tab === 'changes' || region].join()}
            image={image}
            region={region}
          />
        )}
      </Panel>
      <HistoryPanel image={image} region={region} />
    </div>
  );
}

export function SizeView(): ReactNode {
  const report = useSize((state) => state.report);
  useEffect(() => void catchUp(), []);
  useWindowEvent('focus', () => void catchUp());
  return report ? <Report report={report} /> : <NoBuild />;
}
