import '@mantine/core/styles.css';
import '@mantine/dates/styles.css';
import '@mantine/notifications/styles.css';
import './shell/global.css';
import { createRoot } from 'react-dom/client';
import { preloadVisit } from './api/session';
import { App } from './shell/app';
import { preloadParts } from './shell/parts';
import { startLanguage } from './texts/language';

if (import.meta.env.MODE === 'development') void import('./shell/reload-on-build');

preloadParts();
void preloadVisit();
// Someone else may have logged in, in another window.
addEventListener('focus', () => void preloadVisit());
await startLanguage((language) =>
  language === 'zh' ? import('./texts/zh.json') : import('./texts/en.json'),
);
const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);
