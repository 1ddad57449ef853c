import '@mantine/core/styles.css';
import '@mantine/dates/styles.css';
import '@mantine/notifications/styles.css';
import './shell/global.css';
import { createRoot } from 'react-dom/client';
import { App } from './shell/app';
import { startLanguage } from './texts/language';

if (import.meta.env.MODE === 'development') void import('./shell/reload-on-build');

await startLanguage();
const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);
