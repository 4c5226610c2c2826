import { createElement } from 'react';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { figure } from './figure.mjs';

const root = document.getElementById('root');
const mode = location.search.slice(1);
window.complaints = [];
console.error = (...words) => window.complaints.push(words.join(' '));

if (mode === 'hydrated') hydrateRoot(root, figure);
if (mode === 'late')
  root.addEventListener('eddy-ready', () => setTimeout(() => hydrateRoot(root, figure)), { once: true });
if (mode === 'client') createRoot(root).render(figure);
if (mode === 'tag')
  createRoot(root).render(
    createElement('eddy-scope', { resolution: 16, paused: false, kiosk: false, controls: false }),
  );
