// Swagger UI shows the operations by who needs them. The contract keeps its tags, since generated clients name their classes after them.

export interface Section {
  name: string;
  description: string;
  /** By `operationId`, in the order in which they are shown. */
  operations?: string[];
  /** It also takes each operation with one of these tags that no section names. */
  tags?: string[];
}

export const SECTIONS: Section[] = [
  {
    name: 'A phone app',
    description: 'Start here. These run from top to bottom. 手机应用入门',
    operations: [
      'register',
      'login',
      'addMachine',
      'createInvitation',
      'getInvitation',
      'acceptInvitation',
      'setPushToken',
      'listUserAccess',
      'reportOperations',
      'listMyUsage',
      'listMessages',
      'getMachine',
      'applyForPermission',
      'listMyApplications',
      'logout',
    ],
  },
  {
    name: 'More for a phone app',
    description: "The user's own account and access. 账号与自己的权限",
    operations: ['reportOperation', 'withdrawApplication', 'giveUpAccess'],
    tags: ['auth', 'sessions', 'push', 'codes', 'accounts', 'twoFactor'],
  },
  {
    name: 'Managing machines',
    description: 'Settings, passcodes and owners. 管理设备',
    operations: ['listMachines', 'updateMachine', 'listDuePasscodes'],
    tags: ['machines', 'transfers'],
  },
  {
    name: 'Managing access',
    description: 'Letting people in, and ending that. 管理权限',
    tags: ['users', 'permissions', 'people', 'overviews', 'invitations', 'applications', 'access'],
  },
  {
    name: 'Managing a building',
    description: 'Groups and spreadsheets. 分组与导入',
    tags: ['groups', 'machineImports', 'peopleImports'],
  },
  {
    name: 'Guests with no account',
    description: 'Passes, and calendars that make them. 通行链接与预订日历',
    tags: ['passes', 'calendars'],
  },
  {
    name: 'A shared machine',
    description: 'Closures, reservations and statements. 暂停、预约与对账',
    tags: ['holds', 'statements'],
  },
  {
    name: 'Managing use and money',
    description: 'Logs, usage, credit and the audit log. 记录与费用',
    tags: ['credit', 'logs', 'usage', 'exports', 'audit'],
  },
  {
    name: 'Connected locks and relays',
    description: 'Gateways, PINs and opening from afar. 联网门锁与继电器',
    tags: ['gatewayKeys', 'gateways', 'pins', 'commands', 'devices'],
  },
  {
    name: 'For a gateway',
    description: "What a gateway, or a lock's own firmware, calls. 网关接口",
    tags: ['gatewaySync'],
  },
  {
    name: 'Integrations',
    description: 'API keys, webhooks, browser sessions and probes. 系统集成',
    operations: ['startWebSession'],
    tags: ['keys', 'webhooks', 'health'],
  },
  {
    name: 'For the 2016 apps',
    description: 'New apps have `listUserAccess` and `reportOperations` instead. 旧版应用',
    operations: ['listMyPermissions', 'reportUse', 'reportStop'],
  },
];

export function sectionOf(operationId: string, tags: string[]): Section {
  const section =
    SECTIONS.find(({ operations }) => operations?.includes(operationId)) ??
    SECTIONS.find((each) => tags.some((tag) => each.tags?.includes(tag)));
  if (!section) throw new Error(`${operationId} is in no section of Swagger UI.`);
  return section;
}
