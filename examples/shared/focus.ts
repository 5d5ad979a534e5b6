/** Moves the focus out of a row that is about to go, so that a keyboard user keeps their place. */
export function focusNeighbour(row: Element): void {
  const neighbour = row.nextElementSibling ?? row.previousElementSibling;
  const title = neighbour?.querySelector<HTMLElement>('.title');
  (title ?? row.closest('.pane')?.querySelector('input'))?.focus();
}
