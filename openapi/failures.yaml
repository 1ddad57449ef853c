responses:
  Refused:
    description: Refused. Nothing changed.
    content: { application/json: { schema: { $ref: '#/schemas/Failure' } } }

schemas:
  Failure:
    type: object
    required: [Status, StatusCode, Msg, ErrorCode]
    properties:
      Status: { type: string, description: Always `Failed`., example: Failed }
      StatusCode: { type: integer, description: '-1, or -2 for an account that exists.', example: -1 }
      Msg:
        { type: string, description: For people. The wording may differ by route., example: 输入的token错误! }
      ErrorCode: { $ref: '#/schemas/ErrorCode' }
      Field: { type: string, description: 'The path of the field at fault, such as `ApplyDetail.StartTime`.' }
      Cause: { $ref: '#/schemas/FailureCause' }
  FailureCause:
    type: string
    description: >-
      Tells apart the causes that share one `ErrorCode`. Later versions add causes. With
      `invitation_dead`, `invitation_…` means that it works for nobody. After any other cause it is
      still open for other people. With `invalid_token`, `replaced_by_login` means that a later `login` of
      the same user ended this session. Only the last such token is known. With `too_many_records`, `no_free_pin` means
      that the owner has nearly every PIN of a lock's length in use. With `invalid_field`, `feed_…` says what is wrong
      with a calendar's `Url`.
    enum:
      [
        invitation_used,
        invitation_expired,
        invitation_revoked,
        invitation_lapsed,
        own_machine,
        own_invitation,
        stronger_than_inviter,
        access_taken_away,
        separate_periods,
        too_many_records,
        replaced_by_login,
        no_free_pin,
        feed_not_public,
        feed_unreachable,
        feed_not_calendar,
        feed_too_large,
      ]
  ErrorCode:
    type: string
    description: The stable cause of a failure. Later versions add codes.
    example: invalid_token
    # The published `enum` is this table's keys. A status other than 400 is given.
    x-codes:
      invalid_request: { meaning: The HTTP request is malformed or came too slowly. }
      invalid_body: { meaning: 'The body is not a JSON object, is nested too deeply or is badly encoded.' }
      missing_field: { meaning: A required field is absent. `Field` names it. }
      invalid_field: { meaning: A value is impossible. `Field` names it. }
      invalid_file:
        { meaning: 'The spreadsheet is unreadable or too large, or its header is not understood.' }
      invalid_token: { meaning: "The token or key is missing, dead or another user's. Log in again." }
      insufficient_scope: { meaning: 'This API key, pass or web session may not make this call.' }
      idempotency_key_reused: { meaning: The `Idempotency-Key` was used for another request. }
      phone_taken: { meaning: The phone has an account. }
      email_taken: { meaning: The e-mail address has an account. }
      registration_closed: { meaning: Only the operator makes accounts on this server. }
      account_not_found: { meaning: No account has this phone or e-mail address. }
      account_blocked: { meaning: The operator has blocked this account. }
      wrong_password: { meaning: The password is wrong. }
      invalid_code: { meaning: 'The code is wrong, expired, used or out of tries.' }
      otp_required: { meaning: 'The password is right, and the account needs `Otp` too.' }
      two_factor_on: { meaning: The account has a second factor already. }
      two_factor_off: { meaning: 'The account has no second factor, or none waits to be confirmed.' }
      mail_not_available:
        { meaning: 'The account has no verified e-mail address, or the server mails no notices.' }
      codes_not_configured: { meaning: The server has no way to send this code. }
      push_not_configured: { meaning: The server is not set up for this `PushProvider`. }
      owns_machines: { meaning: The caller must first transfer or delete what they own. }
      user_not_found: { meaning: No such user. }
      machine_exists:
        {
          meaning: 'Someone has added this MAC. Its owner can transfer it, and the operator can reassign it.',
        }
      too_many_machines: { meaning: The caller has added as many machines as this server allows. }
      machine_not_found: { meaning: No such machine. }
      not_manager: { meaning: The caller does not manage the machine. }
      not_owner: { meaning: The caller does not own the machine or the group. }
      no_record: { meaning: The user has no such permission record for the machine. }
      own_access: { meaning: Nobody changes their own access. }
      target_too_strong: { meaning: 'The target is the owner, or is not weaker than the caller.' }
      level_too_strong: { meaning: The caller may not give this level. }
      beyond_own_access: { meaning: The change adds access after the caller's own ends. }
      too_many_records: { meaning: The user has too many scheduled records for the machine. }
      record_of_group:
        { meaning: "The user's only records are a group's. Edit the group, or name a `PermissionId`." }
      user_revoked: { meaning: The user was revoked on this machine. Only a grant lets them in again. }
      changed_by_hand:
        { meaning: "Only in `Skipped`: a manager set this member's level or schedule, and it stays." }
      group_not_found: { meaning: No such group that the caller may see. }
      group_too_large:
        {
          meaning: 'A group holds 200 machines, 2,000 members and 20,000 pairs of them; fewer with over seven ranges.',
        }
      too_many_groups: { meaning: The caller has 200 groups. }
      invalid_action: { meaning: '`Action` is neither `Use` nor `Stop`.' }
      no_running_use: { meaning: The user had no use running at that time. }
      application_not_found: { meaning: No such application that the caller may decide or withdraw. }
      already_decided: { meaning: The application was decided otherwise or withdrawn. }
      too_many_applications:
        { meaning: The caller has 20 pending applications for the machine that have not ended. }
      invitation_not_found: { meaning: No such invitation. }
      invitation_dead: { meaning: 'The invitation is expired, revoked, used up or not valid for this user.' }
      pass_not_found: { meaning: No such pass whose machines the caller all manages. }
      pass_cancelled: { meaning: The pass is cancelled. Make a new one. }
      pass_holder: { meaning: 'The user holds a pass and is no account. Change the pass, or revoke them.' }
      calendar_not_found: { meaning: No such calendar that the caller may see. }
      too_many_calendars: { meaning: The caller has 500 calendars. }
      hold_not_found: { meaning: No such closure or reservation that the caller may see. }
      slot_taken: { meaning: 'The machine is reserved, closed or switched on for some of that time.' }
      reservations_off: { meaning: The machine's `maxReserveMinutes` is 0. }
      too_many_reservations: { meaning: The caller has the machine's `maxReservations` that have not ended. }
      too_many_holds: { meaning: 'The machine has 20 closures, or 1,000 reservations, that have not ended.' }
      api_key_not_found: { meaning: The caller has no such API key. }
      session_not_found: { meaning: The caller has no such session. }
      webhook_not_found: { meaning: The caller has no such webhook. }
      too_many_webhooks: { meaning: The caller has 10 webhooks. }
      gateway_not_found: { meaning: The caller has no such gateway. }
      too_many_gateways: { meaning: The caller has 20 gateways. }
      too_many_devices: { meaning: A gateway may have 500 devices. }
      device_not_found:
        { meaning: 'The gateway has reported no such device, or the machine has no such device linked.' }
      already_linked: { meaning: The machine or the device is linked already. Unlink it first. }
      rate_on_lock:
        { meaning: 'A connected lock cannot have an hourly rate, since a keypad never says `Stop`.' }
      pins_remain: { meaning: A PIN may still be on one of the gateway's locks. }
      no_access: { meaning: The caller has no access to the machine. }
      remote_open_off: { meaning: The machine's `RemoteOpen` does not allow the caller. }
      machine_busy: { meaning: "The machine is in use, or the key's last use is being sent." }
      device_offline: { meaning: The device or its gateway is offline. Nothing was sent. }
      device_failed: { meaning: The device did not do it. }
      device_silent: { meaning: The device did not answer within 10 seconds. It may have done it. }
      route_not_found: { status: 404, meaning: No such route. }
      body_too_large: { status: 413, meaning: "The body is over 256 KiB, or an import's over 1.5 MiB." }
      rate_limited:
        { status: 429, meaning: Too many calls or wrong passwords. Wait for `Retry-After` seconds. }
      internal_error: { status: 500, meaning: A fault in the server. }
      unavailable: { status: 503, meaning: The database is away or the server is busy. Try again. }
