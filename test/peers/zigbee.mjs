// The real Zigbee2MQTT with one keypad lock, named `door`. Only its radio adapter is replaced, and that
// through an internal function, so its version is pinned.
import { EventEmitter } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { lock, obey, options } from './remote-control.mjs';

const require = createRequire(import.meta.url);
const [COORDINATOR, LOCK] = ['0x000d6f0000000001', '0x000d6f0000000002'];
const DOOR_LOCK_CLUSTER = 257;
const SOURCE = { keypad: 0, radio: 1 };
const UNLOCK = 2;

/** One line of its database of paired devices. */
function paired(ieeeAddr, inClusterList, details) {
  const endpoint = {
    epId: 1,
    profId: 260,
    devId: 10,
    inClusterList,
    outClusterList: [],
    clusters: {},
    binds: [],
  };
  const interviewed = { interviewState: 'SUCCESSFUL', interviewCompleted: true, lastSeen: Date.now() };
  const endpoints = { 1: { ...endpoint, configuredReportings: [], meta: {} } };
  return JSON.stringify({ ieeeAddr, epList: [1], endpoints, ...interviewed, ...details });
}

function install(folder) {
  const settings = {
    version: 5,
    mqtt: { server: options.mqttUrl },
    serial: { adapter: 'zstack', port: '/dev/null' },
    ota: { disable_automatic_update_check: true },
    advanced: { log_output: ['file'], log_level: 'error' },
    devices: { [LOCK]: { friendly_name: 'door', retain: options.retains ?? false } },
  };
  const yale = { manufId: 4125, manufName: 'Yale', modelId: 'YRD226 TSDB', powerSource: 'Battery' };
  const devices = [
    paired(COORDINATOR, [], { id: 1, type: 'Coordinator', nwkAddr: 0, manufId: 0, meta: {} }),
    paired(LOCK, [0, 1, DOOR_LOCK_CLUSTER], {
      id: 2,
      type: 'EndDevice',
      nwkAddr: 2,
      ...yale,
      meta: { configured: '0.0.0' },
    }),
  ];
  writeFileSync(`${folder}/configuration.yaml`, JSON.stringify(settings));
  writeFileSync(`${folder}/database.db`, devices.join('\n'));
}

process.env.ZIGBEE2MQTT_DATA = options.folder;
if (!existsSync(`${options.folder}/database.db`)) install(options.folder);
const { Zcl } = require('zigbee-herdsman');

class Radio extends EventEmitter {
  sequence = 100;

  start = async () => 'resumed';
  stop = async () => undefined;
  permitJoin = async () => undefined;
  supportsBackup = async () => false;
  getCoordinatorIEEE = async () => COORDINATOR;
  getCoordinatorVersion = async () => ({ type: 'simulated', meta: {} });
  getNetworkParameters = async () => ({
    channel: 11,
    panID: 0x1a62,
    extendedPanID: `0x${'d'.repeat(16)}`,
    nwkUpdateID: 0,
  });
  sendZdo = async () => [
    0,
    { endpoint: 1, endpointList: [1], profileId: 260, deviceId: 5, inClusterList: [], outClusterList: [] },
  ];

  async sendZclFrameToEndpoint(_ieee, _address, _endpoint, { header, command, payload }) {
    const answer = lock.isDead ? undefined : this.answerTo(command.name, payload);
    if (!answer) throw new Error('Timeout');
    return this.fromLock(`${command.name}Rsp`, answer, header.transactionSequenceNumber);
  }

  answerTo(command, { userid, pincodevalue }) {
    const digits = lock.codes.get(userid) ?? '';
    switch (command) {
      case 'getPinCode':
        return { userid, usertype: 0, userstatus: digits ? 1 : 0, pincodevalue: Buffer.from(digits) };
      case 'setPinCode':
        return { status: lock.store(userid, String(pincodevalue)) ? 0 : 3 };
      case 'clearPinCode':
        return { status: lock.store(userid, '') ? 0 : 1 };
      case 'unlockDoor':
        setTimeout(() => this.operated(UNLOCK, SOURCE.radio, 0xffff), 50);
        return { status: 0 };
    }
  }

  operated(opereventcode, opereventsrc, userid) {
    const event = { opereventcode, opereventsrc, userid, pin: Buffer.alloc(0), zigbeelocaltime: 0, data: '' };
    this.fromLock('operationEventNotification', event, this.sequence++ % 256);
  }

  fromLock(command, payload, sequence) {
    const { SPECIFIC } = Zcl.FrameType;
    const { SERVER_TO_CLIENT } = Zcl.Direction;
    const frame = Zcl.Frame.create(
      SPECIFIC,
      SERVER_TO_CLIENT,
      true,
      undefined,
      sequence,
      command,
      'closuresDoorLock',
      payload,
      {},
    );
    const route = {
      address: 2,
      endpoint: 1,
      destinationEndpoint: 1,
      groupID: 0,
      wasBroadcast: false,
      linkquality: 100,
    };
    const message = { ...route, clusterID: DOOR_LOCK_CLUSTER, header: frame.header, data: frame.toBuffer() };
    setImmediate(() => this.emit('zclPayload', message));
    return message;
  }
}

const radio = new Radio();
require('zigbee-herdsman/dist/adapter/adapter.js').Adapter.create = async () => radio;
const { Controller } = require('zigbee2mqtt/dist/controller.js');
const stayUp = async () => undefined;
await new Controller(stayUp, stayUp).start();

obey({
  operated: (code, source) => radio.operated(code, source, 0xffff),
  openByKeypad: (slot) => radio.operated(UNLOCK, SOURCE.keypad, slot),
});
