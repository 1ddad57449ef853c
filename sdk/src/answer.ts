import { DOWNLOADS } from './generated/contract.gen.js';

export const hasType = (response: Response, type: 'application/json' | 'text/csv'): boolean =>
  response.headers.get('Content-Type')?.startsWith(type) ?? false;

/** A 200 proves nothing, since a Wi-Fi login page answers one too. */
export async function isSuccess(response: Response, path: string): Promise<boolean> {
  if (!response.ok) return false;
  if (DOWNLOADS.includes(path)) return hasType(response, 'text/csv');
  if (!hasType(response, 'application/json')) return false;
  const text = await response.clone().text();
  try {
    return (JSON.parse(text) as { Status?: unknown }).Status === 'Success';
  } catch {
    return false;
  }
}
