import { z } from 'zod';
import { problem, text } from './common';
import { sizeOperations } from './size';

const path = z.string().min(1).max(4096);
export const inFolder = z.object({ folder: path });

/** An empty text leaves the choice to the SDK or the last build. */
const choices = z.object({
  board: z.string().trim().max(200),
  /** Devicetree overlays and Kconfig fragments, by their full paths. */
  overlays: z.array(path).max(32),
  extraArguments: z.string().max(4096),
  sdk: z.string().max(4096),
  toolchain: z.string().max(4096),
  buildFolder: z.string().trim().max(4096),
  /** One of the project's `programs`. */
  program: z.string().trim().max(4096),
});
export type ProjectChoices = z.infer<typeof choices>;

const project = z.object({
  folder: z.string(),
  kind: z.enum(['zephyr', 'cmake', 'alp']),
  choices,
  sdk: z
    .object({ root: z.string(), workspace: z.boolean(), version: z.string().optional() })
    .optional(),
  toolchain: z.string().optional(),
  board: z.string(),
  buildFolder: z.string(),
  builtFor: z.string().optional(),
  /** The id in `boards.list` that the build is for, where it is one of the built-in boards. */
  benchBoard: z.string().optional(),
  /** Outside Zephyr, the linked programs, by their paths from the build folder. */
  programs: z.array(z.string()),
  /** What to flash: a Zephyr build folder, or one program. Absent until that is linked and chosen. */
  firmware: z.string().optional(),
  /** The path that gives the firmware's size. */
  sizeSource: z.string(),
  /** The `zephyr.exe` of a native_sim build. */
  simulatorProgram: z.string().optional(),
  options: z.object({
    /** False before the first build, when only what was asked for is known. */
    effective: z.boolean(),
    values: z.array(
      z.object({ name: z.string(), value: z.string(), asked: z.string().optional() }),
    ),
    warnings: z.array(text),
  }),
});
export type ProjectInfo = z.infer<typeof project>;

const severity = z.enum(['error', 'warning']);

const diagnostic = z.object({
  severity,
  message: z.string(),
  file: z.string().optional(),
  line: z.number().optional(),
  column: z.number().optional(),
  hint: text.optional(),
});
export type BuildDiagnostic = z.infer<typeof diagnostic>;

export const toolOutput = z.object({
  lines: z.array(
    z.object({ text: z.string(), severity: severity.optional(), hint: text.optional() }),
  ),
  progress: z.object({ done: z.number(), total: z.number() }).optional(),
});
export type ToolOutput = z.infer<typeof toolOutput>;

/** A tool that ran and failed gives a result too. */
export const toolResult = z.object({
  ok: z.boolean(),
  tool: z.string(),
  exitCode: z.number(),
  seconds: z.number(),
  diagnostics: z.array(diagnostic),
});
export type ToolResult = z.infer<typeof toolResult>;

export const measured = {
  size: sizeOperations['size.measure'].output.optional(),
  sizeProblem: problem.optional(),
};

export const projectOperations = {
  /** The applications in a folder, or in the SDK around an application. Runs nothing. */
  'project.survey': {
    local: true,
    input: inFolder,
    output: z.object({
      folder: z.string(),
      applications: z.array(z.object({ folder: z.string(), name: z.string() })),
      truncated: z.boolean(),
    }),
  },
  /** Remembers any `changes`, and describes the application. Runs nothing. */
  'project.open': {
    local: true,
    input: inFolder.extend({ changes: choices.partial().optional() }),
    output: project,
  },
  'project.boards': { local: true, input: inFolder, output: z.array(z.string()) },
  'project.build': {
    local: true,
    input: inFolder.extend({ clean: z.boolean().optional() }),
    update: toolOutput,
    output: toolResult.extend({ ...measured, buildFolder: z.string() }),
  },
  /** The task that ran last, or is running, if that is in this folder. */
  'project.lastRun': { local: true, input: inFolder, output: z.string().nullable() },
  /** That task's output from its start, and its result. Cancelling this cancels the task. */
  'project.follow': {
    local: true,
    input: z.object({}),
    update: toolOutput,
    output: toolResult.extend({ ...measured, buildFolder: z.string().optional() }),
  },
  /** Call it before flashing, and go ahead only once the user has agreed to every question. */
  'project.checkFlash': {
    local: true,
    input: inFolder.extend({
      flasher: z.enum(['own', 'west', 'alp']),
      /** The bench's board, for the own flasher. */
      board: z.string().optional(),
    }),
    output: z.object({
      firmware: z.string().optional(),
      questions: z.array(text),
      /** The codes of `flash.program`'s own questions that these already ask. */
      accepted: z.array(z.string()),
    }),
  },
  'project.westFlash': { local: true, input: inFolder, update: toolOutput, output: toolResult },
  'project.edit': {
    local: true,
    input: inFolder.extend({ file: path.optional(), line: z.int().min(0).optional() }),
    output: z.void(),
  },
} as const;
