// Writes the manual's reference pages from the built command. `--check` only compares.
import { readFile, writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { apiPage } from './reference/api.mjs';
import { commandsPage } from './reference/commands.mjs';

const evb = fileURLToPath(new URL('../out/evb.cjs', import.meta.url));
const pages = { 'docs/reference/commands.md': commandsPage, 'docs/reference/api.md': apiPage };

for (const [name, compose] of Object.entries(pages)) {
  const page = new URL(`../${name}`, import.meta.url);
  const text = await compose(evb);
  if (!process.argv.includes('--check')) await writeFile(page, text);
  else if (text !== (await readFile(page, 'utf8'))) {
    console.error(`${name} is out of date: run \`npm run reference\``);
    process.exitCode = 1;
  }
}
