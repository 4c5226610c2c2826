/* Importing `eddyscope/vue` defines the element, and gives its tag types in Vue's templates. */
import type { HTMLAttributes, PublicProps } from 'vue';
import type { EddyScope } from '../components/eddy-scope.js';
import type { Handlers, Settings } from './frameworks/settings.js';

export * from './index.js';

/** An attribute in a template is text, which any setting takes. */
type Props = { [Name in keyof Settings]?: Settings[Name] | string } & Handlers & HTMLAttributes & PublicProps;

declare module 'vue' {
  interface GlobalComponents {
    'eddy-scope': new () => EddyScope & { $props: Props };
  }
}
