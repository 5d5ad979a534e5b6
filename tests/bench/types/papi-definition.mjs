// Writes programs that define an API with `papi` and call every endpoint of it. Each resource has five endpoints.

const resourceNames = (endpoints) => Array.from({ length: endpoints / 5 }, (_, index) => `r${index}`);

/** A resource's own methods, then those of its slug. The shapes differ, so that the compiler can reuse none. */
const chain = (name) => `
  .get([{ ${name}: 0 }], (e) => e.queryOpt({ ${name}Page: 0 }))
  .post({ ${name}: 0 }, (e) => e.bodyReq({ ${name}Title: '' }).error({ ${name}Error: '' }))
  .slug((p) => p.get({ ${name}: 0 }).patch({ ${name}: 0 }, (e) => e.bodyReq({ ${name}Title: '' })).delete())`;

const calls = (node, name) => `
export async function ${name}(): Promise<number[]> {
  const node = ${node};
  const list = await node.get({ query: { ${name}Page: 1 } });
  const added = await node.post({ data: { ${name}Title: 'a' } });
  const one = await node(1).get();
  const changed = await node(1).patch({ data: { ${name}Title: 'b' } });
  // @ts-expect-error
  await node(1).delete({ data: {} });
  return [...list, one, changed, ...('${name}Error' in added ? [] : [added])].map((item) => item.${name});
}`;

const program = (imports, api, uses) =>
  `import { ${imports} } from 'keyweave';\nexport const api = ${api}.build();\n${uses.join('')}`;

/** One chain of `.path` calls on the root. */
export function wideDefinition(endpoints) {
  const names = resourceNames(endpoints);
  const api = `papi('/api')${names.map((name) => `\n.path('${name}', (p) => p${chain(name)})`).join('')}`;
  return program(
    'papi',
    api,
    names.map((name) => calls(`api.${name}`, name)),
  );
}

/** Resources nested ten deep, each under the one before. */
export function deepDefinition(endpoints) {
  const names = resourceNames(endpoints);
  const branches = Array.from({ length: names.length / 10 }, (_, index) => names.slice(index * 10, index * 10 + 10));
  const nest = ([name, ...below]) =>
    name ? `\n.path('${name}', (p) => p${chain(name)}.slug((p) => p${nest(below)}))` : '';
  const uses = branches.flatMap((branch) =>
    branch.map((name, depth) => calls(`api.${branch.slice(0, depth + 1).join('(1).')}`, name)),
  );
  return program('papi', `papi('/api')${branches.map(nest).join('')}`, uses);
}

/** The wide definition as a plain object. */
export function objectDefinition(endpoints) {
  const names = resourceNames(endpoints);
  const resource = (name) => `
  ${name}: {
    [$GET]: { [$response]: [{ ${name}: 0 }], [$queryOpt]: { ${name}Page: 0 } },
    [$POST]: { [$response]: { ${name}: 0 }, [$bodyReq]: { ${name}Title: '' }, [$error]: { ${name}Error: '' } },
    [$slug]: {
      [$GET]: { [$response]: { ${name}: 0 } },
      [$PATCH]: { [$response]: { ${name}: 0 }, [$bodyReq]: { ${name}Title: '' } },
      [$DELETE]: {},
    },
  }`;
  const imports = 'papi, $slug, $GET, $POST, $PATCH, $DELETE, $response, $error, $queryOpt, $bodyReq';
  return program(
    imports,
    `papi('/api', {${names.map(resource)}})`,
    names.map((name) => calls(`api.${name}`, name)),
  );
}

/** One chain of `.path` calls with one endpoint each: the longest chain that so many endpoints can make. */
export function flatDefinition(endpoints) {
  const names = Array.from({ length: endpoints }, (_, index) => `r${index}`);
  const api = `papi('/api')${names.map((name) => `\n.path('${name}', (p) => p.get({ ${name}: 0 }))`).join('')}`;
  return program(
    'papi',
    api,
    names.map((name) => `export const ${name}: number = (await api.${name}.get()).${name};\n`),
  );
}
