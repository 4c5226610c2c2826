/* What a host may write. It is only type-checked. */
import { EddyScope } from 'eddyscope/react';
import { useRef } from 'react';

export function Figure() {
  const scope = useRef<EddyScope>(null);
  const save = async (element: unknown) =>
    element instanceof EddyScope && new Blob([await element.snapshot(), (await element.field('pv')).data]);
  return (
    <EddyScope
      ref={scope}
      scene="jets"
      params={{ beta: 8 }}
      field="u"
      controls
      onEddyReady={({ detail }) => detail.scene && save(scope.current)}
    />
  );
}

// @ts-expect-error A resolution is a number.
export const wrong = <EddyScope resolution="high" />;
