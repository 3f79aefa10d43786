import { Archive, FileText } from 'lucide-react';
import type { View } from '../../base/view';
import { pickFile } from '../../components/pick-file';
import { openCapture, openIfCapture } from './actions';
import { CapturesView } from './CapturesView';

export const capturesView: View = {
  id: 'captures',
  title: 'captures.title',
  icon: Archive,
  guide: 'captures',
  Component: CapturesView,
  actions: [{ title: 'captures.openLog', icon: FileText, run: () => pickFile(openCapture) }],
  open: openIfCapture,
};
