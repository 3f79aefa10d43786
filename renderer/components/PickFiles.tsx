import { FileButton } from '@mantine/core';
import { useRef, type ReactNode } from 'react';
import { pickByPath, picksByPath } from '../engine/disk';

interface Props {
  /** Without these, any file is offered. */
  extensions?: string[];
  multiple?: boolean;
  /** Names the hidden file input. */
  label?: string;
  /** The page reads the file itself, and has no use for its path. */
  contents?: boolean;
  onPick: (files: [File, ...File[]]) => void;
  children: (button: { onClick: () => void }) => ReactNode;
}

/** A file dialog behind a button. The same file can be picked twice running. */
export function PickFiles({
  extensions,
  multiple = false,
  label,
  contents = false,
  onPick,
  children,
}: Props): ReactNode {
  const reset = useRef<() => void>(null);
  const take = ([first, ...others]: File[]): void => first && onPick([first, ...others]);
  const byPath = { onClick: () => void pickByPath(extensions, multiple).then(take) };
  return (
    <FileButton
      accept={extensions?.join(',')}
      multiple={multiple}
      inputProps={{ 'aria-label': label }}
      resetRef={reset}
      onChange={(picked) => {
        take([picked ?? []].flat());
        reset.current?.();
      }}
    >
      {(button) => children(picksByPath && !contents ? byPath : button)}
    </FileButton>
  );
}
