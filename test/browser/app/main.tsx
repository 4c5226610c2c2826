/* A host's app: React, its own RxJS, and the packed package. */
import type { EddyScope } from 'eddyscope/react';
import 'eddyscope/react';
// @ts-expect-error Only Vite knows this form.
import workerUrl from 'eddyscope/dist/eddyscope.worker.js?url';
import { useEffect, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { map, Observable, of } from 'rxjs';

function App() {
  const scope = useRef<EddyScope>(null);
  const [report, setReport] = useState('');
  const [starts, setStarts] = useState(0);
  useEffect(() => {
    const element = scope.current as EddyScope;
    element.drive(of({ drag: 0.125 }));
    const words$ = element.state$.pipe(
      map(({ params }) => `drag ${String(params?.drag)}, own RxJS ${element.state$ instanceof Observable}`),
    );
    const subscription = words$.subscribe(setReport);
    return () => subscription.unsubscribe();
  }, []);
  return (
    <>
      <eddy-scope
        ref={scope}
        resolution={16}
        workerUrl={import.meta.url.includes('/assets/') ? workerUrl : undefined}
        initial={{ kind: 'random' }}
        field="u"
        controls
        oneddy-ready={() => setStarts((count) => count + 1)}
      />
      <p id="report">{`${report}, starts ${starts}`}</p>
    </>
  );
}

// @ts-expect-error The JSX types know that a resolution is a number.
export const wrong = <eddy-scope resolution="high" />;

createRoot(document.getElementById('root') as HTMLElement).render(<App />);
