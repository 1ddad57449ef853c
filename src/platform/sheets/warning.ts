import type { ImportWarningCode } from '../../generated/models.js';
import type { Wording } from '../errors/wording.js';

/** Something in a file that is probably a mistake, but does not stop its import. */
export interface Warning {
  code: ImportWarningCode;
  /** The header of the cell that it is about. */
  column?: string;
  wording: Wording;
}
