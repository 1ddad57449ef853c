import { failed, wait } from './refusal-makers.js';

/** The part of `refuse` that is about gateways, locks and relays. */
export const deviceRefusals = {
  noGateway: (id: number) =>
    failed('gateway_not_found', `GatewayId=${id}不存在`, `GatewayId=${id} does not exist.`),
  tooManyGateways: (limit: number) =>
    failed('too_many_gateways', `最多只能有${limit}个网关`, `A user may have at most ${limit} gateways.`),
  tooManyDevices: (limit: number) =>
    failed(
      'too_many_devices',
      `一个网关最多只能有${limit}个设备`,
      `A gateway may have at most ${limit} devices. Its owner can forget those that are gone.`,
    ),
  noDevice: (address: string) =>
    failed(
      'device_not_found',
      `此网关没有上报过设备${address}`,
      `This gateway has reported no device ${address}.`,
    ),
  nothingLinked: (mac: string) =>
    failed(
      'device_not_found',
      `机器${mac}没有关联门锁或继电器`,
      `Machine ${mac} has no lock or relay linked.`,
    ),
  noKeypad: (mac: string) =>
    failed('device_not_found', `机器${mac}没有关联密码门锁`, `Machine ${mac} has no keypad lock linked.`),
  deviceLinked: () =>
    failed(
      'already_linked',
      '此设备已关联到机器,请先解除关联',
      'This device is linked to a machine. Unlink it first.',
    ),
  machineLinked: (mac: string) =>
    failed(
      'already_linked',
      `机器${mac}已关联其他设备,请先解除关联`,
      `Machine ${mac} is linked to another device. Unlink that first.`,
    ),
  rateOnLock: (field?: string) =>
    failed(
      'rate_on_lock',
      '联网门锁不能按时计费,因为键盘不会上报结束',
      'A connected lock cannot have an hourly rate, since a keypad never says Stop.',
      { field },
    ),
  pinsRemain: () =>
    failed(
      'pins_remain',
      '门锁上可能还有密码。请解除关联并等待网关确认,或使用Force',
      'PINs may still be on a lock. Unlink it and wait for its gateway to confirm, or send Force.',
    ),
  noFreeDigits: (length: number) =>
    failed(
      'too_many_records',
      `${length}位的个人密码已分配完,请改用更长的密码`,
      `The owner's PINs of ${length} digits are all taken. Link the lock with a greater PinLength.`,
      { cause: 'no_free_pin' },
    ),
  tooManyPinChanges: (ms: number) =>
    failed(
      'rate_limited',
      '更换密码过于频繁,请稍后再试',
      'The PIN was changed too often. Try again later.',
      wait(ms),
    ),
  noAccess: (mac: string) =>
    failed('no_access', `您现在没有机器${mac}的使用权限`, `You have no access to machine ${mac} now.`),
  noTimeLeft: () =>
    failed('no_access', '您的余额或权限剩余不足一秒', 'Your credit or your access lasts less than a second.'),
  remoteOpenOff: () =>
    failed('remote_open_off', '此机器不允许您远程开启', 'This machine does not let you open it remotely.'),
  machineBusy: () => failed('machine_busy', '此机器正在使用中', 'This machine is in use.'),
  lastUseUnderWay: () =>
    failed('machine_busy', '您的最后一次开门正在执行', "Your key's last opening is being sent."),
  nothingToStop: () => failed('no_running_use', '此机器没有在运行', 'This machine is not running.'),
  deviceOffline: () =>
    failed('device_offline', '设备不在线,指令没有发出', 'The device is offline. Nothing was sent.'),
  deviceFailed: () => failed('device_failed', '设备没有执行指令', 'The device did not do it.'),
  openingUnconfirmed: () =>
    failed('device_silent', '设备没有回应,它可能已经开启', 'The device did not answer. It may have opened.'),
  stopUnconfirmed: () =>
    failed(
      'device_silent',
      '设备没有回应,它可能仍在运行',
      'The device did not answer. It may still be running.',
    ),
};
