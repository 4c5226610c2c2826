/** The window that an element is in. After a move into an iframe or a pop-out, that is not the script's own. */
export function windowOf(element: Element): typeof window {
  return element.ownerDocument.defaultView ?? window;
}

/** The element, and the iframes that it is in, as far out as the same origin reaches. */
export function withFrames(element: Element): Element[] {
  const frame = element.ownerDocument.defaultView?.frameElement;
  return frame ? [element, ...withFrames(frame)] : [element];
}
