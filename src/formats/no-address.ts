// Versions of one file come from git under passing names, in other folders. They are all read as if they stood at one
// made-up address, so that a relative IRI is the same in each. It lies deep, so that `../a` stays apart from `../../a`.

const DEPTH = 16;
const FOLDER = '/qfolder';

export const NO_ADDRESS = `qrelative://qhost${FOLDER.repeat(DEPTH)}/qfile`;

const RESOLVED = /qrelative:(?:\/\/qhost((?:\/qfolder)*)\/(qfile)?|(?=\/\/))/g;

/** Makes each IRI in a text that was resolved against `NO_ADDRESS` relative again. */
export function withoutAddress(text: string): string {
  return text.replace(RESOLVED, (found: string, folders: string | undefined, file: string | undefined, at: number) => {
    if (folders === undefined || file) return '';
    if (folders === '') return '/';
    const isPlainName = /^[\w.-]+(?![\w.:-])/.test(text.slice(at + found.length, at + found.length + 200));
    return '../'.repeat(DEPTH - folders.length / FOLDER.length) || (isPlainName ? '' : './');
  });
}

/** The base of a file that has no address. The status bar shows it. */
export const baseFor = (name: string): string => `file:///${encodeURIComponent(name)}`;
