const TEXT_FIELD = 'textarea, input:not([type=checkbox], [type=radio], [type=file]), [contenteditable=true]';

export function isTextField(target: EventTarget | null): boolean {
  return target instanceof Element && target.closest(TEXT_FIELD) !== null;
}

export function isDialogOpen(): boolean {
  return document.querySelector('[role=dialog]') !== null;
}

/** Whether an event belongs to a text field or a dialog, and so not to the document. */
export function isBusyElsewhere(event: Event): boolean {
  return isTextField(event.target) || isDialogOpen();
}
