addCalendar:
  post:
    operationId: addCalendar
    tags: [calendars]
    summary: Add a booking calendar 添加预订日历
    description: >-
      For managers. The server fetches this iCalendar feed every 5 minutes, and makes a pass for each booking
      that has not ended, as the caller. It fetches once first, and refuses what is no calendar with
      `invalid_field` and a `Cause`.
    x-scope: write
    x-changes: true
    x-failures: [machine_not_found, not_manager, too_many_calendars]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/AddCalendarRequest' }
          example:
            Calendar:
              Name: Flat 1
              Url: https://calendar.example/paste-the-address-of-your-feed.ics
              MacList: [{ Mac: '98:7B:F3:5A:62:06' }]
    responses:
      '200':
        description: The calendar. Its passes are made.
        content: { application/json: { schema: { $ref: '#/schemas/CalendarResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

listCalendars:
  post:
    operationId: listCalendars
    tags: [calendars]
    summary: List calendars 预订日历列表
    description: Those whose machines the caller all manages, and those that they made for a machine of their own.
    x-scope: read
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '../common.yaml#/schemas/PageRequest' }
          example: {}
    responses:
      '200':
        description: A page of calendars.
        content: { application/json: { schema: { $ref: '#/schemas/CalendarsResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

syncCalendar:
  post:
    operationId: syncCalendar
    tags: [calendars]
    summary: Fetch a calendar now 立即同步日历
    description: >-
      One fetch, at most 30 a minute for each user. If the feed is bad, no pass changes and the answer has
      `problem`. `CalendarId` is the `Calendar.id` that `addCalendar` answered.
    x-scope: write
    x-changes: true
    x-failures: [calendar_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/CalendarRequest' }
          example: { CalendarId: 1 }
    responses:
      '200':
        description: The calendar after the fetch.
        content: { application/json: { schema: { $ref: '#/schemas/CalendarResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

updateCalendar:
  post:
    operationId: updateCalendar
    tags: [calendars]
    summary: Change a calendar 修改预订日历
    description: >-
      Absent fields stay. The passes that have not ended follow, except where a manager set a time by hand.
      Unless only `Name` is sent, the caller becomes its creator, and must manage all of its machines.
      `CalendarId` is the `Calendar.id` that `addCalendar` answered.
    x-scope: write
    x-changes: true
    x-failures: [calendar_not_found, machine_not_found, not_manager, beyond_own_access, too_many_calendars]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/UpdateCalendarRequest' }
          example: { Calendar: { CalendarId: 1, CheckOut: '10:00' } }
    responses:
      '200':
        description: The calendar as it now stands.
        content: { application/json: { schema: { $ref: '#/schemas/CalendarResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

deleteCalendar:
  post:
    operationId: deleteCalendar
    tags: [calendars]
    summary: Delete a calendar 删除预订日历
    description: >-
      Cancels its passes that have not begun. The others run to their end. `CalendarId` is the `Calendar.id`
      that `addCalendar` answered.
    x-scope: write
    x-changes: true
    x-failures: [calendar_not_found]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/CalendarRequest' }
          example: { CalendarId: 1 }
    responses:
      '200': { $ref: '../common.yaml#/responses/Done' }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  CalendarFields:
    type: object
    properties:
      Name: { type: string, maxLength: 100, x-spelling: trimmed, example: Flat 1 }
      Url:
        type: string
        description: A public `https://` or `webcal://` address. It is a secret, and no answer repeats it.
        maxLength: 2000
        x-spelling: trimmed
      MacList:
        $ref: '../values.yaml#/MacList'
        description: The machines of each pass. Times are on the first one's clock.
        minItems: 1
        maxItems: 10
      CheckIn:
        type: string
        description: '`HH:MM` at which an all-day booking starts on its first day. `15:00` in a new calendar.'
        x-spelling: clock
        example: '15:00'
      CheckOut:
        type: string
        description: '`HH:MM` at which an all-day booking ends on its `DTEND`. `11:00` in a new calendar.'
        x-spelling: clock
        example: '11:00'
      PinFromPhone:
        type: boolean
        description: A lock with 4-digit PINs uses the last four digits of the guest's phone, where the feed has them.
  NewCalendar:
    allOf:
      - $ref: '#/schemas/CalendarFields'
      - type: object
        required: [Name, Url, MacList]
  CalendarEdit:
    allOf:
      - type: object
        required: [CalendarId]
        properties:
          CalendarId: { $ref: '../values.yaml#/Id' }
      - $ref: '#/schemas/CalendarFields'
  AddCalendarRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [Calendar]
        properties:
          Calendar: { $ref: '#/schemas/NewCalendar' }
  UpdateCalendarRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [Calendar]
        properties:
          Calendar: { $ref: '#/schemas/CalendarEdit' }
  CalendarRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/CallerRequest'
      - type: object
        required: [CalendarId]
        properties:
          CalendarId: { $ref: '../values.yaml#/Id' }
  Calendar:
    type: object
    required:
      [
        id,
        name,
        host,
        macs,
        machineNames,
        timeZone,
        checkIn,
        checkOut,
        pinFromPhone,
        creatorId,
        syncedAt,
        problem,
      ]
    properties:
      id: { $ref: '../values.yaml#/Id' }
      name: { type: string, example: Flat 1 }
      host: { type: string, description: All that is shown of its address., example: calendar.example }
      macs: { $ref: '../values.yaml#/Macs' }
      machineNames: { type: array, items: { type: string }, example: [前门] }
      timeZone: { type: string, description: Its first machine's., example: Asia/Shanghai }
      checkIn: { type: string, example: '15:00' }
      checkOut: { type: string, example: '11:00' }
      pinFromPhone: { type: boolean }
      creatorId: { $ref: '../values.yaml#/Id', description: In whose name its passes are made. }
      syncedAt: { $ref: '../values.yaml#/Instant', description: The last good fetch. }
      problem:
        type: string
        nullable: true
        description: >-
          Why the last fetch changed nothing: `unreachable`, `not_calendar` or `too_large`. Or `not_allowed`: its
          creator may not give a booking its pass. Else `null`. Later versions add problems.
        example: null
  CalendarResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Success'
      - type: object
        required: [Calendar]
        properties:
          Calendar: { $ref: '#/schemas/Calendar' }
  CalendarsResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [Calendars]
        properties:
          Calendars: { type: array, items: { $ref: '#/schemas/Calendar' } }
