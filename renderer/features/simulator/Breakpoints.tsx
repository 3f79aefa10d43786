import { Button, Group, Stack, TextInput } from '@mantine/core';
import { X } from 'lucide-react';
import { useState, type FormEvent, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { dropSecondClick } from '../../components/double-click';
import { IconButton } from '../../components/IconButton';
import { ProblemNote } from '../../components/ProblemNote';
import { engine } from '../../engine';
import { useAnswer } from '../../engine/use-answer';
import { useWork } from './actions';
import { framePlace } from '../../components/Backtrace';
import styles from './Simulator.module.css';
import { Table } from './Table';

export function Breakpoints({ id, moment }: { id: string; moment: string }): ReactNode {
  const { t } = useTranslation();
  const { busy, problem, done, run } = useWork();
  const [location, setLocation] = useState('');
  const [condition, setCondition] = useState('');
  const listed = useAnswer(`${moment} ${done}`, () =>
    engine.call('simulator.debug.breakpoints', { id }),
  );
  const add = (event: FormEvent): void => {
    event.preventDefault();
    if (busy) return;
    run(async () => {
      await engine.call('simulator.debug.addBreakpoint', {
        id,
        location: location.trim(),
        condition: condition.trim() || undefined,
      });
      setLocation('');
      setCondition('');
    });
  };
  const words = t('simulator.breakpoints', { returnObjects: true });
  return (
    <Stack gap="xs" onClickCapture={dropSecondClick}>
      <form onSubmit={add}>
        <Group gap={6} wrap="nowrap">
          <TextInput
            flex={1}
            aria-label={words.location}
            placeholder={words.locationHint}
            value={location}
            onChange={(event) => setLocation(event.currentTarget.value)}
          />
          <TextInput
            flex={1}
            aria-label={words.condition}
            placeholder={words.conditionHint}
            value={condition}
            onChange={(event) => setCondition(event.currentTarget.value)}
          />
          <Button type="submit" variant="default" disabled={!location.trim()}>
            {words.add}
          </Button>
        </Group>
      </form>
      <ProblemNote problem={problem} />
      <Table label={words.title} columns={[words.location, words.condition, words.hits, '']}>
        {listed.earlier?.map(({ number, location, condition, hits, places }) => (
          <tr key={number}>
            <td className={styles.code} title={places.map(framePlace).join('\n')}>
              {location}
            </td>
            <td className={styles.code}>{condition ?? '—'}</td>
            <td>{hits}</td>
            <td className={styles.buttons}>
              <IconButton
                icon={X}
                size="sm"
                label={t('simulator.deleteNamed', { name: location })}
                onClick={() =>
                  run(() => engine.call('simulator.debug.removeBreakpoint', { id, number }))
                }
              />
            </td>
          </tr>
        ))}
      </Table>
    </Stack>
  );
}
