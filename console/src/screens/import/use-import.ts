import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { cache } from '../../api/cache';
import { type Action, useAction } from '../../api/use-action';
import { language } from '../../texts/language';
import { invitedOf, saveLinks } from './downloads';
import { type Choices, type Report, send, type Upload } from './upload';

interface Import {
  /** The preview, or what happened once the file is applied. */
  report: Report | undefined;
  /** While this holds, `report` may be for earlier choices. */
  isPreviewing: boolean;
  previewError: unknown;
  previewAgain: () => void;
  choices: Choices;
  choose: (choices: Choices) => void;
  apply: Action<void>;
}

/** Previews an upload, again whenever a choice or the language changes, until it is applied. */
export function useImport(upload: Upload): Import {
  const [choices, choose] = useState<Choices>({ Replace: false, NewCodes: false });
  const [applied, setApplied] = useState<Report>();
  const queryKey = ['import', upload.id, choices, language()];
  const preview = useQuery({
    queryKey,
    queryFn: () => send(upload, choices, { DryRun: true }),
    enabled: !applied,
    placeholderData: keepPreviousData,
    // A preview must not change while it is being read, nor outlive its choices.
    staleTime: 'static',
    gcTime: 0,
  });
  const apply = useAction(async (_, once) => {
    const report = await send(upload, choices, { DryRun: false, ...once });
    // Something may have changed since the preview, so that a row is now refused.
    if (!report.Applied) return void cache.setQueryData(queryKey, report);
    setApplied(report);
    // At once, since the links exist nowhere else and one click leaves this page.
    if (invitedOf(report.Rows).size > 0) saveLinks(report.Rows);
  });
  return {
    report: applied ?? preview.data,
    isPreviewing: preview.isFetching,
    previewError: preview.error ?? undefined,
    previewAgain: () => void preview.refetch(),
    choices,
    choose,
    apply,
  };
}
