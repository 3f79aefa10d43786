import { Archive, FileText } from 'lucide-react';
import type { View } from '../../app/view';
import { chooseLog, openIfCapture } from './actions';
import { CapturesView } from './CapturesView';

export const capturesView: View = {
  id: 'captures',
  title: 'captures.title',
  icon: Archive,
  Component: CapturesView,
  actions: [{ title: 'captures.openLog', icon: FileText, run: chooseLog }],
  open: openIfCapture,
};
