'use client';

import {
  createElement,
  forwardRef,
  useEffect,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  useState,
  type ForwardRefExoticComponent,
  type HTMLAttributes,
  type RefAttributes,
} from 'react';
import { attributeOf, INPUT_NAMES, inputOf, type InputName } from '../../components/inputs/table.js';
import { EddyScope as Element } from '../element.js';
import { copyData, sameData } from '../plain-data.js';
import type { Handlers, Settings, TagHandlers } from './settings.js';

export type EddyScopeProps = Omit<HTMLAttributes<Element>, keyof Settings> &
  Settings &
  Handlers &
  TagHandlers;

type Values = Partial<Record<InputName, unknown>>;
type Listeners = Record<string, ((event: Event) => void) | undefined>;

const EVENTS = ['eddy-ready', 'eddy-diagnostics', 'eddy-error', 'eddy-pointer', 'eddy-change'];

/** A value with more parts than this, such as a field, is left out of a server's HTML and set when it is hydrated. */
const MOST_PARTS = 2000;

/** React 18 warns of a layout effect on a server. */
const useAssignment = typeof document === 'undefined' ? useEffect : useLayoutEffect;

/** The text of an attribute that means the same as a value, if there is one of a sensible length. */
function toAttribute(value: unknown): string | undefined {
  if (value === true) return '';
  if (typeof value === 'string' || typeof value === 'number') return String(value);
  if (typeof value !== 'object' || value === null) return undefined;
  let parts = 0;
  let fits = true;
  const text = JSON.stringify(value, (_, part: unknown) => {
    fits &&= ++parts <= MOST_PARTS && !ArrayBuffer.isView(part) && part !== Infinity;
    return fits ? part : undefined;
  });
  return fits && !(value instanceof URL) ? text : undefined;
}

function sortProps(props: EddyScopeProps): {
  values: Values;
  listeners: Listeners;
  rest: Record<string, unknown>;
} {
  const [values, listeners, rest]: Record<string, unknown>[] = [{}, {}, {}];
  for (const [key, value] of Object.entries(props)) {
    const input = inputOf(key) ?? INPUT_NAMES.find((name) => name === key);
    const event = /^oneddy-?(\w+)$/i.exec(key)?.[1].toLowerCase();
    if (input) values[input] = value;
    else if (event) listeners[`eddy-${event}`] = value;
    // React 18 writes a custom element's props just as they are, so that `hidden={false}` would hide it.
    else if (key === 'className') rest.class = value;
    else if (key !== 'hidden' || value) rest[key] = value;
  }
  return { values, listeners: listeners as Listeners, rest };
}

/** Tells the listeners of a run that started, or failed, before the page was hydrated. */
function replayMissedEvent(element: Element, listeners: Listeners): void {
  const subscription = element.state$.subscribe((state) => {
    const type = state.error ? 'eddy-error' : 'eddy-ready';
    if (state.status === 'loading') return;
    const event = new CustomEvent(type, { detail: state.error ?? state });
    const target = { value: element };
    listeners[type]?.(Object.defineProperties(event, { target, currentTarget: target }));
  });
  subscription.unsubscribe();
}

const component = forwardRef<Element, EddyScopeProps>(function EddyScope(props, ref) {
  const { values, listeners, rest } = sortProps(props);
  const element = useRef<Element>(null);
  const latestListeners = useRef(listeners);
  const assigned = useRef<Values>(undefined);
  // The first values are attributes too, so that a server's HTML runs as it should before it is hydrated.
  const [attributes] = useState(() =>
    Object.fromEntries(
      INPUT_NAMES.map((name) => [attributeOf(name), toAttribute(values[name])] as const).filter(
        ([, text]) => text !== undefined,
      ),
    ),
  );
  useImperativeHandle(ref, () => element.current as Element, []);

  // Only props that have changed are assigned, so that a render does not undo what a visitor has set.
  useAssignment(() => {
    const [scope, before] = [element.current as Element, assigned.current];
    assigned.current = { ...before };
    latestListeners.current = listeners;
    for (const name of INPUT_NAMES.filter((each) => !sameData(values[each], before?.[each]))) {
      assigned.current[name] = copyData(values[name]);
      // At first, false is only the default, and must not undo a pause for reduced motion.
      if (before || values[name] !== false) Reflect.set(scope, name, values[name]);
    }
    if (!before) replayMissedEvent(scope, listeners);
  });

  useAssignment(() => {
    const scope = element.current as Element;
    const forward = (event: Event): void => latestListeners.current[event.type]?.(event);
    for (const type of EVENTS) scope.addEventListener(type, forward);
    return () => EVENTS.forEach((type) => scope.removeEventListener(type, forward));
  }, []);

  return createElement('eddy-scope', {
    ...attributes,
    ...rest,
    ref: element,
    suppressHydrationWarning: true,
  });
});

/** The element, which is what the component's `ref` gives. */
export type EddyScope = Element;

/** `<eddy-scope>` for React 18 and 19, on a server too. `instanceof EddyScope` holds for the element. */
export const EddyScope = Object.assign(component, {
  [Symbol.hasInstance]: (value: unknown): value is Element => value instanceof Element,
}) as ForwardRefExoticComponent<EddyScopeProps & RefAttributes<Element>> & {
  [Symbol.hasInstance](value: unknown): value is Element;
};
