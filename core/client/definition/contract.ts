import { isJsonType } from '../../values/json-type.js';
import { refuse } from '../../values/refuse.js';
import { snapshotCall, type Call } from '../request/call.js';
import { HttpError } from '../errors/http-error.js';
import { ambientFields } from '../request/ambient.js';
import { group } from '../request/key.js';
import { send } from '../request/send.js';
import { fullResponse, readJson } from '../request/response.js';
import type { Routes } from '../routes.js';
import { matchRoute, type Route, type Shapes } from './route.js';
import { schemaOf } from './schema.js';
import {
  $bodyOpt,
  $bodyReq,
  $error,
  $queryOpt,
  $queryReq,
  $response,
  $responseAltBody,
  $responseAltQuery,
} from './symbols.js';
import { recognize, validate } from './validation.js';

/** The shapes that apply to one call. */
type Contract = Record<'query' | 'data' | 'response' | 'error', unknown>;

function contractOf(shapes: Shapes, call: Call): Contract {
  const hasQuery = call.query != null;
  const hasData = call.data !== undefined;
  let response = shapes[$response];
  if (hasQuery && shapes[$responseAltQuery] !== undefined) response = shapes[$responseAltQuery];
  if (hasData && shapes[$responseAltBody] !== undefined) response = shapes[$responseAltBody];

  const wantsJson = call.parse === 'json' || call.parse === 'full';
  return {
    query: shapes[$queryReq] ?? (hasQuery ? shapes[$queryOpt] : undefined),
    data: shapes[$bodyReq] ?? (hasData ? shapes[$bodyOpt] : undefined),
    response: wantsJson ? response : undefined,
    error: wantsJson && !call.isForCache ? shapes[$error] : undefined,
  };
}

const JSON_STRING = /^".*"\s*$/;

/** Whether an answer to an endpoint whose example is a string is text as it stands, rather than a JSON string. */
function isPlainText(text: string, { headers }: Response): boolean {
  const type = headers.get('content-type');
  return type ? !isJsonType(type) : !JSON_STRING.test(text);
}

async function sendChecked(given: Call, contract: Contract): Promise<unknown> {
  /** The body, once it has been read as JSON. */
  let json: unknown;
  function parseText(text: string, response: Response): unknown {
    if (response.ok && typeof contract.response === 'string' && isPlainText(text, response)) return text || undefined;
    json = readJson(given, text);
    return json;
  }

  // Validation may be asynchronous, so all that holds only now is taken now.
  const call = { ...snapshotCall(given), init: { ...given.init, ...ambientFields }, parseText };
  const query = call.query instanceof URLSearchParams ? (group(call.search.fields) ?? {}) : call.query;
  await validate(call, 'query', contract.query, query);
  await validate(call, 'data', contract.data, call.data);

  let result: unknown;
  try {
    result = await send(call);
  } catch (error) {
    const declared = error instanceof HttpError && json !== undefined && (await recognize(contract.error, json));
    if (!declared) throw error;
    return call.parse === 'full' ? fullResponse(call, error, declared.value) : declared.value;
  }

  if (call.parse !== 'full') return validate(call, 'response', contract.response, result);
  const full = result as { data: unknown };
  return { ...full, data: await validate(call, 'response', contract.response, full.data) };
}

/** A declared name keeps the characters that a segment may hold, as in `users:batchGet`. */
function spellName(name: string): string {
  return encodeURI(name).replace(/[?#]/g, encodeURIComponent);
}

/** Lets a client follow the definition whose root is `root`. */
export function routesOf(root: Route): Pick<Routes, 'spell' | 'send'> {
  return {
    spell(segments) {
      const name = segments.at(-1)!;
      return matchRoute(root, segments.slice(0, -1), (parent) =>
        parent.named.has(name) ? spellName(name) : undefined,
      );
    },
    send(call) {
      const shapes = matchRoute(root, call.path.segments, (route) => route.endpoints.get(call.method));
      if (!shapes) refuse(call.label, 'this endpoint is not declared. Add it to the definition');
      const contract = contractOf(shapes, call);
      const { query, data, response, error } = contract;
      // Examples and types check nothing, so most calls have no more to do here.
      const isChecked = error || typeof response === 'string' || [query, data, response].some(schemaOf);
      return isChecked ? sendChecked(call, contract) : send(call);
    },
  };
}
