import { FolderOpen, Hammer, Play, RefreshCw } from 'lucide-react';
import type { View } from '../../base/view';
import { engine } from '../../engine';
import { disk } from '../../engine/disk';
import { canStartTask, pressLetter } from './commands';
import { browseForProject, openFolder } from './store';
import { ProjectView } from './ProjectView';

export const projectView: View = {
  id: 'project',
  title: 'project.title',
  icon: Hammer,
  guide: 'projects',
  Component: ProjectView,
  actions: disk && [
    { title: 'project.open', icon: FolderOpen, run: () => void browseForProject() },
    { title: 'project.build', icon: Hammer, when: canStartTask, run: () => void pressLetter('b') },
    {
      title: 'project.rebuild',
      icon: RefreshCw,
      when: canStartTask,
      run: () => void pressLetter('r'),
    },
    { title: 'project.watch', icon: Play, when: canStartTask, run: () => void pressLetter('w') },
  ],
  async open(file) {
    const folder = disk?.pathOf(file);
    if (!folder) return false;
    const survey = await engine.call('project.survey', { folder }).catch(() => undefined);
    if (survey) void openFolder(survey.folder);
    return survey !== undefined;
  },
};
