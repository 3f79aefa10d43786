// Built as evb.cjs and engine.cjs, each of which starts the program of its own name.
import { runWithCodeCache } from './code-cache';

runWithCodeCache(__filename.replace(/\.cjs$/, '-program.cjs'));
