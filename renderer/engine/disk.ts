import { create } from 'zustand';
import { desktop, FileAtPath } from '.';
import type { PathRequest } from '../../electron/api/contract/desktop';
import { LOCAL_FILES_META } from '../../electron/api/contract/socket';

interface Disk {
  /** Empty for a file that a browser has given without its path. */
  pathOf(file: File): string;
  /** Empty when the user cancels. A browser saves by download, and never asks where. */
  choosePath(request: PathRequest): Promise<string[]>;
}

/** What the page's own picker is showing. */
export const usePathRequest = create<{ request?: PathRequest; answer?: (paths: string[]) => void }>(
  () => ({}),
);

const ownPicker: Disk = {
  pathOf: (file) => (file instanceof FileAtPath ? file.location : ''),
  choosePath: (request) =>
    new Promise((resolve) => {
      if (usePathRequest.getState().request) return resolve([]);
      const answer = (paths: string[]): void => {
        usePathRequest.setState({}, true);
        resolve(paths);
      };
      usePathRequest.setState({ request, answer });
    }),
};

const served = globalThis.document?.querySelector(`meta[name=${LOCAL_FILES_META}]`);

/** Present where the page may name this computer's files: in the desktop app, and with `--local-files`. */
export const disk: Disk | undefined = desktop ?? (served ? ownPicker : undefined);

/** A browser's file dialog gives no path, so with `--local-files` the page's own picker is used. */
export const picksByPath = disk === ownPicker;

export async function pickByPath(extensions?: string[], multiple = false): Promise<File[]> {
  const filters = extensions && [{ name: '', extensions: extensions.map((each) => each.slice(1)) }];
  const paths = await ownPicker.choosePath({ kind: multiple ? 'files' : 'file', filters });
  return paths.map((path) => new FileAtPath(path));
}
