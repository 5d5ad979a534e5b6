import { existsSync, readFileSync } from 'node:fs';

/** The manifest, from the source and from the bundle in `dist/cli`. */
const MANIFESTS = ['../package.json', '../../package.json'];

export function readVersion(): string {
  const manifest = MANIFESTS.map((path) => new URL(path, import.meta.url)).find((url) => existsSync(url))!;
  return (JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version;
}
