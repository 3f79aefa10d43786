// The process that holds SEGGER's library for one probe. Calls block it, and are answered in order.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { messageOf } from '../../../base/problem';
import { FUNCTIONS } from './functions';
import type { LibraryAnswer, LibraryCall } from './library-process';

const [path = '', programFolder = ''] = process.argv.slice(2);
// An installed app has this file outside its archive, and its modules are found from inside.
const koffi = createRequire(join(programFolder, 'evb.cjs'))('koffi') as typeof import('koffi');
const library = koffi.load(path);
const functions = new Map(
  Object.entries(FUNCTIONS).map(([name, prototype]) => [name, library.func(prototype)]),
);

function answer({ name, parameters }: LibraryCall): LibraryAnswer {
  try {
    return { result: functions.get(name)!(...parameters) as unknown, parameters };
  } catch (error) {
    return { failure: messageOf(error) };
  }
}

process.on('message', (call: LibraryCall) => process.send?.(answer(call)));
process.on('disconnect', () => {
  functions.get('close')!();
  process.exit();
});
