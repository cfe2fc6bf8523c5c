import type { OnProgress } from '../../task/slicer.ts';
import type { Exported, ExportRequest } from './export-file.ts';

export const exportsApi = {
  write: async (request: ExportRequest, signal: AbortSignal, onProgress: OnProgress): Promise<Exported> =>
    (await import('./export-file.ts')).exportFile(request, { signal, onProgress }),
};
