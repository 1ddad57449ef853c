import axe from 'axe-core';
import { settled } from '../../tools/local/browser';

/** What is wrong with the screen that a tab shows: to axe, for a finger, in its width or in its words. */
export async function faultsOf(tab) {
  await settled(tab.page);
  await tab.page.evaluate(`window.axe ?? (() => { ${axe.source} })(); 0`);
  const found = await tab.page.evaluate(async () => {
    await Promise.allSettled(document.getAnimations().map(({ finished }) => finished));
    const { violations } = await window.axe.run({ resultTypes: ['violations'], preload: false });
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    const isTooWide = document.documentElement.scrollWidth > innerWidth;
    const isPhone = matchMedia('(pointer: coarse)').matches;
    // A tick box and a switch are pressed by their labels, and a chart's bar has its list below.
    const controls =
      'button, select, a:not([title]), input:not([type=checkbox], [type=radio]), label:is(input + *, :has(+ input[type=checkbox]), .mantine-Checkbox-label)';
    const small = [...document.querySelectorAll(controls)].filter((control) => {
      const { height, width } = control.getBoundingClientRect();
      // A password field lies inside its box's border.
      return (
        isPhone &&
        width > 1 &&
        height > 1 &&
        height < (control.matches('.mantine-PasswordInput-innerInput') ? 42 : 44)
      );
    });
    return [
      ...small.map((control) => `too small: ${control.outerHTML.slice(0, 200)}`),
      ...serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
      ...(isTooWide ? ['too wide'] : []),
    ];
  });
  // A key in place of its text, or the API's own words.
  const jargon =
    (await tab.text()).match(
      /\b[a-z]+\.[a-z]+[A-Z]\w+|\{\{|\b[a-z]+_[a-z]+\b|ShenQing|\brecords?\b|\blevel\b|undefined|NaN/g,
    ) ?? [];
  return [...found, ...jargon].map((fault) => `${tab.page.url()} ${fault}`);
}
