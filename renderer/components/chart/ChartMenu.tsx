import { ActionIcon, Menu } from '@mantine/core';
import {
  Download,
  Ellipsis,
  Image,
  Keyboard,
  Lock,
  LockOpen,
  Ruler,
  SeparatorHorizontal,
  Zap,
  ZapOff,
  type LucideIcon,
} from 'lucide-react';
import { Fragment, useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useAllReadings } from '../../engine/readings';
import { notifyProblem } from '../notify';
import { chartActions } from './actions';
import type { LabelledAxis } from './axis';
import styles from './Chart.module.css';
import { exportPicture, exportRange } from './export';
import { figure } from '../figures';
import { KeysDialog } from './KeysDialog';
import { capturesOf, rangeIn, type Limits, type Plot, type PlotStatistics } from './plot';
import type { Plotter } from './plotter';
import { RangeDialog } from './RangeDialog';
import type { ChartSettings } from './settings';
import { measuredRange, toggleCursors, useTimeAxis } from './time-axis';
import { TriggerDialog } from './TriggerDialog';

const FORMATS = ['csv', 'jsonl', 'raw'] as const;

interface Props {
  title: string;
  plots: Plot[];
  unit: string;
  plotter: Plotter;
  time: LabelledAxis;
  value: LabelledAxis;
  statistics: PlotStatistics;
  limits: Limits;
  locked: boolean;
  onChange: (changes: ChartSettings) => void;
}

type DialogName = 'limits' | 'lock' | 'trigger' | 'keys';

function Item({
  icon: Icon,
  label,
  run,
}: {
  icon: LucideIcon;
  label: string;
  run: () => void;
}): ReactNode {
  return (
    <Menu.Item fz="xs" py={4} leftSection={<Icon size={14} />} onClick={run}>
      {label}
    </Menu.Item>
  );
}

function Items({ open, ...props }: Props & { open: (dialog: DialogName) => void }): ReactNode {
  const { title, plots, unit, plotter, time, value, statistics, limits, locked, onChange } = props;
  const { t } = useTranslation();
  const { cursors, trigger } = useTimeAxis();
  const all = useAllReadings();
  const captures = capturesOf(plots);
  const savePicture = (): void => {
    const captions = plots.map(({ label, clock }, index) => {
      const stats = statistics[index];
      const figures = (['min', 'mean', 'max'] as const).map(
        (name) => stats && `${t(`charts.${name}`)} ${figure(stats[name], unit)}`,
      );
      return [label, ...figures, clock && t(`charts.clock.${clock}`)].filter(Boolean).join('  ·  ');
    });
    const { frame } = plotter;
    if (frame) exportPicture({ title, frame, time, value, captions }).catch(notifyProblem);
  };
  return (
    <>
      <Item
        icon={Ruler}
        label={t(cursors ? 'charts.hideCursors' : 'charts.cursors')}
        run={toggleCursors}
      />
      <Item
        icon={SeparatorHorizontal}
        label={`${t('charts.limits')}…`}
        run={() => open('limits')}
      />
      <Item icon={Zap} label={`${t('charts.trigger.title')}…`} run={() => open('trigger')} />
      {trigger && (
        <Item
          icon={ZapOff}
          label={t('charts.trigger.off')}
          run={() => useTimeAxis.setState({ trigger: null })}
        />
      )}
      {locked ? (
        <Item
          icon={LockOpen}
          label={t('charts.unlock')}
          run={() => onChange({ lock: undefined })}
        />
      ) : (
        <Item icon={Lock} label={`${t('charts.lock')}…`} run={() => open('lock')} />
      )}
      {chartActions.flatMap(({ label, icon, run }) =>
        plots.map(({ capture, series, label: name }, index) => {
          const stats = statistics[index];
          const subject = { capture, series, unit, limits };
          return (
            stats && (
              <Item
                key={`${label} ${index}`}
                icon={icon}
                label={plots.length > 1 ? `${t(label)} · ${name}` : t(label)}
                run={() =>
                  run({ ...subject, statistics: stats, ...rangeIn(capture, measuredRange()) })
                }
              />
            )
          );
        }),
      )}
      <Menu.Divider />
      <Item icon={Image} label={t('charts.picture')} run={savePicture} />
      {captures.map(([capture, series]) => (
        <Fragment key={capture}>
          <Menu.Label>
            {t(cursors ? 'charts.exportSelection' : 'charts.exportWindow')}
            {captures.length > 1 && ` · ${all[capture]?.name}`}
          </Menu.Label>
          {FORMATS.map((format) => (
            <Item
              key={format}
              icon={Download}
              label={t(`charts.format.${format}`)}
              run={() => void exportRange(capture, series, format).catch(notifyProblem)}
            />
          ))}
        </Fragment>
      ))}
      <Menu.Divider />
      <Item icon={Keyboard} label={t('charts.help.title')} run={() => open('keys')} />
    </>
  );
}

export function ChartMenu(props: Props): ReactNode {
  const { plots, unit, value, limits, locked, onChange } = props;
  const { t } = useTranslation();
  const [dialog, setDialog] = useState<DialogName | null>(null);
  const onClose = (): void => setDialog(null);
  const [low, high] = value.extent;
  return (
    <>
      <Menu position="bottom-end" shadow="md">
        <Menu.Target>
          <ActionIcon
            className={styles.menu}
            variant="default"
            size="sm"
            aria-label={t('charts.menu')}
          >
            {locked ? <Lock size={12} /> : <Ellipsis size={14} />}
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown mah="90vh" style={{ overflowY: 'auto' }}>
          <Items {...props} open={setDialog} />
        </Menu.Dropdown>
      </Menu>
      {dialog === 'limits' && (
        <RangeDialog
          title={t('charts.limits')}
          openEnded
          initial={limits}
          {...{ unit, onClose }}
          onApply={(range) => onChange({ limits: range })}
        />
      )}
      {dialog === 'lock' && (
        <RangeDialog
          title={t('charts.lock')}
          initial={{ low, high }}
          {...{ unit, onClose }}
          onApply={(range) => onChange({ lock: [range.low!, range.high!] })}
        />
      )}
      {dialog === 'trigger' && (
        <TriggerDialog
          {...{ plots, unit, onClose }}
          suggestedLevel={Number(((low + high) / 2).toPrecision(6))}
        />
      )}
      {dialog === 'keys' && <KeysDialog onClose={onClose} />}
    </>
  );
}
