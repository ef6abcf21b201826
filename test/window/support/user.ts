/** The window, in the words that a user would use. */
export function userOf(app) {
  const { page } = app;
  const inspector = page.getByRole('region', { name: 'Inspector' });
  const pane = (name) => page.getByRole('application', { name: `Image: ${name}`, exact: true });
  return {
    pane,
    inspector,
    field: (name) => inspector.getByLabel(name, { exact: true }),
    button: (name) => page.getByRole('main').getByRole('button', { name, exact: true }),
    item: (name) => page.getByRole('listbox').getByRole('option', { name }),
    selected: (name) =>
      page.getByRole('listbox').getByRole('option', { name, selected: true }).waitFor(),
    tab: (name) => page.getByRole('tab', { name }).click(),
    /** Other work may be under way too, such as the search for a PSF. */
    cancel: (work) =>
      page
        .locator('footer > *', { has: page.getByRole('progressbar', { name: work, exact: true }) })
        .getByRole('button', { name: 'Cancel' })
        .click(),
    picture: (name) =>
      pane(name)
        .locator('canvas')
        .evaluate((canvas) => canvas.toDataURL()),
    async type(name, text) {
      await this.field(name).fill(text);
      await this.field(name).press('Enter');
    },
    /** Where a pixel of a square picture is on the screen, at true pixels. */
    async placeOf(name, x, y, side = 96) {
      const box = await pane(name).boundingBox();
      const corner = (start, length) => start + Math.round(Math.floor(length) / 2 - side / 2);
      return [corner(box.x, box.width) + x + 0.5, corner(box.y, box.height) + y + 0.5];
    },
  };
}
