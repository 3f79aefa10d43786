import { Box, Play, Plus, Square, Upload } from 'lucide-react';
import type { View } from '../../base/view';
import { pickFile } from '../../components/pick-file';
import { addProgram, newSession, openIfProgram } from './actions';
import { can, canCreate, controlSelected, syncSessions } from './sessions';
import { SimulatorView } from './SimulatorView';

export const simulatorView: View = {
  id: 'simulator',
  title: 'simulator.title',
  icon: Box,
  guide: 'simulator',
  Component: SimulatorView,
  actions: [
    { title: 'simulator.addProgram', icon: Upload, run: () => pickFile(addProgram) },
    { title: 'simulator.newSession', icon: Plus, when: canCreate, run: newSession },
    { title: 'simulator.start', icon: Play, when: can.start, run: () => controlSelected('start') },
    { title: 'simulator.stop', icon: Square, when: can.stop, run: () => controlSelected('stop') },
  ],
  open: openIfProgram,
  start: syncSessions,
};
