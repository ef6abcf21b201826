import axe from 'axe-core';
import path from 'node:path';

/** Collects a page's console errors and uncaught exceptions, those so far included. */
export async function collectErrors(page, errors) {
  const onMessage = (message) => message.type() === 'error' && errors.push(message.text());
  const onException = (error) => errors.push(error.stack || error.message);
  page.on('console', onMessage).on('pageerror', onException);
  (await page.consoleMessages()).forEach(onMessage);
  (await page.pageErrors()).forEach(onException);
}

/** One line for each element with a serious or critical finding by axe-core. */
export async function accessibilityFindings(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  // No script runs in the report's sandboxed frame, so axe would wait for it in vain.
  const options = { iframes: false, preload: false, resultTypes: ['violations'] };
  const { violations } = await page.evaluate((given) => window.axe.run(given), options);
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
}

/** The names of the controls that reach out of their panel, or out of their group of choices. */
export function overflowingControls(page) {
  return page.evaluate(() =>
    [...document.querySelectorAll('main :is(button, select, [role=radiogroup] label)')]
      .filter((control) => {
        const holder = control.closest('[role=radiogroup], .toolbar, .side');
        const [inner, outer] = [control, holder ?? document.body].map((part) =>
          part.getBoundingClientRect(),
        );
        const isScrolled = control.closest('[role=tabpanel]');
        return inner.width > 0 && !isScrolled && inner.right > outer.right + 1;
      })
      .map((control) => control.ariaLabel ?? control.textContent.trim()),
  );
}

/** Gives a function that says whether the element has been there since, however briefly. */
export async function watchFor(page, selector) {
  const sighting = await page.evaluateHandle((wanted) => {
    const state = { isSeen: false };
    const look = () => (state.isSeen ||= document.querySelector(wanted) !== null);
    new MutationObserver(look).observe(document.body, {
      subtree: true,
      childList: true,
      attributes: true,
    });
    return state;
  }, selector);
  return () => sighting.evaluate(({ isSeen }) => isSeen);
}

/** Drags real files or folders from outside onto the middle of the page. */
export async function dropFiles(page, paths) {
  const [x, y] = await page.evaluate(() => [innerWidth / 2, innerHeight / 2]);
  const data = { items: [], files: paths.map((file) => path.resolve(file)), dragOperationsMask: 1 };
  const session = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', { type, x, y, data });
  }
  await session.detach();
}
