// The page of a pass. It uses neither React nor Mantine, so that it loads over a weak signal at the door.
import './guest.css';
import { t } from 'i18next';
import { chooseLanguage, type Language, startLanguage } from '../texts/language';
import { showIn } from './dom';
import { page } from './page';
import { Stay } from './stay';

/** A messenger may add the full stop that follows a link to the link itself. */
const codeInAddress = (): string | undefined => /^#(lkp_\w+)/.exec(location.hash)?.[1];

function render(): void {
  const root = document.getElementById('root');
  document.title = `${t('guest.title')} · Latchkey`;
  if (root) showIn(root, page(stay, switchLanguage));
}

const loadTexts = (language: Language): Promise<{ default: object }> =>
  language === 'zh' ? import('../texts/zh.json?guest') : import('../texts/en.json?guest');

/** Without a connection the page keeps the language that it has, which is better than none. */
function switchLanguage(language: Language): void {
  loadTexts(language)
    .then(() => chooseLanguage(language))
    .then(render, () => undefined);
}

await startLanguage(loadTexts);
let stay = new Stay(codeInAddress(), render);
render();
void stay.refresh();

// Another link may be opened in the same tab. Nothing of the first one may stay on the page.
addEventListener('hashchange', () => {
  stay.close();
  stay = new Stay(codeInAddress(), render);
  render();
  void stay.refresh();
});
addEventListener('online', () => void stay.refresh());
document.addEventListener('visibilitychange', () => !document.hidden && void stay.refresh());
