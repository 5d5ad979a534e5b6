import { JSON_TYPE } from '../../core/client/table/body-type.js';
import type { Reading, Rule, Table } from '../../core/client/table/format.js';
import { ownStyle } from '../../core/client/table/lookup.js';
import { isNamedPart, isReachedByDots, parseTemplate } from '../../core/client/table/template.js';
import { encodeSegment } from '../../core/client/wire/path.js';
import type { Api, Operation, Schemas } from '../document/model.js';
import { bodyTypesOf } from './bodies.js';
import { mostSuitable, styleHabits } from './habits.js';
import { readingOf } from './responses.js';
import { urlShields, withShields } from './shields.js';
import { PLAIN, usesOf, type Use } from './styles.js';

/** What one operation needs. Where a member is `undefined`, any habit will do. */
interface Needs {
  operation: Operation;
  slash: boolean | undefined;
  body: string[] | undefined;
  parse: Reading;
  uses: Use[];
}

const DEFAULTS = { slash: false, body: [JSON_TYPE], parse: 'json' };
const SETTINGS = ['slash', 'body', 'parse'] as const;

/** Path parameters have no habits, since only an entry's own path can name them. */
const PLACES_WITH_HABITS = ['query', 'header', 'form', 'multipart'] as const;

/** What a path may hold as it is, and a slug holds encoded. */
const BARE_IN_PATHS = /[%$&+,=@[\]]/;

function needsOf(schemas: Schemas, operation: Operation): Needs {
  const { path, body } = operation;
  return {
    operation,
    slash: isReachedByDots(path) ? parseTemplate(path).slash : undefined,
    body: body && bodyTypesOf(schemas, body.content),
    parse: readingOf(schemas, operation) ?? 'json',
    uses: usesOf(schemas, operation),
  };
}

function habitsOf(all: Needs[]): Rule {
  const habits: Rule = {};
  for (const setting of SETTINGS) {
    const usual = JSON.stringify(DEFAULTS[setting]);
    const choices = all
      .filter((needs) => needs[setting] !== undefined)
      .map((needs) => [JSON.stringify(needs[setting])]);
    const habit = mostSuitable(choices, usual);
    if (habit !== usual) habits[setting] = JSON.parse(habit);
  }
  for (const place of PLACES_WITH_HABITS) {
    const styles = styleHabits(
      place,
      all.flatMap(({ uses }) => uses.filter((use) => use.place === place)),
    );
    if (Object.keys(styles).length) habits[place] = styles;
  }
  return habits;
}

/** Where an operation differs from the habits. */
function ruleOf(needs: Needs, habits: Rule): Rule {
  const rule: Rule = needs.operation.search ? { search: needs.operation.search } : {};
  for (const setting of SETTINGS) {
    const differs = JSON.stringify(needs[setting]) !== JSON.stringify(habits[setting] ?? DEFAULTS[setting]);
    if (needs[setting] !== undefined && differs) Object.assign(rule, { [setting]: needs[setting] });
  }
  for (const { place, name, styles } of needs.uses) {
    const habit = ownStyle(habits, place, name) ?? ownStyle(habits, place, '*') ?? PLAIN;
    if (!styles.includes(habit)) rule[place] = { ...rule[place], [name]: styles[0]! };
  }
  return rule;
}

/** Whether dots would encode what a path spells bare, such as the comma of `/a,b`. An entry has the spelling. */
function needsSpelling({ path }: Operation): boolean {
  const names = parseTemplate(path).parts.filter(isNamedPart);
  return isReachedByDots(path) && names.some((name) => BARE_IN_PATHS.test(name) && encodeSegment(name) !== name);
}

function changesUrl({ slash, search, path, query }: Rule): boolean {
  return (slash ?? search ?? path ?? query) !== undefined;
}

export function buildTable({ operations, schemas }: Api): Table {
  const all = operations.map((operation) => needsOf(schemas, operation));
  const habits = habitsOf(all);
  const rules = new Map(all.map((needs) => [needs.operation, ruleOf(needs, habits)]));
  const exceptions = operations.filter(
    (operation) => Object.keys(rules.get(operation)!).length || needsSpelling(operation),
  );
  const withOwnUrl = exceptions.filter((operation) => changesUrl(rules.get(operation)!));
  const listed = withShields(operations, [...exceptions, ...urlShields(operations, withOwnUrl)]);

  const table: Table = { version: 1 };
  if (Object.keys(habits).length) table.habits = habits;
  for (const operation of operations.filter((each) => listed.has(each))) {
    table.operations ??= {};
    table.operations[`${operation.method} ${operation.path}`] = rules.get(operation)!;
  }
  return table;
}
