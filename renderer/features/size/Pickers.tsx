import { type ReactNode } from 'react';
import { noteDrop } from '../../engine/files';
import { notifyProblem } from '../../engine/notify';
import { PickFiles } from '../../components/PickFiles';
import { disk } from '../../engine/disk';

interface Props {
  onPick: (source: File | string) => void;
  file: (onClick: () => void) => ReactNode;
  /** Left out where the page cannot name a folder. */
  folder: (onClick: () => void) => ReactNode;
}

export function pickFolder(onPick: (path: string) => void): void {
  disk?.choosePath({ kind: 'folder' }).then(([path]) => path && onPick(path), notifyProblem);
}

/** A button that picks a build's file, and one that picks its folder. */
export function Pickers({ onPick, file, folder }: Props): ReactNode {
  return (
    <>
      {disk && folder(() => pickFolder(onPick))}
      <PickFiles
        multiple={!disk}
        onPick={(picked) => {
          noteDrop(picked);
          onPick(picked[0]);
        }}
      >
        {({ onClick }) => file(onClick)}
      </PickFiles>
    </>
  );
}
