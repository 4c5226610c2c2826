/* Stops input that the element has consumed from bubbling to an enclosing slide deck, carousel or map. */

const TYPES = [
  'pointerdown',
  'pointermove',
  'pointerup',
  'touchstart',
  'touchmove',
  'touchend',
  'mousedown',
  'keydown',
  'wheel',
];

const used = new WeakSet<Event>();

export function markUsed(event: Event): void {
  used.add(event);
}

/** Events that are marked go no further than the element, whose own listeners still get them. */
export function containUsedInput(element: HTMLElement): void {
  for (const type of TYPES)
    element.addEventListener(type, (event) => used.has(event) && event.stopPropagation(), { passive: true });
}

/** Whether an event is aimed at one of the element's own controls, and not at something that the host has slotted in. */
export function isOnOwnControl({ target, currentTarget }: Event): boolean {
  return (target as Node).getRootNode() === (currentTarget as Node).getRootNode();
}

/** A button uses Space and Enter. A list, a slider or a text box uses nearly every key. */
export function containControlKeys(event: KeyboardEvent): void {
  const { key, ctrlKey, metaKey, altKey } = event;
  const isField = (event.target as Element).matches('select, input:not([type=checkbox])');
  const isUsed = isField ? !['Tab', 'Escape'].includes(key) : [' ', 'Enter'].includes(key);
  if (isUsed && !(ctrlKey || metaKey || altKey) && isOnOwnControl(event)) markUsed(event);
}
