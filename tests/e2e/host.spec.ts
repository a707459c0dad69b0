// The page's connection to the loopback host. main/desktop has the desktop window's own tests.
import type { Page } from '@playwright/test';
import { expect, test } from '../support/studio.ts';

async function engineAnswersAfter(page: Page, load: () => Promise<unknown>) {
  const answer = page.waitForEvent('websocket').then((socket) => socket.waitForEvent('framereceived'));
  await load();
  await answer;
}

test.beforeEach(({ studio }) => test.skip(studio.answerNativeDialog !== undefined, 'Electron opens no socket'));

test('the token leaves the address bar, and the page still reaches the engine after a reload', async ({ page }) => {
  await expect(page).toHaveURL(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  await engineAnswersAfter(page, () => page.reload());
});

test('a page with the wrong token is told what to do', async ({ page }) => {
  await page.goto(new URL('/?token=stale', page.url()).href);
  await expect(page.getByText('open the address that it prints')).toBeVisible();
});
