/** Items in order of position, so that those near a place are found at once. */
export class ByPosition<Item extends { readonly position: number }> {
  private readonly items: Item[] = [];

  get all(): readonly Item[] {
    return this.items;
  }

  add(item: Item): void {
    this.items.splice(this.firstFrom(item.position), 0, item);
  }

  remove(item: Item): void {
    this.items.splice(this.items.indexOf(item, this.firstFrom(item.position)), 1);
  }

  within(centre: number, reach: number): Item[] {
    return this.items.slice(this.firstFrom(centre - reach), this.firstFrom(centre + reach));
  }

  private firstFrom(position: number): number {
    let [low, high] = [0, this.items.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.items[middle].position < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
