import { EddyScope, scenes } from 'eddyscope';
import { find } from './dom.js';

find('eddy-scope', EddyScope).state$.subscribe((state) => {
  const scene = scenes.find(({ name }) => name === state.scene);
  if (!scene) return;
  find('.caption h1', HTMLElement).textContent = scene.title;
  find('.caption p', HTMLElement).textContent = scene.description;
});
