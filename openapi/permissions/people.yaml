listPeople:
  post:
    operationId: listPeople
    tags: [people]
    summary: List people 人员列表
    description: >-
      For managers. Everyone else with a record for the caller's machines, or for those in
      `MacList`. `Search` looks in names, and in the phones and e-mail addresses that the caller may
      see.
    x-scope: read
    x-failures: [machine_not_found, not_manager]
    requestBody:
      required: true
      content:
        application/json:
          schema: { $ref: '#/schemas/ListPeopleRequest' }
          example: { Search: '139' }
    responses:
      '200':
        description: A page of people.
        content: { application/json: { schema: { $ref: '#/schemas/PeopleResponse' } } }
      '400': { $ref: '../failures.yaml#/responses/Refused' }

schemas:
  ListPeopleRequest:
    allOf:
      - $ref: '../common.yaml#/schemas/PageRequest'
      - type: object
        properties:
          Search: { $ref: '../values.yaml#/Search' }
          MacList: { $ref: '../values.yaml#/MacList' }
          Current: { type: boolean, description: Only those who may use one of the machines now or later. }
          AccountsOnly: { type: boolean, description: Leaves out the holders of passes. }
          IncludeApplicants:
            {
              type: boolean,
              description: 'Also those who have only applied. It does not count beside `Current` or an end.',
            }
          EndingBefore:
            {
              $ref: '../values.yaml#/Time',
              description: "Only those whose `accessEndsAt` is before this. ISO 8601, or the machines' wall clock; the server's if theirs differ.",
            }
          AnyEndingBefore:
            { $ref: '../values.yaml#/Time', description: 'As `EndingBefore`, but by `firstAccessEndsAt`.' }
  Person:
    type: object
    required: [User, machines, accessEndsAt, firstAccessEndsAt, lastUsedAt]
    properties:
      User: { $ref: '../common.yaml#/schemas/User' }
      machines:
        { type: integer, format: int32, description: How many of the machines they may use now or later. }
      accessEndsAt:
        {
          $ref: '../values.yaml#/OpenInstant',
          description: 'When the last of that ends. `null` if it never does, or `machines` is 0.',
        }
      firstAccessEndsAt:
        {
          $ref: '../values.yaml#/OpenInstant',
          description: 'When the first of those machines is lost, if one is.',
        }
      lastUsedAt:
        { $ref: '../values.yaml#/OpenInstant', description: Their latest `Use` of any of the machines. }
  PeopleResponse:
    allOf:
      - $ref: '../common.yaml#/schemas/Page'
      - type: object
        required: [People, Total]
        properties:
          People: { type: array, items: { $ref: '#/schemas/Person' } }
          Total: { $ref: '../values.yaml#/Total' }
