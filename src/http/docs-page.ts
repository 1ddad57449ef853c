// The contract as Swagger UI shows it: in sections, and with what a reader needs to run each example.
import contract from '../generated/openapi.json' with { type: 'json' };
import { sectionOf, SECTIONS } from './docs-sections.js';

interface PageOperation {
  operationId: string;
  tags: string[];
  description: string;
  requestBody?: { content: Record<string, { example?: object; examples?: object }> };
}

const START = `**Try it here.** The examples tell of a landlord, \`13800138000\`, and a tenant, \`13900139000\`.
On a new server, run the first section from top to bottom. After that, any other example works once you log in as the
landlord, unless its description says more. A login authorizes this page by itself.

**Not a programmer?** Use the [console](console). 网页控制台请点[这里](console)。`;

const AS_TENANT = 'First log in as the tenant.';
const WITH_GATEWAY = 'It needs a gateway that has reported a lock.';
const WITH_LOCK = 'It needs a linked lock whose gateway is running.';
const AS_GATEWAY = 'Authorize `gatewayKey` with the key from `addGateway`.';

const HINTS: Record<string, string> = {
  register: 'Run both examples.',
  login: 'Begin with the landlord.',
  acceptInvitation: AS_TENANT,
  withdrawApplication: AS_TENANT,
  giveUpAccess: AS_TENANT,
  deleteAccount: AS_TENANT,
  endUse: 'First run `reportOperation` as the tenant. Then log in as the landlord.',
  endSession: 'First run `startWebSession` as the landlord, so that there is a second session.',
  linkDevice: WITH_GATEWAY,
  forgetDevice: WITH_GATEWAY,
  unlinkDevice: WITH_LOCK,
  changePin: WITH_LOCK,
  openMachine: WITH_LOCK,
  stopMachine: 'It needs a linked relay that is on.',
  getMyPass: 'Authorize `bearer` with the code from `createPass`.',
  addCalendar: "Put your own calendar's address in `Url`.",
  reserveMachine:
    'Give the machine `MaxReserveMinutes` with `updateMachine`, and choose times within 90 days.',
  confirmTwoFactor: 'Give the secret from `startTwoFactor` to an authenticator app, and send its code.',
  endTwoFactor: 'Send one of the recovery codes from `confirmTwoFactor`.',
  getPlan: AS_GATEWAY,
  reportDevices: AS_GATEWAY,
  sendCode: 'The server needs `SMS_PROVIDER=log`, which prints the code in its log.',
};

const TENANT: Record<string, object> = {
  register: { UserName: '租客', Phone: '13900139000' },
  login: { Phone: '13900139000', PushToken: '89abcdef0123456789abcdef01234567' },
};

function annotate(operation: PageOperation): void {
  const { operationId: id, requestBody } = operation;
  if (HINTS[id]) operation.description += `\n\n**To try it:** ${HINTS[id]}`;
  operation.tags = [sectionOf(id, operation.tags).name];
  const body = requestBody?.content['application/json'];
  if (!body || !TENANT[id]) return;
  body.examples = {
    landlord: { value: body.example },
    tenant: { value: { ...body.example, ...TENANT[id] } },
  };
  delete body.example;
}

export function docsPage(): object {
  const [purpose, ...conventions] = contract.info.description.split('\n\n');
  const folded = ['<details><summary>Conventions 约定</summary>', ...conventions, '</details>'];
  const paths = Object.entries<Record<string, PageOperation>>(structuredClone(contract.paths));
  paths.flatMap(([, methods]) => Object.values(methods)).forEach(annotate);
  const named = SECTIONS.flatMap(({ operations = [] }) => operations);
  const placeOf = ([, { post }]: (typeof paths)[number]): number => {
    const place = named.indexOf(post?.operationId ?? '');
    return place < 0 ? named.length : place;
  };
  return {
    ...contract,
    info: { ...contract.info, description: [purpose, START, ...folded].join('\n\n') },
    tags: SECTIONS.map(({ name, description }) => ({ name, description })),
    paths: Object.fromEntries(paths.sort((a, b) => placeOf(a) - placeOf(b))),
  };
}
