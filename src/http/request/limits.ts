import { ValidateBy, type ValidationError, type ValidationOptions } from 'class-validator';
import type { Refusal } from '../../platform/errors/refusal.js';
import { refuse } from '../../platform/errors/refuse.js';
import type { Problem } from '../../platform/values/invalid-value.js';
import { isLongerThan } from '../../platform/values/text.js';

/** Makes a failed check's message just its limit, which is then worded in the caller's language. */
export const LIMIT: ValidationOptions = { message: '$constraint1' };
export const LIMIT_EACH: ValidationOptions = { ...LIMIT, each: true };

/** class-validator's own MaxLength leaves variation selectors uncounted, which the database does not. */
export const MaxCharacters = (limit: number, options: ValidationOptions): PropertyDecorator =>
  ValidateBy(
    {
      name: 'maxCharacters',
      constraints: [limit],
      validator: { validate: (value: unknown) => typeof value === 'string' && !isLongerThan(value, limit) },
    },
    options,
  );

const PROBLEMS: Record<string, Problem> = {
  min: 'tooSmall',
  max: 'tooLarge',
  minLength: 'tooShort',
  maxCharacters: 'tooLong',
  arrayMinSize: 'tooFew',
  arrayMaxSize: 'tooMany',
  isIn: 'notOneOf',
};

export const pathTo = (parent: string, key: string): string => {
  if (/^\d/.test(key)) return `${parent}[${key}]`;
  return parent ? `${parent}.${key}` : key;
};

/** The first thing wrong, by its path in the request. */
export function refusalFor(
  { property, constraints = {}, children = [] }: ValidationError,
  parent: string,
): Refusal {
  const field = pathTo(parent, property);
  if ('isDefined' in constraints) return refuse.missing(field);
  for (const [check, limit] of Object.entries(constraints)) {
    const problem = PROBLEMS[check];
    if (problem) return refuse.invalid(field, problem, limit);
  }
  return children[0] ? refusalFor(children[0], field) : refuse.invalid(field, 'notObject');
}
