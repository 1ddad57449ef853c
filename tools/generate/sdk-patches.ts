// What @hey-api/openapi-ts has no option for. Generation fails if its output stops matching a patch.
import { type Contract, jsonSchemaOf, type Route, routesOf, schemaNamed } from './contract.js';

interface Patch {
  file: string;
  find: RegExp;
  replace: (found: string) => string;
}

const importInto = (file: string, line: string): Patch => ({
  file,
  find: /^import /m,
  replace: (found) => `${line}\n${found}`,
});

const CLIENT: Patch[] = [
  importInto('client/client.gen.ts', "import { Request } from '../../platform.js';"),
  importInto('client/utils.gen.ts', "import { Headers } from '../../platform.js';"),
  importInto('client/client.gen.ts', "import { isSuccess } from '../../answer.js';"),
  {
    file: 'client/client.gen.ts',
    find: /if \(response\.ok\)/,
    replace: () => 'if (await isSuccess(response, opts.url))',
  },
  importInto('sdk.gen.ts', "import type { RequestResult } from './client/index.js';"),
  importInto('sdk.gen.ts', "import type { Loose } from '../loose.js';"),
  {
    file: 'sdk.gen.ts',
    find: /= Options2<TData,/,
    replace: () => '= Options2<Loose<TData> & { url: string },',
  },
];

/** Makes a listed message's payload a `Push`. The contract cannot, since other languages' generators handle a union badly. */
const MESSAGE_IS_PUSH: Patch[] = [
  {
    file: 'types.gen.ts',
    find: /^export type /m,
    replace: (found) => `import type { Push } from './contract.gen.js';\n\n${found}`,
  },
  { file: 'types.gen.ts', find: /payload: PushPayload;/, replace: () => 'payload: Push & PushPayload;' },
];

const typeNameOf = ({ operationId }: Route): string =>
  operationId.replace(/^./, (first) => first.toUpperCase());

/** An overload, so that the type of the released parameter stays as it was. */
function allowNoBody(route: Route): Patch {
  const type = typeNameOf(route);
  const method = `public ${route.operationId}<ThrowOnError extends boolean = true>`;
  const result = `RequestResult<${type}Responses, ${type}Errors, ThrowOnError, 'data'>`;
  const bodiless = `Options<Omit<${type}Data, 'body'>, ThrowOnError>`;
  return {
    file: 'sdk.gen.ts',
    find: new RegExp(`${method}[^]*?responseStyle: 'data',`),
    replace: (found) =>
      [
        `${method}(options?: ${bodiless}): ${result};`,
        `    ${method}(options: Options<${type}Data, ThrowOnError>): ${result};`,
        `    ${method}(options: ${bodiless} = {}) {`,
        ...found.split('\n').slice(1),
        '            body: {},',
      ].join('\n'),
  };
}

export function sdkPatches(contract: Contract): Patch[] {
  const needsNoField = (route: Route): boolean => {
    const request = jsonSchemaOf(contract, route.requestBody);
    return request !== undefined && !schemaNamed(contract, request).required;
  };
  return [...CLIENT, ...MESSAGE_IS_PUSH, ...routesOf(contract).filter(needsNoField).map(allowNoBody)];
}
