import { expect, it } from 'vitest';
import { isSameName, nameKey, readHeading, searchSpellings } from './name-match.ts';

it.each([
  ['BRONTE, Emily', 'Emily Brontë'],
  ['St. Petersburg', 'Saint Petersburg'],
  ['Saint-Louis', 'St Louis'],
  ['Mt. Vernon', 'Mount Vernon'],
  ['Ft. Worth', 'Fort Worth'],
  ['King, Martin Luther, Jr.', 'Martin Luther King Junior'],
  ['Łódź', 'Lodz'],
  ['St John’s', 'Saint Johns'],
  ['Faber & Faber', 'Faber and Faber'],
])('takes %s for %s', (a, b) => {
  expect(nameKey(a)).toBe(nameKey(b));
  expect(isSameName(a, b)).toBe(true);
});

it('lets only a comma turn a name about, and keeps the vowel signs of other scripts', () => {
  expect(isSameName('Thomas Martin', 'Martin Thomas')).toBe(false);
  expect(nameKey('राम')).not.toBe(nameKey('रमा'));
});

it('takes the dates and the qualifier off a heading', () => {
  expect(readHeading('Eliot, T. S. (Thomas Stearns), 1888-1965.')).toEqual({
    name: 'Eliot, T. S.',
    qualifier: 'Thomas Stearns',
    born: 1888,
    died: 1965,
  });
  expect(readHeading('Ann Smith (1950–)')).toEqual({ name: 'Ann Smith', born: 1950 });
});

it('searches for an abbreviation both ways, and for any other name once', () => {
  expect(searchSpellings('St. Louis')).toEqual(['St. Louis', 'saint Louis']);
  expect(searchSpellings('Mount Vernon')).toEqual(['Mount Vernon', 'mt Vernon']);
  expect(searchSpellings('Melville, Herman, 1819-1891')).toEqual(['Melville, Herman']);
});
