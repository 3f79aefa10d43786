// `evb image` as a program of its own, which starts without the rest of the engine.
import { addImage } from './commands/image';
import { main, runCommand } from './program';

void main(() => runCommand(process.argv.slice(2), addImage));
