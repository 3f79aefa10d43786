import { Autocomplete, Button, Checkbox, Group, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { EquipmentRole, ProblemReport } from '../../../electron/api/contract';
import { Dialog } from '../../components/Dialog';
import { Hint } from '../../components/Hint';
import { ProblemNote } from '../../components/ProblemNote';
import { SmallButton } from '../../components/SmallButton';
import { engine, problemOf } from '../../engine';
import { useBench, useDevices } from '../../engine/bench';
import { notifyProblem } from '../../engine/notify';
import { preference } from '../../engine/preferences';
import { useAnswer } from '../../engine/use-answer';
import { useEquipment, useEquipmentDialog } from './state';

const ROLES = ['supply', 'meter'] as const;

/** Offered again at the next start, and never connected unasked: a port's name can change hands. */
const lastAddresses = preference<Record<string, string>>('equipment.addresses', {});

function Instrument({ role, offered }: { role: EquipmentRole; offered: string[] }): ReactNode {
  const { t } = useTranslation();
  const connected = useEquipment(role);
  const [address, setAddress] = useState(lastAddresses.get()[role] ?? '');
  const [outcome, setOutcome] = useState<{ busy?: true; off?: true; problem?: ProblemReport }>({});
  const attempt = (call: Promise<unknown>, done: typeof outcome = {}): void => {
    setOutcome({ busy: true });
    call.then(
      () => setOutcome(done),
      (error: unknown) => setOutcome({ problem: problemOf(error) }),
    );
  };
  const connect = (): void => {
    if (address.trim() === '' || outcome.busy) return;
    lastAddresses.set({ ...lastAddresses.get(), [role]: address });
    attempt(engine.call('equipment.connect', { role, address }));
  };
  return (
    <Stack gap={6} role="group" aria-label={t(`equipment.${role}`)}>
      <Group gap={8} align="end" wrap="nowrap">
        <Autocomplete
          flex={1}
          label={t(`equipment.${role}`)}
          data={offered}
          disabled={connected !== undefined}
          value={connected?.address ?? address}
          onChange={setAddress}
          onKeyDown={({ key }) => key === 'Enter' && connect()}
        />
        <Button
          w={104}
          variant={connected ? 'default' : 'filled'}
          loading={outcome.busy}
          disabled={!connected && address.trim() === ''}
          onClick={({ detail }) => {
            if (detail > 1) return;
            if (connected) attempt(engine.call('equipment.connect', { role, address: null }));
            else connect();
          }}
        >
          {t(connected ? 'equipment.disconnect' : 'equipment.connect')}
        </Button>
      </Group>
      {connected && (
        <>
          <Text size="sm">
            {[
              connected.name,
              connected.serial && t('equipment.serial', { serial: connected.serial }),
            ]
              .filter(Boolean)
              .join(' · ')}
          </Text>
          {connected.model.startsWith('scpi-') && <Hint>{t('equipment.generic')}</Hint>}
          <Group gap={8}>
            <Checkbox
              mr="auto"
              label={t(`equipment.chart.${role}`)}
              checked={connected.charted}
              onChange={({ target: { checked } }) =>
                attempt(engine.call('equipment.chart', { role, charted: checked }))
              }
            />
            {outcome.off && <Hint>{t('equipment.switchedOff')}</Hint>}
            {role === 'supply' && (
              <SmallButton
                onClick={() => attempt(engine.call('supply.change', { on: false }), { off: true })}
              >
                {t('equipment.switchOff')}
              </SmallButton>
            )}
          </Group>
        </>
      )}
      <ProblemNote problem={outcome.problem ?? connected?.problem} />
    </Stack>
  );
}

function Instruments(): ReactNode {
  const { t } = useTranslation();
  const ports = useDevices((devices) => devices.ports);
  const offersVirtual = useBench(({ virtual, equipment }) => !!virtual && equipment.length === 0);
  const { value: list, problem } = useAnswer('equipment', () => engine.call('equipment.list', {}));
  const offered = [
    ...(list?.usb ?? []).map(({ address }) => address),
    ...ports.map(({ path }) => path),
  ];
  // Each use clears what was typed and refused before it.
  const [virtualUses, setVirtualUses] = useState(0);
  const connectVirtual = (): void => {
    setVirtualUses(virtualUses + 1);
    for (const role of ROLES)
      engine.call('equipment.connect', { role, address: 'virtual' }).catch(notifyProblem);
  };
  return (
    <Dialog
      title={t('equipment.title')}
      size={520}
      onClose={() => useEquipmentDialog.setState({ open: false })}
    >
      <Hint>{t('equipment.hint')}</Hint>
      <ProblemNote problem={problem} />
      {ROLES.map((role) => (
        <Instrument key={`${role} ${virtualUses}`} role={role} offered={[...new Set(offered)]} />
      ))}
      {offersVirtual && (
        <Button variant="default" onClick={connectVirtual}>
          {t('equipment.useVirtual')}
        </Button>
      )}
    </Dialog>
  );
}

export function EquipmentDialog(): ReactNode {
  return useEquipmentDialog((dialog) => dialog.open) && <Instruments />;
}
