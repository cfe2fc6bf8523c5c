import { CircleHelp } from 'lucide-react';
import type { ReactNode } from 'react';
import { Dialog, DialogTrigger, Heading } from 'react-aria-components';
import { IconButton } from '../kit/button.tsx';
import { Popover } from '../kit/menu.tsx';
import styles from './form.module.css';
import { submitSearch } from './search-state.ts';

/** Each finds something in the example document. */
const EXAMPLES: Readonly<Record<string, readonly (readonly [query: string, meaning: string])[]>> = {
  Words: [
    ['herman melville', 'both, anywhere in an entity'],
    ['typee OR frankenstein', 'either'],
    ['melville -whale', 'one and not the other'],
    ['"white whale"', 'a phrase'],
    ['"captain whale"~3', 'near one another'],
    ['melv* m?by', 'wildcards'],
    ['melvile~', 'a similar spelling'],
    ['whale^3 OR letter', 'one counts for more'],
  ],
  Structure: [
    ['title : letter', 'a value under a predicate'],
    ['foaf:name : melville', 'under that exact predicate'],
    ['publisher : *', 'any value'],
    ['subject : [ sea , whaling ]', 'two different values'],
    ['publisher : { name : bentley , location : london }', 'one value has both'],
    ['creator : { knows : hawthorne }', 'follows a link'],
    ['(creator : melville) AND (title : typee)', 'two conditions'],
  ],
  Ranges: [
    ['pages : [500 TO 700]', 'numbers'],
    ['pages:>500', 'more than; also <, >= and <='],
    ['issued : date([1840 TO 1850-12-31])', 'dates'],
    ['issued : date({1850 TO *])', 'after 1850'],
  ],
};

export function SyntaxHelp(): ReactNode {
  return (
    <DialogTrigger>
      <IconButton icon={CircleHelp} label="Syntax help" />
      <Popover placement="bottom end">
        <Dialog aria-label="Search syntax" className={styles.help}>
          {({ close }) =>
            Object.entries(EXAMPLES).map(([title, examples]) => (
              <section key={title}>
                <Heading level={3}>{title}</Heading>
                {examples.map(([q, meaning]) => (
                  <button
                    key={q}
                    type="button"
                    onClick={() => {
                      submitSearch({ q });
                      close();
                    }}
                  >
                    <code>{q}</code> <span>{meaning}</span>
                  </button>
                ))}
              </section>
            ))
          }
        </Dialog>
      </Popover>
    </DialogTrigger>
  );
}
