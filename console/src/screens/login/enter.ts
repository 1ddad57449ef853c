/** Logs in, and accepts the invitation if there is one. Each of the account forms ends with it. */
export type Enter = (identity: string, password: string) => Promise<void>;
