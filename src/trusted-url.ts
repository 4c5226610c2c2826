interface Policy {
  createScriptURL(url: string): string;
}

declare const trustedTypes: { createPolicy(name: string, rules: Policy): Policy };

let policy: Policy | undefined;

/** Only scripts on the page's own origin are vouched for. A blob has the origin of the page that made it. */
function createScriptURL(url: string): string {
  if (url.startsWith('blob:') || new URL(url, location.href).origin === location.origin) return url;
  throw new TypeError(`${url} is on another origin.`);
}

/** The address of a worker's script, in the form that a page with Trusted Types asks for. */
export function trustedUrl(url: string): string {
  try {
    return (policy ??= trustedTypes.createPolicy('eddyscope', { createScriptURL })).createScriptURL(url);
  } catch {
    // There are no Trusted Types here, or the page allows no such policy. Its browser decides about plain text.
    return url;
  }
}
