// Built as evb.cjs and engine.cjs, each of which starts the program of its own name.
import { version } from '../../package.json';
import { runWithCodeCache } from './code-cache';

const [command, ...rest] = process.argv.slice(2);

// Scripts call these two for every file or job, so neither loads the whole engine.
if (command === '--version' && rest.length === 0) console.log(version);
else
  runWithCodeCache(
    __filename.replace(/\.cjs$/, command === 'image' ? '-image-program.cjs' : '-program.cjs'),
  );
