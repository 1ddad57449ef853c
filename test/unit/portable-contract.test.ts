import { promisesOf } from '../compatibility/releases';
import { contract, operation, validatorOf } from '../support/contract';

const { schemas } = contract.components;

test('a field that may be null is so for a strict validator, as it was not in 1.0.0', () => {
  const allowsNull = (served) =>
    ['Actor', 'User', 'before', 'after'].map((field) => {
      const ajv = validatorOf(served);
      return ajv.validate({ $ref: `AuditEntry#/properties/${field}` }, null);
    });
  expect(allowsNull(contract)).toEqual([true, true, true, true]);
  expect(allowsNull(promisesOf('1.0.0').contract)).toEqual([false, false, false, false]);
});

test('what is optional stays optional in generated clients', () => {
  const fields = Object.values(schemas).flatMap(({ properties = {} }) => Object.values(properties));
  expect(fields.filter((field) => 'default' in field)).toEqual([]);
  expect(schemas.PageRequest.properties.Limit.description).toMatch(/By default 1000\.$/);
  expect(schemas.Grant.properties.Schedule.nullable).toBe(true);
  expect(schemas.PermissionEdit.properties.Clear.nullable).toBe(true);
  expect(schemas.AddWebhookRequest.properties.Events.nullable).toBe(true);
  expect(schemas.MachinesRequest.properties.MacList.nullable).toBeUndefined();
});

test('the export is a download', () => {
  expect(operation('exportMachineLog').responses[200].content['text/csv'].schema.format).toBe('binary');
});
