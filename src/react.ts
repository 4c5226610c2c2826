/* Importing `eddyscope/react` defines the element, and gives the component `EddyScope` and JSX types for the tag. */
import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type { EddyScope as Element } from '../components/eddy-scope.js';
import type { Settings, TagHandlers } from './frameworks/settings.js';

export * from './index.js';
export { EddyScope, type EddyScopeProps } from './frameworks/react-component.js';

type TagProps = DetailedHTMLProps<HTMLAttributes<Element>, Element> & Settings & TagHandlers;

declare module 'react' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- React declares its tags in one.
  namespace JSX {
    interface IntrinsicElements {
      'eddy-scope': TagProps;
    }
  }
}
