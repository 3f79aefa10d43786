import { notifications } from '@mantine/notifications';
import { useEffect, useRef } from 'react';
import { useAllReadings } from '../engine/readings';
import { inCurrentLanguage } from '../i18n';

/** Says once that a capture has passed a limit. */
export function Announcer({ capture }: { capture: string }): null {
  const notices = useAllReadings((all) => all[capture]?.notices);
  const said = useRef(new Set<string>());
  useEffect(() => {
    for (const { limit, text } of notices ?? []) {
      if (said.current.has(limit)) continue;
      said.current.add(limit);
      notifications.show({ color: 'yellow', message: inCurrentLanguage(text), autoClose: 15_000 });
    }
  }, [notices]);
  return null;
}
