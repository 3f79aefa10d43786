import { Stack, TextInput, UnstyledButton } from '@mantine/core';
import { useState, type FormEvent, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { ProblemNote } from '../../components/ProblemNote';
import { engine } from '../../engine';
import { useAnswer } from '../../engine/use-answer';
import { useWork } from './actions';
import { framePlace } from '../../components/Backtrace';
import styles from './Simulator.module.css';
import { Table } from './Table';

/** A halted program's variables and stack. `moment` changes when it has run in between. */
export function Inspector({ id, moment }: { id: string; moment: string }): ReactNode {
  const { t } = useTranslation();
  const { problem, done, run } = useWork();
  const [chosen, choose] = useState({ moment, level: 0 });
  const [expression, setExpression] = useState('');
  const [result, setResult] = useState({ moment: '', name: '', value: '' });
  const frame = chosen.moment === moment ? chosen.level : 0;
  const stack = useAnswer(moment, () => engine.call('simulator.debug.stack', { id }));
  const variables = useAnswer(`${moment} ${frame} ${done}`, () =>
    engine.call('simulator.debug.variables', { id, frame }),
  );
  const evaluate = (event: FormEvent): void => {
    event.preventDefault();
    if (!expression.trim()) return;
    run(async () => {
      const { value } = await engine.call('simulator.debug.evaluate', { id, frame, expression });
      setResult({ moment, name: expression, value });
    });
  };
  const words = t('simulator.inspector', { returnObjects: true });
  const rows = [
    ...(result.moment === moment ? [{ ...result, type: null }] : []),
    ...(variables.earlier ?? []),
  ];
  return (
    <Stack gap="xs">
      <form onSubmit={evaluate}>
        <TextInput
          aria-label={words.expression}
          placeholder={words.expressionHint}
          value={expression}
          onChange={(event) => setExpression(event.currentTarget.value)}
        />
      </form>
      <ProblemNote problem={problem ?? stack.problem ?? variables.problem} />
      <Table label={words.variables} columns={[words.variable, words.type, words.value]}>
        {rows.map(({ name, type, value }, index) => (
          <tr key={index} className={styles.code}>
            <td>{name}</td>
            <td>{type}</td>
            <td>{value}</td>
          </tr>
        ))}
      </Table>
      <Table label={words.stack} columns={[words.stack, t('simulator.source')]}>
        {stack.earlier?.map((each) => (
          <tr key={each.level} className={styles.code} data-selected={each.level === frame}>
            <td>
              <UnstyledButton
                fz="inherit"
                aria-current={each.level === frame}
                onClick={() => choose({ moment, level: each.level })}
              >
                {each.function ?? each.address}
              </UnstyledButton>
            </td>
            <td title={each.file ?? undefined}>{framePlace(each)}</td>
          </tr>
        ))}
      </Table>
    </Stack>
  );
}
