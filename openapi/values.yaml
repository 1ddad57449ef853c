# Single values. `x-spelling` names the reader in src/http/request/spellings.ts that takes every tolerated form.
Id: { type: integer, format: int32, example: 1 }
Mac:
  type: string
  description: >-
    A MAC in any letter case, with colons, dashes, spaces, dots or no separators, or any other id of up to 100
    characters, compared without case.
  maxLength: 100
  x-spelling: mac
  example: '98:7B:F3:5A:62:06'
Phone:
  type: string
  description: >-
    3 to 20 digits. `+86`, `0086`, spaces, dashes, full-width digits and a JSON number all name the
    same phone. So do `+49 151…`, `+49 (0)151…` and `0049 151…`.
  maxLength: 80
  x-spelling: phone
  example: '13800138000'
Email:
  type: string
  description: Any letter case. Spaces around it are dropped.
  maxLength: 254
  x-spelling: trimmed
  example: landlord@example.com
Password:
  type: string
  description: Kept exactly as sent. A JSON number means its digits.
  minLength: 1
  maxLength: 256
  example: correct horse
Passcode:
  type: string
  description: Kept exactly as sent. A JSON number means its digits.
  maxLength: 100
Code: { type: string, description: The six digits that `sendCode` sent., maxLength: 100, x-spelling: trimmed }
Otp:
  type: string
  description: The six digits that the authenticator app shows, or a recovery code. Each works once.
  maxLength: 100
  x-spelling: trimmed
PushToken:
  type: string
  description: The phone's GeTui client id, FCM registration token, or APNs device token in hex.
  maxLength: 768
  x-spelling: trimmed
Money:
  type: number
  format: double
  description: Yuan, rounded half up to the cent. `"12.50"` is accepted too.
  minimum: 0
  maximum: 999999999.99
  x-spelling: money
Yuan: { type: number, format: double, description: 'Yuan, exact to the cent.', example: 12.5 }
Level:
  type: integer
  format: int32
  description: >-
    0 manufacturer, 1 super administrator, 2 administrator, 3 user, 4 guest, 5 no access,
    6 anonymous. Lower is stronger; 5 and 6 give no access.
  minimum: 0
  maximum: 6
  example: 3
Time:
  type: string
  description: >-
    The wall clock where the machine stands, as `2016-8-3 16:00`: padded or not, with seconds, with
    `/` or `T`, or as `2016年8月3日 16:00`. ISO 8601 with an offset means that instant. Empty means
    absent.
  x-spelling: time
  example: 2030-8-3 16:00
GmtInstant: { type: string, description: 'An instant, UTC.', example: 'Sat, 06 Aug 2016 02:57:53 GMT' }
Instant: { type: string, format: date-time, example: '2030-08-03T08:00:00.000Z' }
OpenInstant: { type: string, format: date-time, nullable: true, example: '2030-08-03T08:00:00.000Z' }
OpenWallClock:
  type: string
  nullable: true
  description: The wall clock where the machine stands; `null` is open.
  example: 2030-08-03 16:00
MaxUses:
  type: integer
  format: int32
  description: Each authorized `Use` takes one. For levels 3 and 4 only.
  minimum: 1
Schedule:
  type: array
  description: Weekly ranges on the machine's clock. For levels 3 and 4 only.
  minItems: 1
  maxItems: 28
  items: { $ref: 'common.yaml#/schemas/ScheduleRange' }
MacList:
  type: array
  description: '`All` in place of a MAC means all that the caller may see.'
  items: { $ref: 'common.yaml#/schemas/MachineRef' }
Search:
  type: string
  description: Part of what is sought, in any letter case and width, and with any separators in a phone or MAC.
  maxLength: 254
  x-spelling: trimmed
Total: { type: integer, format: int32, description: How many match on all pages together., example: 1 }
Macs: { type: array, items: { type: string }, example: ['98:7B:F3:5A:62:06'] }
DeviceId:
  type: string
  description: The gateway's own lasting name for a lock or relay, such as its radio's address.
  maxLength: 200
  x-spelling: trimmed
  example: zwave-7e570001-2
