import type {
  $bodyOpt,
  $bodyReq,
  $DELETE,
  $error,
  $GET,
  $HEAD,
  $OPTIONS,
  $PATCH,
  $POST,
  $PUT,
  $queryOpt,
  $queryReq,
  $response,
  $responseAltBody,
  $responseAltQuery,
  $slug,
} from '../definition/symbols.js';
import type { AlternativePart, ErrorPart, OptionalPart, RequiredPart } from './spec.js';

/** An endpoint in a definition that is a plain object: `{ [$response]: post, [$bodyReq]: { title: '' } }`. */
export interface EndpointDefinition {
  [$response]?: unknown;
  [$error]?: unknown;
  [$queryOpt]?: object;
  [$queryReq]?: object;
  [$bodyOpt]?: unknown;
  [$bodyReq]?: unknown;
  [$responseAltQuery]?: unknown;
  [$responseAltBody]?: unknown;
}

/**
 * A definition as a plain object, in which string keys are paths.
 * @example const definition = { posts: { [$GET]: { [$response]: [post] } } } satisfies ApiDefinition;
 */
export interface ApiDefinition {
  [path: string]: ApiDefinition;
  [$slug]?: ApiDefinition;
  [$GET]?: EndpointDefinition;
  [$POST]?: EndpointDefinition;
  [$PUT]?: EndpointDefinition;
  [$PATCH]?: EndpointDefinition;
  [$DELETE]?: EndpointDefinition;
  [$HEAD]?: EndpointDefinition;
  [$OPTIONS]?: EndpointDefinition;
}

interface KeyNames {
  [$slug]: 'slug';
  [$GET]: 'get';
  [$POST]: 'post';
  [$PUT]: 'put';
  [$PATCH]: 'patch';
  [$DELETE]: 'delete';
  [$HEAD]: 'head';
  [$OPTIONS]: 'options';
}

/** The spec that the builder would have made of the same shapes. */
type SpecOf<E> = (E extends { [$response]: infer S }
  ? RequiredPart<'response', S, 'output'>
  : { response: undefined }) &
  (E extends { [$error]: infer S } ? ErrorPart<S> : unknown) &
  (E extends { [$queryOpt]: infer S } ? OptionalPart<'query', S> : unknown) &
  (E extends { [$queryReq]: infer S } ? RequiredPart<'query', S, 'input'> : unknown) &
  (E extends { [$bodyOpt]: infer S } ? OptionalPart<'data', S> : unknown) &
  (E extends { [$bodyReq]: infer S } ? RequiredPart<'data', S, 'input'> : unknown) &
  (E extends { [$responseAltQuery]: infer S } ? AlternativePart<'onQuery', S> : unknown) &
  (E extends { [$responseAltBody]: infer S } ? AlternativePart<'onData', S> : unknown);

/** The same definition with string keys, which declarations can print: `{ posts: { [$GET]: … } }` → `{ '/posts': { get: … } }`. */
export type FromObjectForm<D> = D extends unknown
  ? {
      [K in keyof D as K extends keyof KeyNames ? KeyNames[K] : `/${K & (string | number)}`]: K extends
        string | number | typeof $slug
        ? FromObjectForm<D[K]>
        : { [Field in keyof SpecOf<D[K]>]: SpecOf<D[K]>[Field] };
    }
  : never;
