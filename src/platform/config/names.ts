/** Every setting. One that is not here cannot be read. */
export const SETTING_NAMES = [
  'HOST',
  'PORT',
  'PUBLIC_URL',
  'METRICS_PORT',
  'TRUST_PROXY',
  'CORS_ORIGINS',
  'LOG_LEVEL',
  'LOG_RETENTION_DAYS',
  'DATA_DIR',
  'DATABASE_URL',
  'DATABASE_CA_FILE',
  'REDIS_URL',
  'SECRET_KEY',
  'NEW_SECRET_KEY',
  'TIME_ZONE',
  'PASSWORD_MIN_LENGTH',
  'PASSCODE_LEAD_MINUTES',
  'OPEN_CALLS_PER_MINUTE',
  'REGISTRATION',
  'REGISTER_CODE',
  'CODES_PER_DAY',
  'WEBHOOK_ALLOW_PRIVATE',
  'CALENDAR_ALLOW_PRIVATE',
  'TLS_CERT_FILE',
  'TLS_KEY_FILE',
  'PUSH_PROVIDER',
  'GETUI_BASE_URL',
  'GETUI_APP_ID',
  'GETUI_APP_KEY',
  'GETUI_MASTER_SECRET',
  'GETUI_ANDROID_OPTIONS',
  'FCM_SERVICE_ACCOUNT_FILE',
  'FCM_BASE_URL',
  'APNS_KEY_FILE',
  'APNS_KEY_ID',
  'APNS_TEAM_ID',
  'APNS_TOPIC',
  'APNS_URL',
  'SMS_PROVIDER',
  'ALIYUN_SMS_URL',
  'ALIYUN_ACCESS_KEY_ID',
  'ALIYUN_ACCESS_KEY_SECRET',
  'ALIYUN_SMS_SIGN_NAME',
  'ALIYUN_SMS_TEMPLATE_CODE',
  'ALIYUN_SMS_INTERNATIONAL_TEMPLATE_CODE',
  'SMTP_URL',
  'MAIL_FROM',
] as const;

export type SettingName = (typeof SETTING_NAMES)[number];

/** A secret may also be given as NAME_FILE. */
export const isSecret = (name: string): boolean => /(KEY|SECRET|_ID|(DATABASE|REDIS|SMTP)_URL)$/.test(name);

export const KNOWN_NAMES: string[] = SETTING_NAMES.flatMap((name) =>
  isSecret(name) ? [name, `${name}_FILE`] : name,
);
