// The contract as Swagger UI shows it: with what a reader needs to run every example, top to bottom.
import contract from '../generated/openapi.json' with { type: 'json' };

interface PageOperation {
  operationId: string;
  tags: string[];
  description: string;
  requestBody?: { content: Record<string, { example?: object; examples?: object }> };
}

const INTRODUCTION = `**Not a programmer?** Use the [console](console). 网页控制台请点[这里](console)。

**Try it here.** On a new server, the examples work from top to bottom. They tell of a landlord,
\`13800138000\`, and a tenant, \`13900139000\`. A login authorizes this page by itself. Where a step needs
the other account, or an id or a code from an earlier answer, its description says so.`;

const HINTS: Record<string, string> = {
  register: 'Run both examples.',
  login: 'Begin with the landlord.',
  acceptInvitation: 'Run `createInvitation` again, since the first is revoked. Then log in as the tenant.',
  listPendingApplications:
    'Run `applyForPermission` again, since the first is withdrawn. Then log in as the landlord.',
  giveUpAccess: 'First log in as the tenant.',
  revokeAccess: 'First log in as the landlord.',
  sendCode: 'The server needs `SMS_PROVIDER=log`, which prints the code in its log.',
  deleteMachines: 'First log in as the tenant, who now owns the machine.',
};

const TENANT: Record<string, object> = {
  register: { UserName: '租客', Phone: '13900139000' },
  login: { Phone: '13900139000', PushToken: '89abcdef0123456789abcdef01234567' },
};

// Moved on the page alone, since generated clients name their classes after the tags.
const LAST = { name: 'last', description: 'What would end the examples above. 最后执行' };
const RUN_LAST = ['deleteMachines', 'logout'];

function annotate(operation: PageOperation): void {
  const { operationId: id, requestBody } = operation;
  if (HINTS[id]) operation.description += `\n\n**From top to bottom:** ${HINTS[id]}`;
  if (RUN_LAST.includes(id)) operation.tags = [LAST.name];
  const body = requestBody?.content['application/json'];
  if (!body || !TENANT[id]) return;
  body.examples = {
    landlord: { value: body.example },
    tenant: { value: { ...body.example, ...TENANT[id] } },
  };
  delete body.example;
}

export function docsPage(): object {
  const { info, tags } = contract;
  const paths = Object.entries<Record<string, PageOperation>>(structuredClone(contract.paths));
  const placeOf = ([, { post }]: (typeof paths)[number]): number => RUN_LAST.indexOf(post?.operationId ?? '');
  paths.flatMap(([, methods]) => Object.values(methods)).forEach(annotate);
  return {
    ...contract,
    info: { ...info, description: info.description.replace('\n\n', `\n\n${INTRODUCTION}\n\n`) },
    tags: [...tags, LAST],
    paths: Object.fromEntries(paths.sort((a, b) => placeOf(a) - placeOf(b))),
  };
}
