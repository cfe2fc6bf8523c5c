import type { Locator } from '../locate.ts';
import { XmlOutline } from './outline.ts';
import { attributesOf, statementsIn } from './tree.ts';

export const locateInRdfXml: Locator = async (job, found) => {
  const outline = await XmlOutline.of(job, job.fates.subjectKeys());
  for (const index of outline.touched) {
    for (const [quad, element] of statementsIn(outline.tree(index))) {
      const attribute =
        element.stated.size > 0
          ? attributesOf(job.text, element).find(({ name }) => element.stated.get(name) === quad)
          : undefined;
      found(quad, attribute ? attribute.start + attribute.gap.length : element.start);
    }
    if (job.slicer.due) await job.slicer.pause();
  }
};
