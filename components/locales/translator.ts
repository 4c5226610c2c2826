import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { importWithRetry } from '../../src/client/import-with-retry.js';
import type { Strings } from '../inputs/input-element.js';
import { ENGLISH } from './english.js';

const LANGUAGES: Record<string, (() => Promise<{ default: Strings }>) | undefined> = {
  es: () => importWithRetry(() => import('./es/index.js'), 'default'),
};

/** The element, and the hosts of the shadow roots that it is in. */
function withHosts(element: Element): Element[] {
  const { host } = element.getRootNode() as Partial<ShadowRoot>;
  return host?.nodeType ? [element, ...withHosts(host)] : [element];
}

export interface TranslatorOwner {
  /** The host's replacements. */
  strings(): Strings | undefined;
  /** The name of the model that is running. */
  model(): string;
  /** The language has changed, or its strings have arrived. */
  changed(): void;
}

/** Words and numbers in the language of the page, or as the host has replaced them. */
export class Translator implements ReactiveController {
  private readonly host: ReactiveControllerHost & HTMLElement;
  private observer?: MutationObserver;
  private tag = '';
  private pack: Strings = {};
  private formats?: Record<'value' | 'tick', Intl.NumberFormat>;

  constructor(
    host: Translator['host'],
    private readonly owner: TranslatorOwner,
  ) {
    this.host = host;
    host.addController(this);
  }

  hostConnected(): void {
    this.observer = new MutationObserver(() => this.followLanguage());
    for (const element of withHosts(this.host))
      this.observer.observe(element.getRootNode(), { subtree: true, attributeFilter: ['lang'] });
    this.followLanguage();
  }

  hostDisconnected(): void {
    this.observer?.disconnect();
  }

  private followLanguage(): void {
    const nearest = withHosts(this.host).map((element) => element.closest('[lang]'));
    const tag =
      nearest.find(Boolean)?.getAttribute('lang') || this.host.ownerDocument.documentElement.lang || 'en';
    if (tag === this.tag) return;
    const formatsOf = (locale: string) => ({
      value: new Intl.NumberFormat(locale, { maximumSignificantDigits: 3 }),
      tick: new Intl.NumberFormat(locale, { maximumSignificantDigits: 8 }),
    });
    this.tag = tag;
    this.pack = {};
    try {
      this.formats = formatsOf(tag);
    } catch {
      this.formats = formatsOf('en');
    }
    this.owner.changed();
    const language = tag.toLowerCase().split('-')[0];
    const loading = Object.hasOwn(LANGUAGES, language) ? LANGUAGES[language]?.() : undefined;
    loading?.then(
      ({ default: pack }) => {
        if (this.tag === tag) this.pack = pack;
        this.owner.changed();
      },
      () => undefined, // English will do.
    );
  }

  /** One of the element's own strings, with its {placeholders} filled. */
  say(key: keyof typeof ENGLISH, places?: Strings): string {
    return this.translate(key, ENGLISH[key], places);
  }

  /** The host's string for a key, or else the translation, or else `english`. `<model>.<key>` overrides `<key>`. */
  translate(key: string, english: string, places: Strings = {}, model = this.owner.model()): string {
    const within = (strings?: Strings): string | undefined => strings?.[`${model}.${key}`] ?? strings?.[key];
    const text = String(within(this.owner.strings()) ?? within(this.pack) ?? english);
    return text.replace(/\{(\w+)\}/g, (whole, place: string) =>
      Object.hasOwn(places, place) ? places[place] : whole,
    );
  }

  format(value: number, kind: 'value' | 'tick' = 'value'): string {
    return this.formats?.[kind].format(value) ?? String(value);
  }
}
