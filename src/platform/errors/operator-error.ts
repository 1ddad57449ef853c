/** A problem that the operator can mend. The command line prints it without a stack. */
export class OperatorError extends Error {}

/** A setting or an argument is wrong. */
export class UsageError extends OperatorError {}
