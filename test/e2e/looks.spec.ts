import { expect } from '@playwright/test';
import { dropFile, test } from './app';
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
    await page.getByRole('button', { name: /Check again|重新检查/ }).click({ trial: true });
    await expectTidy(page, 'a primary button under the pointer');
    await dropFile(page, 'photo.png', Buffer.from('89504e470d0a1a0a0000000d', 'hex'));
    await expect(page.locator('.mantine-Notification-root')).toContainText('photo.png');
    await expectTidy(page, 'a notification');

    await page.setViewportSize({ width: 960, height: 600 });
    const edges = await page
      .locator('header')
      .first()
      .evaluate((bar) =>
        [...bar.querySelectorAll('input:not([type=hidden]), .mantine-Badge-root, button')]
          .map((part) => part.getBoundingClientRect())
          .flatMap(({ left, right }) => [left, right])
          .concat(window.innerWidth),
      );
    expect(edges, 'the top bar in the narrowest window').toEqual([...edges].sort((a, b) => a - b));
  });
}
