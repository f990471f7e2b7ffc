/** Puts work off until a click in the pane has landed. What moves the page between press and release loses that click. */

/** Set while a button of the mouse is down in the pane. */
let waiting: (() => void)[] | undefined;

function release(): void {
  // The click comes after the release.
  for (const work of waiting ?? []) setTimeout(work);
  waiting = undefined;
}

addEventListener(
  'mousedown',
  ({ target }) => (target as Element).closest('.rf-pane') && (waiting ??= []),
  true,
);
for (const end of ['mouseup', 'dragend', 'contextmenu', 'blur']) addEventListener(end, release);

export function afterAnyClick(work: () => void): void {
  if (waiting) waiting.push(work);
  else work();
}
