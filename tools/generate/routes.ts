import { type Contract, isOpen, jsonSchemaOf, type Route } from './contract.js';

export const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

function callOf(route: Route): string {
  if (isOpen(route)) return 'OpenCall';
  if (route['x-scope'] === 'gateway') return 'GatewayCall';
  return route['x-changes'] ? 'ChangeCall' : 'Call';
}

/** The start of the call to the responder. */
function responderOf(route: Route): string {
  if (route['x-scope'] === 'gateway') return 'answerGateway(reply';
  return route['x-changes'] ? 'change(reply, request' : 'answer(reply';
}

/** Undefined if the handler streams its own answer. */
const serializedAnswerOf = (contract: Contract, route: Route): string | undefined =>
  route['x-streams'] ? undefined : jsonSchemaOf(contract, route.responses['200']);

function signature(contract: Contract, route: Route): string {
  const request = jsonSchemaOf(contract, route.requestBody);
  const response = serializedAnswerOf(contract, route);
  const answer =
    response === 'Success' ? 'void' : response ? `models.Answer<models.${response}>` : 'StreamableFile';
  const parameters = request ? `request: requests.${request}, call: ${callOf(route)}` : '';
  return `/** ${route.summary} */\n${route.operationId}(${parameters}): Promise<${answer}>;`;
}

function controllerMethod(contract: Contract, route: Route): string {
  const { operationId: id } = route;
  const request = jsonSchemaOf(contract, route.requestBody);
  const operation = {
    id,
    scope: route['x-scope'] ?? 'open',
    message: route['x-message'] ?? 'done',
    takesPass: route['x-pass'],
    refusesAccessKey: route['x-no-access-key'],
    ignoresKey: route['x-ignores-key'],
    resumes: route['x-resumes'],
  };
  const nearMisses = route['x-scope'] === 'read' ? 'ignore' : 'refuse';
  const body = request
    ? `@Body(new RequestPipe(requests.${request}, '${nearMisses}')) request: requests.${request}, `
    : '';
  const handle = request ? `(call) => this.handler.${id}(request, call)` : `() => this.handler.${id}()`;
  const response = serializedAnswerOf(contract, route);
  const run = response
    ? `${responderOf(route)}, serializers.write${response}, ${handle})`
    : `stream(reply, ${handle})`;
  return `@${capitalized(route.method)}('${route.path}')
    @Serves(${JSON.stringify(operation)})
    ${id}(${body}@Res(${response ? '' : '{ passthrough: true }'}) reply: FastifyReply): Promise<${response ? 'void' : 'StreamableFile'}> {
      return this.responder.${run};
    }`;
}

/** One tag's handler interface, the token that it is injected by, and its controller. */
export function routesFile(contract: Contract, tag: string, routes: Route[]): string {
  const name = capitalized(tag);
  const code = `export interface ${name}Handler {
      ${routes.map((route) => signature(contract, route)).join('\n')}
    }

    export const ${name}Handler = Symbol('${name}Handler');

    @Controller()
    export class ${name}Controller {
      constructor(@Inject(${name}Handler) private readonly handler: ${name}Handler, private readonly responder: Responder) {}

      ${routes.map((route) => controllerMethod(contract, route)).join('\n\n')}
    }`;
  const used = (...names: string[]): string =>
    names.filter((entry) => new RegExp(`\\b${entry.replace('type ', '')}\\b`).test(code)).join(', ');
  const calls = used('Call', 'ChangeCall', 'GatewayCall', 'OpenCall');
  const imports = [
    `import { ${used('Body', 'Controller', 'Get', 'Inject', 'Post', 'Res', 'type StreamableFile')} } from '@nestjs/common';`,
    `import type { FastifyReply } from 'fastify';`,
    calls && `import type { ${calls} } from '../../http/call.js';`,
    `import { Serves } from '../../http/api-request.js';`,
    used('RequestPipe') && `import { RequestPipe } from '../../http/request/request.pipe.js';`,
    `import { Responder } from '../../http/responder.js';`,
    used('models') && `import type * as models from '../models.js';`,
    used('requests') && `import * as requests from '../requests.js';`,
    used('serializers') && `import * as serializers from '../serializers.js';`,
  ];
  return `${imports.filter(Boolean).join('\n')}\n\n${code}`;
}
