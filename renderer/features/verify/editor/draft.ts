import { t } from 'i18next';
import { create } from 'zustand';
import type { PlanData, PlanEntry, PlanStep } from '../../../../electron/api/contract';
import { engine } from '../../../engine';
import { preference } from '../../../engine/preferences';
import { bothLanguages } from '../../../i18n';
import { showPlan, useVerify } from '../state';
import { addStep, withValue, type Edit, type Path } from './steps';
import { ifStorable } from '../../../engine/kept';

interface Draft extends Edit {
  /** The user's plan that saving replaces. */
  id?: string;
  /** The plan that it began as. */
  from?: string;
  opened: PlanData;
  /** Earlier states, oldest first. */
  undo: Edit[];
  /** The field last typed in. A stretch of typing is undone as one. */
  typingIn?: string;
}

interface Drafts {
  draft?: Draft;
  /** Opens once the user agrees to lose the changes to `draft`. Null: the editor closes. */
  waiting?: Draft | null;
}

export const useDraft = create<Drafts>(() => ({}));

const SAVE_MS = 300;
/** Where earlier releases kept it, which a browser ties to the server's port. */
const OLD_KEY = 'verify.draft';
const storedDraft = preference<Draft | null>('verify.draft', null);

function oldDraft(): Draft | undefined {
  const stored = JSON.parse(localStorage.getItem(OLD_KEY) ?? '{}') as { state?: Drafts };
  return stored.state?.draft;
}

/** Unsaved changes are kept with the settings, so they outlast the window and the server. */
export function keepDraft(lifetime: AbortSignal): void {
  let timer: number | undefined;
  const save = (): void => {
    if (timer === undefined) return;
    clearTimeout(timer);
    timer = undefined;
    const drafts = useDraft.getState();
    storedDraft.set(isUnsaved(drafts) ? { ...drafts.draft!, undo: [] } : null);
    ifStorable(() => localStorage.removeItem(OLD_KEY));
  };
  const stopWaiting = storedDraft.subscribe(() => {
    stopWaiting();
    const draft = ifStorable(oldDraft) ?? storedDraft.get();
    // The settings can be edited by hand.
    if (Array.isArray(draft?.data?.steps)) useDraft.setState({ draft });
  });
  const stop = useDraft.subscribe(() => (timer ??= window.setTimeout(save, SAVE_MS)));
  addEventListener('beforeunload', save, { signal: lifetime });
  lifetime.addEventListener('abort', stop);
}

export function isUnsaved({ draft }: Drafts): boolean {
  return draft !== undefined && draft.data !== draft.opened;
}

function draftOf(data: PlanData): Draft {
  return { data, opened: data, selected: [], undo: [] };
}

const blankDraft = (): Draft => draftOf({ plan: 1, title: t('planEditor.untitled'), steps: [] });

function replaceDraft(next: Draft | null): void {
  useDraft.setState(
    isUnsaved(useDraft.getState()) ? { waiting: next } : { draft: next ?? undefined },
  );
  useVerify.setState({ tab: 'edit' });
}

export const editNewPlan = (): void => replaceDraft(blankDraft());
export const closeDraft = (): void => replaceDraft(null);

/** A built-in plan is never changed: the draft is a copy of it. */
export async function editPlan({ id, builtIn, title }: PlanEntry): Promise<void> {
  const { data } = await engine.call('plans.load', { id });
  if (!data) return;
  if (!builtIn) return replaceDraft({ ...draftOf(data), id, from: id });
  const suffix = bothLanguages('planEditor.copySuffix');
  const copy = { ...data, title: { en: title.en + suffix.en, zh: title.zh + suffix.zh } };
  replaceDraft({ ...draftOf(copy), from: id });
}

export function changeDraft(change: (edit: Edit) => Edit, typingIn?: string): void {
  const draft = useDraft.getState().draft ?? blankDraft();
  const before = { data: draft.data, selected: draft.selected };
  const after = change(before);
  const merged = after.data === before.data || (typingIn && typingIn === draft.typingIn);
  const undo = merged ? draft.undo : [...draft.undo, before];
  useDraft.setState({ draft: { ...draft, ...after, undo, typingIn } });
}

export function setValue(path: Path, value: unknown): void {
  changeDraft((edit) => ({ ...edit, data: withValue(edit.data, path, value) }), path.join());
}

export function undoChange(): void {
  const draft = useDraft.getState().draft!;
  const undo = draft.undo.slice(0, -1);
  useDraft.setState({ draft: { ...draft, ...draft.undo.at(-1), undo, typingIn: undefined } });
}

/** To the end of the plan being edited, or of a new one. */
export function appendStep(step: PlanStep): void {
  changeDraft(({ data }) => addStep({ data, selected: [] }, step));
  useVerify.setState({ tab: 'edit' });
}

export async function saveDraft(): Promise<void> {
  const { data, id, from } = useDraft.getState().draft!;
  // The plan may have been deleted since it was opened, and is then saved as a new one.
  const replaced = (await engine.call('plans.list', {})).find((plan) => plan.id === id);
  const saved = await engine.call('plans.save', { draft: { data, from }, id: replaced?.id });
  useDraft.setState({ draft: undefined });
  showPlan(saved.id);
}
