import type { ConnectionOptions } from 'mysql2';

/** Where a MySQL server is, and the certificate authority that it must show. */
export interface MysqlAddress {
  url: string;
  ca?: Buffer;
}

export function connectionOptions({ url, ca }: MysqlAddress): ConnectionOptions {
  const { searchParams } = new URL(url);
  const ssl: unknown = searchParams.get('ssl')?.startsWith('{') && JSON.parse(searchParams.get('ssl') ?? '');
  return {
    uri: url,
    // Without TLS, `caching_sha2_password` needs the server's key whenever its cache is cold.
    ...(!searchParams.has('allowPublicKeyRetrieval') && { allowPublicKeyRetrieval: true }),
    ...(ca && { ssl: { ...(ssl as object), ca } }),
  };
}
