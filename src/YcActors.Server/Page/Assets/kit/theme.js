// Light or dark follows the system until the person chooses.
import { iconButton } from './parts.js';

const KEY = 'yc-theme';
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

/** @param {string} theme */
const apply = theme => document.documentElement.setAttribute('data-theme', theme);

function chosen() {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null; // A locked-down browser may refuse storage.
  }
}

export function followTheme() {
  systemIsDark.onchange = followTheme;
  apply(chosen() ?? (systemIsDark.matches ? 'dark' : 'light'));
}

export const themeButton = () => iconButton('theme', 'Switch between light and dark', () => {
  const other = document.documentElement.getAttribute('data-theme') === 'dark' ? 'light' : 'dark';
  apply(other);
  localStorage.setItem(KEY, other);
});
