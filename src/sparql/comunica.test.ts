import { KeysInitQuery } from '@comunica/context-entries';
import { ActionContext } from '@comunica/core';
import { expect, it } from 'vitest';
import { XSD } from '../rdf/namespaces.ts';
import { factory } from '../rdf/terms.ts';
import { comunica } from './comunica.ts';

// These rest on members that Comunica does not publish. Importing the file fails if a mediator has moved.
const { context } = await comunica.contexts.mediate({
  context: new ActionContext().set(KeysInitQuery.dataFactory, factory as never),
  initialize: true,
});
const integer = (text) => factory.literal(text, factory.namedNode(`${XSD}integer`));
const constant = (text) => ({ type: 'expression', subType: 'term', term: integer(text) });

it('evaluates an expression with our corrections in place', async () => {
  const algExpr = {
    type: 'expression',
    subType: 'operator',
    operator: '+',
    args: [constant('9007199254740992'), constant('1')],
  };
  const evaluator = await comunica.expressions.mediate({ algExpr, context } as never);
  expect((await evaluator.evaluate(new Map() as never)).value).toBe('9007199254740993');
});

it('aggregates terms that are handed to it', async () => {
  const expr = {
    type: 'expression',
    subType: 'aggregate',
    aggregator: 'sum',
    distinct: false,
    expression: constant('0'),
  };
  const aggregator = await comunica.aggregators.mediate({ expr, context } as never);
  for (const text of ['2', '3']) aggregator.putTerm(integer(text));
  expect(aggregator.termResult()?.value).toBe('5');
});
