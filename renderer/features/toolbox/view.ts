import { Wrench } from 'lucide-react';
import type { View } from '../../base/view';
import { chosenTool, TOOL_NAMES } from './chosen-tool';
import { ToolboxView } from './ToolboxView';

export const toolboxView: View = {
  id: 'toolbox',
  title: 'toolbox.title',
  icon: Wrench,
  guide: 'toolbox',
  Component: ToolboxView,
  actions: TOOL_NAMES.map((name) => ({
    title: `toolbox.${name}.title`,
    icon: Wrench,
    run: () => chosenTool.set(name),
  })),
};
