import { codeOf } from '../platform/database/engine.js';
import { OperatorError } from '../platform/errors/operator-error.js';

export const cannotListen =
  (settingNames: string) =>
  (error: unknown): never => {
    if (error instanceof Error && /^E[A-Z_]+$/.test(codeOf(error)))
      throw new OperatorError(`Cannot listen on ${settingNames}: ${error.message}`);
    throw error;
  };
