import { Badge, Button, Group, Table, Text } from '@mantine/core';
import { RefreshCw, RotateCcw } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { Slot } from '../../../../electron/api/contract';
import { Hint } from '../../../components/Hint';
import { Note } from '../../../components/Note';
import { Panel } from '../../../components/Panel';
import { SmallButton } from '../../../components/SmallButton';
import { Warnings } from '../controls/Notes';
import { manageSlots, useUpdate } from './state';

const HASH_DIGITS = 16;

function SlotRow({ slot, busy }: { slot: Slot; busy: boolean }): ReactNode {
  const { t } = useTranslation();
  const { image, active, confirmed, pending, hash } = slot;
  const states = { active, confirmed, onTest: active && !confirmed, pending };
  return (
    <Table.Tr>
      <Table.Td>{t(image > 0 ? 'update.imageAndSlot' : 'update.slot', slot)}</Table.Td>
      <Table.Td fw={600}>{slot.version}</Table.Td>
      <Table.Td ff="monospace" title={hash ?? undefined}>
        {hash?.slice(0, HASH_DIGITS)}
      </Table.Td>
      <Table.Td>
        <Group gap={4}>
          {(Object.keys(states) as (keyof typeof states)[])
            .filter((state) => states[state])
            .map((state) => (
              <Badge key={state} variant="default" tt="none" fw={500}>
                {t(`update.state.${state}`)}
              </Badge>
            ))}
        </Group>
      </Table.Td>
      <Table.Td ta="right">
        {image === 0 && !active && !pending && slot.slot > 0 && (
          <SmallButton disabled={busy} onClick={() => manageSlots({ test: true })}>
            {t('update.test')}
          </SmallButton>
        )}
      </Table.Td>
    </Table.Tr>
  );
}

export function SlotsPanel(): ReactNode {
  const { t } = useTranslation();
  const board = useUpdate((update) => update.board);
  const busy = useUpdate((update) => update.running !== undefined);
  const tools = (
    <>
      <SmallButton
        leftSection={<RotateCcw size={13} />}
        disabled={busy}
        onClick={() => manageSlots({ reset: true })}
      >
        {t('update.reset')}
      </SmallButton>
      <SmallButton
        leftSection={<RefreshCw size={13} />}
        disabled={busy}
        onClick={() => manageSlots()}
      >
        {t('update.ask')}
      </SmallButton>
    </>
  );
  return (
    <Panel title={t('update.slots')} tools={tools}>
      {!board && <Text>{t('update.about')}</Text>}
      {!board && <Hint>{t('update.notAsked')}</Hint>}
      {board?.slots.length === 0 && <Text>{t('update.empty')}</Text>}
      {board && (
        <Table>
          <Table.Tbody>
            {board.slots.map((slot) => (
              <SlotRow key={`${slot.image} ${slot.slot}`} slot={slot} busy={busy} />
            ))}
          </Table.Tbody>
        </Table>
      )}
      {board?.slots.some(({ active, confirmed }) => active && !confirmed) && (
        <Note
          tone="warn"
          actions={
            <Button disabled={busy} onClick={() => manageSlots({ confirm: true })}>
              {t('update.confirm')}
            </Button>
          }
        >
          {t('update.onTest')}
        </Note>
      )}
      <Warnings warnings={board?.warnings} />
    </Panel>
  );
}
