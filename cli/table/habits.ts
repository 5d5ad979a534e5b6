import type { Place, Styles, StyleText } from '../../core/client/table/format.js';
import { isMediaType, parseStyle } from '../../core/client/table/style.js';
import { PLAIN, type Use } from './styles.js';

/** The choice that suits the most, or `usual` unless another suits at least two more. Each lists what suits it. */
export function mostSuitable(choices: string[][], usual: string): string {
  const counts = new Map<string, number>([[usual, 0]]);
  for (const choice of choices.flat()) counts.set(choice, (counts.get(choice) ?? 0) + 1);
  const [best, count] = [...counts].reduce((leader, entry) => (entry[1] > leader[1] ? entry : leader));
  return count > counts.get(usual)! + 1 ? best : usual;
}

function changesText(text: StyleText): boolean {
  const style = parseStyle(text);
  return style.reserved || isMediaType(style);
}

/** The habit for all names, and those of single names. */
export function styleHabits(place: Place, uses: Use[]): Styles {
  const byName = new Map<string, string[][]>();
  for (const { name, styles } of uses) {
    if (!byName.has(name)) byName.set(name, []);
    byName.get(name)!.push(styles);
  }
  // A header that is not declared, such as a token, must go as it is. So must any name, where a style changes even text.
  const general = uses.map(({ styles }) => styles.filter((style) => !changesText(style)));
  const usual = place === 'header' ? PLAIN : mostSuitable(general, PLAIN);
  const named = [...byName].map(([name, choices]) => [name, mostSuitable(choices, usual)] as const);
  const habits = named.filter(([name, style]) => style !== usual && name !== '*');
  return Object.fromEntries(usual === PLAIN ? habits : [['*', usual], ...habits]);
}
