import type { Element, Parents } from 'hast';

/** Visits the elements below `parent` in document order. Return false to skip an element's children. */
export function eachElement(
  parent: Parents,
  visit: (element: Element, index: number, parent: Parents) => unknown,
): void {
  for (let index = 0; index < parent.children.length; index++) {
    const child = parent.children[index];
    if (child?.type === 'element' && visit(child, index, parent) !== false)
      eachElement(child, visit);
  }
}
