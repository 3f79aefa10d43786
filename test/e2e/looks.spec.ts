import { expect } from '@playwright/test';
import { test } from './app';
import { expectTidy } from './tidy';

for (const [look, switches] of [
  ['English on light', []],
  ['Chinese on dark', ['Dark theme', '中文']],
] as const) {
  test(`every view is whole at 1280×720 and has no serious axe finding: ${look}`, async ({
    page,
  }) => {
    await page.emulateMedia({ reducedMotion: 'reduce' });
    for (const name of switches) await page.getByRole('button', { name }).click();
    await expect(page.getByTestId('reading').first()).toHaveAttribute('data-stale', 'false');
    const views = await page
      .getByRole('navigation')
      .getByRole('button')
      .filter({ hasText: /./ })
      .all();
    expect(views.length).toBeGreaterThan(1);
    for (const view of views) {
      await view.click();
      await expect(view).toHaveAttribute('aria-current', 'page');
      await expectTidy(page, (await view.textContent())!);
    }
  });
}
