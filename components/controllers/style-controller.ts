import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { windowOf } from '../owner-window.js';

/** A constructed style sheet belongs to one document, where all elements share it. */
const sheets = new WeakMap<Document, Map<string, CSSStyleSheet>>();

/** Adopts the element's style sheets, and does so anew when a move to another document has dropped them. */
export class StyleController implements ReactiveController {
  private readonly texts = new Map<string, string>();
  private adopted: CSSStyleSheet[] = [];

  constructor(private readonly host: ReactiveControllerHost & HTMLElement) {
    host.addController(this);
  }

  /** Adds a sheet, or replaces the one of that name. */
  set(name: string, css: string): void {
    if (this.texts.get(name) === css) return;
    this.texts.set(name, css);
    this.hostConnected();
  }

  hostConnected(): void {
    const { shadowRoot, ownerDocument } = this.host;
    if (!shadowRoot || !ownerDocument.defaultView) return;
    const shared = sheets.get(ownerDocument) ?? new Map<string, CSSStyleSheet>();
    sheets.set(ownerDocument, shared);
    const others = shadowRoot.adoptedStyleSheets.filter((sheet) => !this.adopted.includes(sheet));
    this.adopted = [...this.texts.values()].map((css) => {
      const sheet = shared.get(css) ?? new (windowOf(this.host).CSSStyleSheet)();
      if (!shared.has(css)) sheet.replaceSync(css);
      shared.set(css, sheet);
      return sheet;
    });
    shadowRoot.adoptedStyleSheets = [...this.adopted, ...others];
  }
}
