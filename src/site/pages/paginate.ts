import type { Address } from '../address.ts';
import type { Pager } from '../model.ts';

export interface Slice<Item> {
  route: string;
  items: Item[];
  pager: Pager;
}

/** At least one page, so that a route exists even when there is nothing to list. */
export function paginate<Item>(
  address: Address,
  route: string,
  items: readonly Item[],
  size: number,
): Slice<Item>[] {
  const total = Math.max(1, Math.ceil(items.length / size));
  const routeOf = (number: number): string => (number === 1 ? route : `${route}page/${number}/`);
  const urlOf = (number: number): string | undefined =>
    number >= 1 && number <= total ? address.url(routeOf(number)) : undefined;

  return Array.from({ length: total }, (_, index) => {
    const current = index + 1;
    const pages = [...new Set([1, current - 1, current, current + 1, total])].flatMap((number) => {
      const url = urlOf(number);
      return url ? [{ number, url }] : [];
    });
    return {
      route: routeOf(current),
      items: items.slice(index * size, current * size),
      pager: { current, total, pages, previous: urlOf(current - 1), next: urlOf(current + 1) },
    };
  });
}
