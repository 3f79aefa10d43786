import { Group, Text } from '@mantine/core';
import { Trash2 } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { RuleFile } from '../../../electron/api/contract';
import { Dialog } from '../../components/Dialog';
import { Hint } from '../../components/Hint';
import { IconButton } from '../../components/IconButton';
import { notifyProblem } from '../../engine/notify';
import { Panel } from '../../components/Panel';
import { ProblemNote } from '../../components/ProblemNote';
import { engine, useEngineLink } from '../../engine';
import { refreshRuleFiles, useRuleFiles } from './rule-files';

function nameOf({ file, series }: RuleFile): string {
  return series.map(({ name }) => name).join(', ') || file;
}

function scaleOf({ series }: RuleFile): string {
  return series.map(({ scale, unit }) => (scale === 1 ? unit : `× ${scale} ${unit}`)).join(', ');
}

export function RulesPanel(): ReactNode {
  const { t } = useTranslation();
  const files = useRuleFiles((state) => state.files);
  const channel = useEngineLink((link) => link.channel);
  const [removing, setRemoving] = useState<RuleFile>();
  useEffect(refreshRuleFiles, [channel]);
  const remove = ({ file }: RuleFile): void =>
    void engine.call('rules.remove', { file }).then(refreshRuleFiles, notifyProblem);

  return (
    <Panel title={t('captures.rules.title')}>
      {files.length === 0 && <Hint>{t('captures.rules.empty')}</Hint>}
      {files.map((rule) => {
        const button = (
          <IconButton
            icon={Trash2}
            size="sm"
            label={t('captures.rules.remove', { name: nameOf(rule) })}
            onClick={() => setRemoving(rule)}
          />
        );
        const patterns = rule.patterns.join('\n');
        return rule.problem ? (
          <ProblemNote key={rule.file} problem={rule.problem} actions={button} />
        ) : (
          <Group key={rule.file} gap="xs" wrap="nowrap">
            <Text size="sm" maw="60%" truncate>
              <b>{nameOf(rule)}</b> {scaleOf(rule)}
            </Text>
            <Text size="xs" c="dimmed" ff="monospace" flex={1} truncate title={patterns}>
              {patterns}
            </Text>
            {button}
          </Group>
        );
      })}
      {removing && (
        <Dialog
          title={t('captures.rules.removeTitle')}
          onClose={() => setRemoving(undefined)}
          action={{
            label: t('captures.rules.removeTitle'),
            destructive: true,
            run: () => remove(removing),
          }}
        >
          <Text size="sm">{t('captures.rules.removeText', { name: nameOf(removing) })}</Text>
        </Dialog>
      )}
    </Panel>
  );
}
