import { app, type WebContents } from 'electron';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { channels } from '../api/contract/desktop';

/** Some Linux file managers name a file by its URL. */
function pathOf(argument: string, workingFolder: string): string {
  try {
    return fileURLToPath(argument);
  } catch {
    return resolve(workingFolder, argument);
  }
}

/** Files that the system asks the app to open, held until the page can take them. */
export class OpenedFiles {
  private readonly waiting: string[] = [];
  private page: WebContents | undefined;

  addArguments(argv: string[], workingFolder: string): void {
    const paths = argv
      .slice(1)
      .filter((argument) => !argument.startsWith('-'))
      .map((argument) => pathOf(argument, workingFolder));
    // Run from source, the app's own folder is among the arguments.
    for (const path of paths.filter((path) => path !== resolve(app.getAppPath()))) {
      if (statSync(path, { throwIfNoEntry: false })?.isFile()) this.add(path);
    }
  }

  add(path: string): void {
    this.waiting.push(path);
    if (this.page && !this.page.isDestroyed()) this.sendTo(this.page);
  }

  sendTo(page: WebContents): void {
    this.page = page;
    for (const path of this.waiting.splice(0)) page.send(channels.openFile, path);
  }
}
