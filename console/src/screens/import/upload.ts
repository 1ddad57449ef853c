import type { ImportResponse } from 'latchkey-sdk';
import { api } from '../../api/client';
import type { Once } from '../../api/use-action';

export type Kind = 'doors' | 'people';

export const MAX_FILE_BYTES = 1024 * 1024;

export interface Upload {
  /** Tells two uploads apart, also when they are of the same file. */
  id: number;
  kind: Kind;
  name: string;
  /** It is read once, so that what is applied is what was previewed even if the file is saved again. */
  base64: Promise<string>;
}

/** What the user has ticked for one upload. */
export interface Choices {
  Replace: boolean;
  NewCodes: boolean;
}

/** An answer, with the choices that it was given for. */
export interface Report extends ImportResponse {
  choices: Choices;
}

function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve((reader.result as string).replace(/^.*,/s, ''));
    reader.onerror = () => reject(reader.error ?? new Error('The file cannot be read'));
    reader.readAsDataURL(file);
  });
}

let lastId = 0;

export const uploadOf = (kind: Kind, file: File): Upload => ({
  id: ++lastId,
  kind,
  name: file.name,
  base64: base64Of(file),
});

export async function send(
  { kind, base64 }: Upload,
  choices: Choices,
  { DryRun, ...once }: { DryRun: boolean } & Partial<Once>,
): Promise<Report> {
  const request = { ...once, body: { File: await base64, DryRun, ...choices } };
  const answer = await (kind === 'doors' ? api.importMachines(request) : api.importPeople(request));
  return { ...answer, choices };
}
