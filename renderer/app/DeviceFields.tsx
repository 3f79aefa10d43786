import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { notifyProblem } from '../engine/notify';
import { openChipPicker } from '../features/chips/state';
import { baudIn } from '../features/console/baud';
import { engine } from '../engine';
import {
  BAUD_RATES,
  configureBench,
  PORT_TONES,
  refreshBoards,
  refreshProbes,
  useBench,
  useBoard,
  useDevices,
} from '../engine/bench';
import { useText } from '../i18n';
import { DeviceSelect } from './DeviceSelect';

const PROBE_TONES = { absent: 'off', idle: 'good', busy: 'info', failed: 'bad' } as const;

const SWD_SPEEDS = [100e3, 500e3, 1e6, 2e6, 4e6, 8e6, 12e6];

const speedText = (hertz: number): string =>
  hertz < 1e6 ? `${hertz / 1e3} kHz` : `${hertz / 1e6} MHz`;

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
      options={[
        ...boards.map(({ id, name }) => ({ value: id, label: name })),
        { value: null, label: t('chips.other') },
      ]}
      onChange={(board) => (board === null ? openChipPicker() : configureBench({ board }))}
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
    virtual ? undefined : open.find((port) => port.id === 'main' && port.virtual),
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
        ...(served
          ? [{ value: served.name, label: joined(t('shell.virtual'), served.label) }]
          : []),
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
      plain
      value={String(useBench((status) => status.setup.baud))}
      options={BAUD_RATES.map((rate) => ({ value: String(rate), label: String(rate) }))}
      onChange={(rate) => configureBench({ baud: baudIn(rate ?? '') })}
      other={{
        label: t('shell.otherBaud'),
        title: t('shell.otherBaudTitle'),
        hint: t('shell.otherBaudHint'),
        accepts: (typed) => baudIn(typed) !== undefined,
      }}
    />
  );
}

export function ProbeField(): ReactNode {
  const { t } = useTranslation();
  const probes = useDevices((devices) => devices.probes);
  const probe = useBench((status) => status.setup.probe);
  const activity = useBench((status) => status.probe.state);
  const problem = useBench((status) => status.probe.problem);
  const text = useText();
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
      lamp={{
        tone: PROBE_TONES[state],
        label: t(`shell.probe.state.${state}`),
        detail: problem && text(problem.reason),
      }}
      other={{
        label: t('shell.probe.other'),
        title: t('shell.probe.otherTitle'),
        hint: t('shell.probe.otherHint'),
      }}
    />
  );
}

/** Choosing the board's own speed is choosing none, so that the next board brings its own. */
export function SpeedField(): ReactNode {
  const { t } = useTranslation();
  const usual = useBoard().speed;
  const speed = useBench((status) => status.setup.speed) ?? usual;
  const offered = [...new Set([...SWD_SPEEDS, usual, speed])].sort((a, b) => a - b);
  const setSpeed = (hertz: number): void =>
    configureBench({ speed: hertz === usual ? null : hertz });
  return (
    <DeviceSelect
      label={t('shell.speed.label')}
      width={92}
      plain
      value={speedText(speed)}
      options={offered.map(speedText).map((text) => ({ value: text, label: text }))}
      onChange={(text) =>
        text && void engine.call('boards.readSpeed', { text }).then(setSpeed, notifyProblem)
      }
      other={{
        label: t('shell.otherBaud'),
        title: t('shell.speed.otherTitle'),
        hint: t('shell.speed.otherHint', { usual: speedText(usual) }),
        confirm: t('shell.speed.confirm'),
        accepts: ({ length }) => length > 0 && length <= 40,
      }}
    />
  );
}
