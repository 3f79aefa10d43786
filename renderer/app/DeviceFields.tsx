import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import {
  BAUD_RATES,
  configureBench,
  PORT_TONES,
  refreshBoards,
  refreshProbes,
  TYPED_BAUD,
  useBench,
  useDevices,
} from '../engine/bench';
import { DeviceSelect } from './DeviceSelect';

const PROBE_TONES = { absent: 'off', idle: 'good', busy: 'info', failed: 'bad' } as const;

function joined(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(' · ');
}

export function BoardField(): ReactNode {
  const { t } = useTranslation();
  const boards = useDevices((devices) => devices.boards);
  return (
    <DeviceSelect
      label={t('shell.board')}
      width={156}
      value={useBench((status) => status.setup.board)}
      options={boards.map(({ id, name }) => ({ value: id, label: name }))}
      onChange={(board) => board && configureBench({ board })}
      onOpen={refreshBoards}
    />
  );
}

export function PortField(): ReactNode {
  const { t } = useTranslation();
  const ports = useDevices((devices) => devices.ports);
  const state = useBench((status) => status.port.state);
  // Marked here and not by the badge, which speaks for the probe too.
  const served = useBench(({ ports: open, virtual }) =>
    virtual ? undefined : open.find((port) => port.id === 'main' && port.virtual)?.name,
  );
  return (
    <DeviceSelect
      label={t('shell.port.label')}
      width={210}
      value={useBench((status) => status.setup.port)}
      options={[
        ...ports.map(({ path, bridge, manufacturer }) => ({
          value: path,
          label: joined(path, bridge ?? manufacturer),
        })),
        ...(served ? [{ value: served, label: joined(t('shell.virtual'), served) }] : []),
        { value: 'rtt', label: t('shell.port.rtt') },
        { value: 'virtual', label: t('shell.port.virtual') },
        { value: null, label: t('shell.port.none') },
      ]}
      onChange={(port) => configureBench({ port })}
      lamp={{ tone: PORT_TONES[state], label: t(`shell.port.state.${state}`) }}
      other={{
        label: t('shell.port.other'),
        title: t('shell.port.otherTitle'),
        hint: t('shell.port.otherHint'),
      }}
    />
  );
}

export function BaudField(): ReactNode {
  const { t } = useTranslation();
  return (
    <DeviceSelect
      label={t('shell.baud')}
      width={96}
      value={String(useBench((status) => status.setup.baud))}
      options={BAUD_RATES.map((rate) => ({ value: String(rate), label: String(rate) }))}
      onChange={(rate) => configureBench({ baud: Number(rate) })}
      other={{
        label: t('shell.otherBaud'),
        title: t('shell.otherBaudTitle'),
        hint: t('shell.otherBaudHint'),
        accepts: TYPED_BAUD,
      }}
    />
  );
}

export function ProbeField(): ReactNode {
  const { t } = useTranslation();
  const probes = useDevices((devices) => devices.probes);
  const probe = useBench((status) => status.setup.probe);
  const activity = useBench((status) => status.probe.state);
  const state = probe === null && probes.length === 0 && activity === 'idle' ? 'absent' : activity;
  return (
    <DeviceSelect
      label={t('shell.probe.label')}
      width={210}
      value={probe}
      options={[
        ...probes.map(({ id, name }) => ({ value: id, label: joined(name, id) })),
        { value: 'virtual', label: t('shell.probe.virtual') },
        { value: null, label: t(probes.length > 0 ? 'shell.probe.auto' : 'shell.probe.none') },
      ]}
      onChange={(chosen) => configureBench({ probe: chosen })}
      onOpen={refreshProbes}
      lamp={{ tone: PROBE_TONES[state], label: t(`shell.probe.state.${state}`) }}
      other={{
        label: t('shell.probe.other'),
        title: t('shell.probe.otherTitle'),
        hint: t('shell.probe.otherHint'),
      }}
    />
  );
}
