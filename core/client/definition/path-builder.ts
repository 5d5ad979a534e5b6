import { VERBS, type Shapes } from './route.js';
import {
  $bodyOpt,
  $bodyReq,
  $error,
  $queryOpt,
  $queryReq,
  $response,
  $responseAltBody,
  $responseAltQuery,
  $slug,
} from './symbols.js';

// The builder is a second spelling of the object form: each step becomes a small definition of that form.

type Step = (builder: object) => unknown;

/** What each builder has collected, out of its users' sight. */
const pathParts = /* @__PURE__ */ new WeakMap<object, object[]>();
const endpointShapes = /* @__PURE__ */ new WeakMap<object, Shapes>();

/** Runs a user's callback, and gives what the builder that it returns has collected. */
function collect<T>(collected: WeakMap<object, T>, step: Step, builder: object, subject: string): T {
  const result = typeof step === 'function' && collected.get(step(builder) as object);
  if (!result) throw new TypeError(`${subject} needs a callback that returns its builder.`);
  return result;
}

function endpointBuilder(shapes: Shapes): object {
  /** Adds the shape under `key`, unless there is one under it or under its `opposite`. */
  function add(key: symbol, opposite: symbol, added: Shapes): object {
    if (key in shapes || opposite in shapes) {
      throw new TypeError(`.${key.description}() repeats an earlier shape of its endpoint. Remove one.`);
    }
    return endpointBuilder({ ...shapes, ...added });
  }

  /** The method for a query or a body, whose second argument is the response that it leads to. */
  function withInput(key: symbol, opposite: symbol, alternative: symbol) {
    return (shape: unknown, response?: unknown) => add(key, opposite, { [key]: shape, [alternative]: response });
  }

  const builder = {
    error: (shape: unknown) => add($error, $error, { [$error]: shape }),
    queryOpt: withInput($queryOpt, $queryReq, $responseAltQuery),
    queryReq: withInput($queryReq, $queryOpt, $responseAltQuery),
    bodyOpt: withInput($bodyOpt, $bodyReq, $responseAltBody),
    bodyReq: withInput($bodyReq, $bodyOpt, $responseAltBody),
  };
  endpointShapes.set(builder, shapes);
  return builder;
}

function pathBuilder(parts: object[]): object {
  const builder = pathMethods((added) => pathBuilder([...parts, ...added]));
  pathParts.set(builder, parts);
  return builder;
}

/** The methods of the root and of every path. Each hands the definitions that it adds to `extend`. */
export function pathMethods(extend: (definitions: object[]) => object): object {
  function nest(key: string | symbol, step: Step, subject: string): object {
    const parts = collect(pathParts, step, pathBuilder([]), subject);
    // The empty part declares the path even where the callback adds nothing to it.
    return extend([{}, ...parts].map((part) => ({ [key]: part })));
  }

  const methods: Record<string, unknown> = {
    path: (name: string, step: Step) => nest(name, step, `.path('${name}')`),
    slug: (step: Step) => nest($slug, step, '.slug()'),
  };
  for (const verb of VERBS) {
    const name = verb.description!.toLowerCase();
    methods[name] = (response: unknown, step: Step = (builder) => builder) => {
      const shapes = collect(endpointShapes, step, endpointBuilder({ [$response]: response }), `.${name}()`);
      return extend([{ [verb]: shapes }]);
    };
  }
  return methods;
}
