/** Returns what gives the keyboard back to where it is now. */
export function holdFocus(): () => void {
  const focused = document.activeElement;
  return () => focused instanceof HTMLElement && focused.focus({ preventScroll: true });
}
