import { expect, type ElectronApplication, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

interface Front {
  page: Page;
  electron?: ElectronApplication;
}

/** Drops files or folders on the window, paths and all, as a file manager does. */
export async function dropPaths(page: Page, ...files: string[]) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
  await session.detach();
}

/** The file that an action saves, with the save dialog answered. */
export async function savedBy(
  { page, electron }: Front,
  folder: string,
  action: () => Promise<void>,
) {
  if (!electron) {
    const [download] = await Promise.all([page.waitForEvent('download'), action()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }
  const path = join(folder, 'saved');
  const saved = await electron.evaluateHandle(({ BrowserWindow }, to) => {
    const result = { name: '' };
    BrowserWindow.getAllWindows()[0].webContents.session.once('will-download', (_, item) => {
      const name = item.getFilename();
      item.setSavePath(to);
      item.once('done', () => (result.name = name));
    });
    return result;
  }, path);
  await action();
  const nameOnceSaved = () => saved.evaluate(({ name }) => name);
  await expect.poll(nameOnceSaved).not.toBe('');
  return { name: await nameOnceSaved(), bytes: readFileSync(path) };
}

/** Does an action that asks for a file or a folder, and answers with this one. */
export async function choosing(
  { page, electron }: Front,
  path: string,
  action: () => Promise<void>,
) {
  await electron?.evaluate(({ dialog }, chosen) => {
    dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [chosen] });
  }, path);
  await action();
  if (electron) return;
  await page.getByRole('textbox', { name: 'Path', exact: true }).fill(path);
  await page.getByRole('button', { name: /^(Use this folder|Open)$/ }).click();
}

/** Does an action that exports, and waits until the result is at `filePath`. */
export async function exporting(
  { page, electron }: Front,
  filePath: string,
  action: () => Promise<void>,
) {
  await electron?.evaluate(({ dialog }, filePath) => {
    dialog.showSaveDialog = async () => ({ canceled: false, filePath });
  }, filePath);
  const download = electron ? undefined : page.waitForEvent('download');
  await action();
  await expect(page.getByText(/^Exported .* to /)).toBeVisible();
  await (await download)?.saveAs(filePath);
}
