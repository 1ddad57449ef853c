import { failed, wait } from './refusal-makers.js';

/** The part of `refuse` that is about accounts and their credentials. */
export const accountRefusals = {
  tooManyPasswords: (ms: number) =>
    failed(
      'rate_limited',
      '密码错误次数过多,请稍后再试',
      'Too many wrong passwords. Try again later.',
      wait(ms),
    ),
  tooManyCodes: (ms: number) =>
    failed(
      'rate_limited',
      '验证码发送过于频繁,请稍后再试',
      'Too many codes were sent. Try again later.',
      wait(ms),
    ),
  badCode: () =>
    failed('invalid_code', '验证码Code错误或已失效', 'The Code is wrong or no longer valid.', {
      field: 'Code',
    }),
  codesNotConfigured: (setting: string) =>
    failed(
      'codes_not_configured',
      `服务器未设置${setting},无法发送验证码`,
      `The server cannot send this code: ${setting} is not set.`,
    ),
  pushNotConfigured: (provider: string, setting: string) =>
    failed(
      'push_not_configured',
      `服务器未设置${setting},无法通过${provider}推送`,
      `The server cannot push through ${provider}: ${setting} is not set.`,
      { field: 'PushProvider' },
    ),
  registrationClosed: () =>
    failed(
      'registration_closed',
      '本服务器不开放注册,请联系管理员',
      'This server takes no registrations. Ask its operator.',
    ),
  accountBlocked: () =>
    failed(
      'account_blocked',
      '此账号已被停用,请联系管理员',
      "This account is blocked. Ask the server's operator.",
    ),
  ownsMachines: () =>
    failed(
      'owns_machines',
      '请先转让或删除您拥有的机器',
      'Transfer or delete the machines that you own first.',
    ),
  keyNotAllowed: () =>
    failed('insufficient_scope', '此API密钥无权调用该接口', 'This API key may not call this route.'),
  phoneSessionNeeded: () =>
    failed('insufficient_scope', '网页登录不能调用该接口', "Only the phone's session may call this route."),
  noSession: (id: number) =>
    failed('session_not_found', `SessionId=${id}不存在`, `SessionId=${id} does not exist.`),
  noApiKey: (id: number) =>
    failed('api_key_not_found', `ApiKeyId=${id}不存在`, `ApiKeyId=${id} does not exist.`),
  noWebhook: (id: number) =>
    failed('webhook_not_found', `WebhookId=${id}不存在`, `WebhookId=${id} does not exist.`),
  tooManyWebhooks: (limit: number) =>
    failed('too_many_webhooks', `最多只能有${limit}个回调`, `A user may have at most ${limit} webhooks.`),
  accessKeyNotAllowed: () =>
    failed(
      'insufficient_scope',
      'access类型的API密钥不能转让或删除机器、授予权限1和2,也不能查看或修改AdminPass',
      'An access key cannot transfer or delete a machine, give levels 1 and 2, or see or change AdminPass.',
    ),
  otpRequired: () =>
    failed(
      'otp_required',
      '此账号已开启两步验证,请在密码后面紧接着输入验证器上的6位数字',
      "This account has a second factor. Send the authenticator app's six digits as Otp, or straight after the password.",
      { field: 'Otp' },
    ),
  badOtp: () =>
    failed('invalid_code', '两步验证码错误或已使用', 'The second factor is wrong or has been used.', {
      field: 'Otp',
    }),
  tooManyOtps: (ms: number) =>
    failed(
      'rate_limited',
      '两步验证码错误次数过多,请稍后再试',
      'Too many wrong codes. Try again later.',
      wait(ms),
    ),
  twoFactorOn: () => failed('two_factor_on', '两步验证已经开启', 'The account has a second factor already.'),
  twoFactorOff: () => failed('two_factor_off', '两步验证没有开启', 'The account has no second factor.'),
  twoFactorNotStarted: () => failed('two_factor_off', '请先调用startTwoFactor', 'Call startTwoFactor first.'),
  noticesNotSetUp: () =>
    failed(
      'mail_not_available',
      '服务器未设置SMTP_URL和PUBLIC_URL,无法发送邮件通知',
      'The server mails no notices: it needs SMTP_URL and PUBLIC_URL.',
      {
        field: 'NotifyByEmail',
      },
    ),
  emailNotVerified: () =>
    failed('mail_not_available', '请先用验证码验证邮箱', 'First prove an e-mail address with a code.', {
      field: 'NotifyByEmail',
    }),
  tooManyMachines: (limit: number) =>
    failed(
      'too_many_machines',
      `每个账号最多只能添加${limit}台机器`,
      `A user may add at most ${limit} machines on this server. Those that they have transferred count too.`,
    ),
  nothingFromOwner: (ownerId: number) =>
    failed(
      'no_record',
      `您在用户id=${ownerId}的机器上没有权限记录`,
      `You have no record for any machine of user ${ownerId}.`,
    ),
};
