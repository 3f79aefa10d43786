import { Box, Group, Progress, Text, Tooltip } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { Footprint, MemoryRegion, SizeBudget } from '../../../electron/api/contract';
import { bytes, describeOverflow } from './words';
import { fileName, formatBytes } from '../../base/format';
import { Hint } from '../../components/Hint';
import { Note } from '../../components/Note';

const NEARLY_FULL_PERCENT = 90;
/** A saved log, or a pasted one, which has a title for its name. */
const LOG_NAME = /\.(log|txt)$|^[^\\/.]*$/i;

function Bar({
  name,
  used,
  held = used,
  size,
  unsized,
  budget,
}: MemoryRegion & { budget?: SizeBudget }): ReactNode {
  const { t } = useTranslation();
  const percentOf = (part: number): number => (size > 0 ? (100 * part) / size : 0);
  const percent = percentOf(held);
  const tooMuch = (!unsized && used > size) || budget?.exceeded;
  const color = tooMuch ? '--bad' : percent >= NEARLY_FULL_PERCENT ? '--warn' : '--trace';
  return (
    <div>
      <Group gap={8} wrap="nowrap" mb={3}>
        <Text size="xs" fw={600} mr="auto" truncate>
          {name}
        </Text>
        <Tooltip label={formatBytes(held)}>
          <Text size="xs" c="dimmed" flex="none">
            {t(unsized ? 'size.unsized' : 'bench.memory.of', {
              used: bytes(held),
              size: formatBytes(size),
            })}
          </Text>
        </Tooltip>
        {!unsized && (
          <Text size="xs" fw={600} miw={52} ta="right" flex="none">{`${percent.toFixed(2)}%`}</Text>
        )}
      </Group>
      <Box pos="relative" hidden={unsized}>
        <Progress
          aria-label={name}
          value={Math.min(percent, 100)}
          color={`var(${color})`}
          styles={{ section: { minWidth: used > 0 ? 3 : 0 } }}
        />
        {budget && (
          <Box
            pos="absolute"
            top={-2}
            bottom={-2}
            left={`min(${percentOf(budget.limit)}%, 100% - 2px)`}
            w={2}
            bg="var(--mantine-color-text)"
          />
        )}
      </Box>
      {held < used && (
        <Text size="xs" mt={3} c="dimmed">
          {t('size.holes', { used: bytes(used), free: bytes(used - held) })}
        </Text>
      )}
      {budget && (
        <Text size="xs" mt={3} c={budget.exceeded ? 'var(--bad)' : 'dimmed'}>
          {t(budget.exceeded ? 'size.budget.over' : 'size.budget.left', {
            budget: /^\d+$/.test(budget.budget) ? bytes(budget.limit) : budget.budget,
            bytes: bytes(Math.abs(budget.limit - held)),
          })}
        </Text>
      )}
    </div>
  );
}

function ImageBars({
  regions,
  budgets,
}: {
  regions: MemoryRegion[];
  budgets: SizeBudget[];
}): ReactNode {
  const { t } = useTranslation();
  const bars = regions.map((region) => ({
    ...region,
    budget: budgets.find((budget) => budget.region === region.name),
  }));
  // Linkers also list empty bookkeeping regions, such as Zephyr's IDT_LIST.
  const unused = bars.filter(({ used, budget, kind }) => used === 0 && !budget && kind !== 'other');
  return (
    <>
      {bars.map((bar) => (bar.used > 0 || bar.budget) && <Bar key={bar.name} {...bar} />)}
      {unused.length > 0 && (
        <Hint>{t('size.unused', { regions: unused.map(({ name }) => name).join(', ') })}</Hint>
      )}
    </>
  );
}

/** `withNotes`: the report's notes follow, and say if it is for another board. */
export function FootprintBars({
  footprint,
  withNotes,
}: {
  footprint: Footprint;
  withNotes?: boolean;
}): ReactNode {
  const { t } = useTranslation();
  const {
    basis,
    notLinkedFor: board,
    measuredAgainst,
    regions,
    images,
    overflows,
    budgets = [],
    source,
  } = footprint;
  const lacksRam = basis === 'chip' && !board && !regions.some(({ kind }) => kind === 'ram');
  const fromLog = LOG_NAME.test(source);
  const caption =
    basis === 'chip' || fromLog ? (`bench.memory.${basis}` as const) : 'size.fromLinker';
  return (
    <>
      {overflows.map((overflow, index) => (
        <Note key={index} tone="bad">
          {describeOverflow(overflow)}
        </Note>
      ))}
      {(images ?? [{ name: '', regions }]).map((image, index) => (
        <Fragment key={index}>
          {image.name && (
            <Text size="xs" c="dimmed" mt={index > 0 ? 4 : 0}>
              {image.name}
            </Text>
          )}
          <ImageBars
            regions={image.regions}
            budgets={budgets.filter((budget) => (budget.image ?? '') === image.name)}
          />
        </Fragment>
      ))}
      <Text size="xs" c="dimmed" hidden={withNotes && !!board} style={{ overflowWrap: 'anywhere' }}>
        {t(board ? 'size.otherBoard' : measuredAgainst ? 'size.wholeBoard' : caption, {
          source: fileName(source),
          board: board ?? measuredAgainst,
        })}{' '}
        {lacksRam && t('bench.memory.noRam')}
      </Text>
    </>
  );
}
