import { ClipboardCheck, History, Play, Plus } from 'lucide-react';
import { setPreferences } from '../../engine/preferences';
import type { View } from '../../base/view';
import { addChartAction } from '../../components/chart/actions';
import { checkFrom } from './editor/check-from-chart';
import { appendStep, editNewPlan, keepDraft } from './editor/draft';
import { openIfPlan } from './plans';
import { nameCapture } from './sources';
import { showPlans, useVerify } from './state';
import { VerifyView } from './VerifyView';

export const verifyView: View = {
  id: 'verify',
  title: 'verify.title',
  icon: ClipboardCheck,
  guide: 'verification',
  Component: VerifyView,
  actions: [
    { title: 'verify.plans.choose', icon: Play, run: () => showPlans() },
    { title: 'planEditor.new', icon: Plus, run: editNewPlan },
    { title: 'runs.find', icon: History, run: () => useVerify.setState({ tab: 'history' }) },
  ],
  open: openIfPlan,
  start(lifetime) {
    keepDraft(lifetime);
    addChartAction(
      {
        label: 'verify.makeCheck',
        icon: ClipboardCheck,
        run(subject) {
          appendStep(checkFrom(subject, nameCapture(subject.capture)));
          setPreferences({ view: verifyView.id });
        },
      },
      lifetime,
    );
  },
};
