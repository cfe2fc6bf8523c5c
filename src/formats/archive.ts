import { resolveIri } from '../rdf/iri.ts';
import { isCancellation, Problem } from '../task/problem.ts';
import { Slicer, type TaskOptions } from '../task/slicer.ts';
import { type ZipMember, zipContent, zipMembers } from './decoding/zip.ts';
import { formatOfName } from './format.ts';
import { GZIP_RATIO_FROM_BYTES, MAX_BYTES, MAX_GZIP_RATIO, megabytes, tooLarge } from './limits.ts';
import type { RdfInput } from './read.ts';

/** What macOS and version control leave in an archive. */
const HIDDEN = /(?:^|\/)(?:__MACOSX\/|\.[^/.])/;
/** Names that other things than RDF have too. */
const DOUBTFUL = /\.(?:xml|json|x?html?)(?:\.gz)?$/i;
const OFFICE = ['[Content_Types].xml', 'META-INF/manifest.xml'];

const damaged = (cause: unknown): Problem =>
  new Problem(
    'The ZIP archive is damaged, cut off or locked with a password.',
    { code: 'zip', hint: 'Download it again, or unpack it yourself and open the RDF file inside.' },
    { cause },
  );

async function contentOf(bytes: Blob): Promise<Uint8Array> {
  if (bytes.size > MAX_BYTES) throw tooLarge(megabytes(MAX_BYTES));
  return new Uint8Array(await bytes.arrayBuffer());
}

/** The members of a ZIP archive that may be RDF, going by their names: the surest and largest first. At least one. */
export async function rdfMembers(bytes: Blob): Promise<ZipMember[]> {
  const content = await contentOf(bytes);
  let all: ZipMember[];
  try {
    all = zipMembers(content).filter(({ name }) => !name.endsWith('/') && !HIDDEN.test(name));
  } catch (cause) {
    throw damaged(cause);
  }
  if (all.some(({ name }) => OFFICE.includes(name))) {
    const hint = 'Choose an RDF file, or a workbook whose name ends in .xlsx.';
    throw new Problem('The file is an office document.', { code: 'not-text', hint });
  }
  const named = all.filter(({ name }) => formatOfName(name));
  if (named.length === 0 && all.length === 1) return all;
  if (named.length === 0) {
    const hint = 'No file in it has a name that ends like .ttl, .rdf, .owl, .nt or .jsonld.';
    throw new Problem('The ZIP archive holds no RDF file.', { code: 'not-rdf', hint });
  }
  const doubt = ({ name }: ZipMember): number => Number(DOUBTFUL.test(name));
  return named.sort((a, b) => doubt(a) - doubt(b) || b.size - a.size);
}

/** One member, as if it had been unpacked beside the archive. */
export async function memberInput(archive: RdfInput, member: ZipMember, options: TaskOptions = {}): Promise<RdfInput> {
  const { size } = member;
  if (size > MAX_BYTES) throw tooLarge(`${megabytes(MAX_BYTES)} after decompression`);
  if (size > Math.max(GZIP_RATIO_FROM_BYTES, archive.bytes.size * MAX_GZIP_RATIO)) {
    const hint = 'If you trust it, unpack it yourself and open the result.';
    throw new Problem(`The ZIP archive expands more than ${MAX_GZIP_RATIO} times, which is the limit.`, {
      code: 'limit',
      hint,
    });
  }
  const name = member.name.slice(member.name.search(/[^/\\]*$/));
  const content = await contentOf(archive.bytes);
  const slicer = new Slicer(options.signal);
  const parts: Blob[] = [];
  let done = 0;
  try {
    for (const piece of zipContent(content, member)) {
      if (piece.length > 0) parts.push(new Blob([piece]));
      done += piece.length;
      if (!slicer.due) continue;
      options.onProgress?.({ label: `Unpacking ${name}`, done, total: size });
      await slicer.pause();
    }
  } catch (error) {
    throw isCancellation(error) ? error : damaged(error);
  }
  return { bytes: new Blob(parts), name, base: resolveIri(encodeURIComponent(name), archive.base) };
}

/** For where nobody can be asked which member is meant. */
export async function onlyMemberInput(archive: RdfInput, options?: TaskOptions): Promise<RdfInput> {
  const members = await rdfMembers(archive.bytes);
  const sure = members.filter(({ name }) => !DOUBTFUL.test(name));
  if (members.length === 1 || sure.length === 1) return memberInput(archive, members[0], options);
  const names = members.slice(0, 5).map(({ name }) => name);
  throw new Problem(`The ZIP archive holds several files: ${names.join(', ')}${members.length > 5 ? ', …' : '.'}`, {
    code: 'zip',
    hint: 'Unpack the one that you want.',
  });
}
