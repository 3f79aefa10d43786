import { Autocomplete, Button, Group } from '@mantine/core';
import { Plus, X } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Dialog } from '../../../components/Dialog';
import { Hint } from '../../../components/Hint';
import { IconButton } from '../../../components/IconButton';
import { refreshProbes, useBoard, useDevices } from '../../../engine/bench';
import { MOST_SLOTS, SLOT_FIELDS, stationSlots, type TypedSlot } from './slots';
import styles from './Station.module.css';

export function SlotsDialog({
  onClose,
  onSaved,
}: Record<'onClose' | 'onSaved', () => void>): ReactNode {
  const { t } = useTranslation();
  const board = useBoard().name;
  const { probes, ports } = useDevices();
  const [slots, setSlots] = useState(stationSlots.get);
  useEffect(refreshProbes, []);
  const offered = { probe: probes.map(({ id }) => id), port: ports.map(({ path }) => path) };
  const unused = [...new Set(offered.probe)].filter((id) =>
    slots.every(({ probe }) => probe !== id),
  );
  const adder = (label: string, more: TypedSlot[]): ReactNode => (
    <Button
      variant="subtle"
      leftSection={<Plus size={14} />}
      disabled={more.length === 0 || slots.length >= MOST_SLOTS}
      onClick={() => setSlots([...slots, ...more].slice(0, MOST_SLOTS))}
    >
      {label}
    </Button>
  );
  const placeholder = (key: string, { probe }: TypedSlot, index: number): string | undefined =>
    key === 'name' ? String(index + 1) : key === 'port' && probe ? t('station.ownPort') : undefined;
  return (
    <Dialog
      title={t('station.benches')}
      size={900}
      onClose={onClose}
      action={{
        label: t('station.save'),
        run() {
          stationSlots.set(slots);
          onSaved();
        },
      }}
    >
      <Hint>{t('station.hint', { board })}</Hint>
      {slots.map((slot, index) => (
        <div key={index} className={styles.slot}>
          {SLOT_FIELDS.map((key) => (
            <Autocomplete
              key={key}
              {...{ [index === 0 ? 'label' : 'aria-label']: t(`station.fields.${key}`) }}
              placeholder={placeholder(key, slot, index)}
              maxLength={200}
              data={key === 'probe' || key === 'port' ? [...new Set(offered[key])] : []}
              value={slot[key] ?? ''}
              onChange={(value) =>
                setSlots(slots.map((each) => (each === slot ? { ...slot, [key]: value } : each)))
              }
            />
          ))}
          <IconButton
            icon={X}
            label={t('station.remove')}
            onClick={() => setSlots(slots.filter((each) => each !== slot))}
          />
        </div>
      ))}
      <Group gap={4}>
        {adder(t('station.add'), [{}])}
        {adder(
          t('station.addAttached'),
          unused.map((probe) => ({ probe })),
        )}
        {adder(t('station.addVirtual'), [{ probe: 'virtual' }])}
      </Group>
    </Dialog>
  );
}
