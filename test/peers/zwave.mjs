// The real Z-Wave JS and its WebSocket server on loopback. Its own mock controller stands in for the radio stick.
import { NotificationCCReport, UserCodeCCGet, UserCodeCCReport, UserCodeCCSet } from '@zwave-js/cc';
import { CommandClasses } from '@zwave-js/core';
import { ZwavejsServer } from '@zwave-js/server';
import * as testing from '@zwave-js/testing';
import * as mocks from 'zwave-js/Testing';
import { lock, obey, options } from './remote-control.mjs';

const SLOTS = 10;
const ACCESS_CONTROL = 6;
const KEYPAD_UNLOCK = 6;

const supported = (name, more) => testing.ccCaps({ ccId: CommandClasses[name], isSupported: true, ...more });

function slotReport(userId) {
  const digits = lock.codes.get(userId);
  const userCode = options.masks ? digits && '*'.repeat(digits.length) : digits;
  return new UserCodeCCReport({ nodeId: 1, userId, userIdStatus: digits ? 1 : 0, userCode });
}

/** Z-Wave JS wipes a lock when it first meets it, so the lock plays its part only once that is over. */
const keypadLock = {
  handleCC(_controller, _node, command) {
    if (lock.isDead) return { action: 'stop' };
    if (command instanceof UserCodeCCGet) return { action: 'sendCC', cc: slotReport(command.userId) };
    if (!(command instanceof UserCodeCCSet)) return undefined;
    if (command.userId === 0) lock.codes.clear();
    else lock.store(command.userId, command.userIdStatus === 0 ? '' : String(command.userCode));
    return { action: 'ok' };
  },
};

const { driver, continueStartup, mockPort, serial } = await mocks.createAndStartDriverWithMockPort({
  storage: { cacheDir: options.folder },
  logConfig: { enabled: false },
  features: { softReset: false },
  testingHooks: { skipFirmwareIdentification: true },
});
driver.on('error', console.error);
const controller = await testing.MockController.create({
  homeId: 0x7e570001,
  ownNodeId: 1,
  mockPort,
  serial,
});
controller.defineBehavior(...mocks.createDefaultMockControllerBehaviors());
const notificationTypesAndEvents = { [ACCESS_CONTROL]: [2, 6, 11, 13] };
const commandClasses = [
  CommandClasses.Version,
  ...(options.isSupervised ? [CommandClasses.Supervision] : []),
  supported('Door Lock', { version: 4 }),
  supported('User Code', { version: 1, numUsers: SLOTS }),
  supported('Notification', { version: 8, supportsV1Alarm: false, notificationTypesAndEvents }),
];
const node = await testing.MockNode.create({ id: 2, controller, capabilities: { commandClasses } });
controller.addNode(node);
node.defineBehavior(...mocks.createDefaultMockNodeBehaviors());

const ready = new Promise((resolve) => driver.once('all nodes ready', resolve));
continueStartup();
await ready;
node.defineBehavior(keypadLock);

const logger = Object.fromEntries(
  ['error', 'warn', 'info', 'debug'].map((level) => [level, () => undefined]),
);
const address = { host: '127.0.0.1', port: options.port };
await new ZwavejsServer(driver, { ...address, logger, enableDNSServiceDiscovery: false }).start(true);

async function notify(notificationEvent, ...parameters) {
  const eventParameters = Uint8Array.from(parameters);
  const report = new NotificationCCReport({
    nodeId: 1,
    notificationType: ACCESS_CONTROL,
    notificationEvent,
    eventParameters,
  });
  await node.sendToController(testing.createMockZWaveRequestFrame(report, { ackRequested: false }));
}

obey({ notify, openByKeypad: (slot) => notify(KEYPAD_UNLOCK, slot) });
