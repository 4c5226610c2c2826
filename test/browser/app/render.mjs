import { renderToString } from 'react-dom/server';
import { figure } from './figure.mjs';

console.log(`<!doctype html><div id="root">${renderToString(figure)}</div>
<script type="module" src="./hydrate.mjs"></script>`);
