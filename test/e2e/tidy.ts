import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';

/** Labels that their own box cuts short, and anything that makes the view scroll sideways. */
function clippedText(page: Page) {
  return page.evaluate(() =>
    [...document.querySelectorAll<HTMLElement>('body *')]
      .filter((element) => !element.closest('.xterm, svg') && element.clientWidth > 1)
      .filter(
        (element) => element.childElementCount === 0 || element.parentElement!.matches('main'),
      )
      .filter(
        (element) =>
          element.scrollWidth > element.clientWidth + 1 && !element.matches('pre, input'),
      )
      .filter((element) => getComputedStyle(element).overflowX !== 'visible')
      .map((element) => element.textContent!.slice(0, 60)),
  );
}

async function seriousFindings(page: Page) {
  // Electron cannot open the blank page that the newer mode needs.
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .exclude('.xterm-rows')
    .analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
}

/** What is on screen now, an open dialog included, is whole and has no serious axe finding. */
export async function expectTidy(page: Page, what: string) {
  // Text that is fading in has too little contrast.
  await page.waitForFunction(() =>
    document
      .getAnimations()
      .every(
        ({ playState, effect }) =>
          playState !== 'running' || effect?.getTiming().iterations === Infinity,
      ),
  );
  const findings = [...(await seriousFindings(page)), ...(await clippedText(page))];
  expect.soft(findings, what).toEqual([]);
}
