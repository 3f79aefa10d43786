import { ToolRun, type ToolWatch } from '../../engine/builds/project';
import type { ToolOutput, ToolResult } from '../contract';
import type { Context } from './context';

export function runTool<Result extends ToolResult>(
  { toolRuns, signal, update }: Context<ToolOutput>,
  folder: string,
  task: string,
  work: (watch: ToolWatch<ToolOutput>) => Promise<Result>,
): Promise<Result> {
  const run = new ToolRun(folder, task, work);
  toolRuns.last = run;
  return run.follow({ signal, onOutput: update });
}
