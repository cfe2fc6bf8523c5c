// One case a line: an expression, `=>`, and its value by the SPARQL and XPath texts, or `-` for an error.
// `type'text'` is a literal of that XSD type. A `!` in front marks a case on which Oxigraph answers otherwise.

const TABLE = String.raw`
0.1 + 0.2 => 0.3
1.10 * 3 => 3.3
0.3 - 0.1 = 0.2 => true
!1.00000000000000000001 > 1 => true
1 / 3 => 0.333333333333333333
-7 / 2 => -3.5
1 / 0 => -
2.5 / 0 => -
1e0 / 0 => double'INF'
0e0 / 0 => double'NaN'
double'NaN' = double'NaN' => false
double'NaN' != double'NaN' => true
!double'NaN' >= 1 => false
float'0.1' + float'0.2' => float'3.0E-1'
float'0.1' = 0.1e0 => false
integer'n/a' * 1e0 => -
integer'1.5' + 1 => -
integer'' + 1 => -
!byte'300' + 1 => -
int'2' + short'3' => 5
"1" + 1 => -
-(1.50) => -1.5
+"a" => -
ABS(-0.000000000000000001) => 0.000000000000000001
ABS("a") => -
ROUND(2.5) => 3.0
ROUND(-2.5) => -2.0
ROUND(0.499999999999999999) => 0.0
ROUND(-2.6e0) => double'-3.0E0'
CEIL(-0.5) => 0.0
FLOOR(-0.5) => -1.0
FLOOR(double'INF') => double'INF'
isNumeric(integer'x') => false
!isNumeric(byte'300') => false
isNumeric(double'NaN') => true
isNumeric(<http://e/a>) => false
integer'x' = integer'x' => true
integer'x' = 1 => -
integer'x' < 1 => -
1 = "1" => false
!true > false => true
1 IN (1.0, 1 / 0) => true
1 IN (2, 1 / 0) => -
1 NOT IN () => true
"a"@en IN ("a", 1 + 1) => false
IF("", 1, 2) => 2
IF(1 / 0, 1, 2) => -
COALESCE(1 / 0, 2) => 2
1 / 0 || true => true
1 / 0 && false => false
sameTerm(1, 1.0) => false
dateTime'2024-03-31T02:30:00Z' = dateTime'2024-03-31T03:30:00Z' => false
dateTime'2024-03-10T02:30:00' < dateTime'2024-03-10T03:15:00' => true
dateTime'2024-01-01T05:30:00+05:30' = dateTime'2024-01-01T00:00:00Z' => true
!dateTime'2024-01-01T00:00:00' = dateTime'2024-01-01T00:00:00Z' => true
dateTime'2023-12-31T24:00:00' = dateTime'2024-01-01T00:00:00' => true
dateTime'2024-01-01T00:00:00.0001Z' > dateTime'2024-01-01T00:00:00Z' => true
dateTime'-0043-03-15T00:00:00Z' < dateTime'0014-08-19T00:00:00Z' => true
date'0099-01-01' < date'1900-01-01' => true
date'2023-02-30' < date'2024-01-01' => -
time'10:00:00-00:30' = time'10:30:00Z' => true
YEAR(dateTime'-0043-03-15T00:00:00Z') => -43
YEAR(dateTime'-13798000000-01-01T00:00:00Z') => -13798000000
YEAR(dateTime'2023-12-31T24:00:00') => 2024
YEAR(date'1921') => -
YEAR("2020") => -
MONTH(date'-0001-12-31') => 12
DAY(date'2024-02-29+14:00') => 29
HOURS(dateTime'2024-03-31T02:30:00') => 2
MINUTES(time'02:30:00') => 30
SECONDS(dateTime'2024-03-31T02:30:01.25Z') => 1.25
TZ(dateTime'2024-03-31T02:30:00') => ""
TZ(dateTime'2024-03-31T02:30:00-03:30') => "-03:30"
TIMEZONE(dateTime'2024-03-31T02:30:00-03:30') => dayTimeDuration'-PT3H30M'
TIMEZONE(dateTime'2024-03-31T02:30:00') => -
dateTime'2024-01-01T10:00:30' - dateTime'2024-01-01T10:00:00' => dayTimeDuration'PT30S'
dateTime'2024-01-01T00:00:00' - dateTime'2024-01-01T01:00:00' => dayTimeDuration'-PT1H'
time'00:00:00' - time'01:00:00' => dayTimeDuration'-PT1H'
date'2024-04-01' - date'2024-02-01' => dayTimeDuration'P60D'
date'2023-01-31' + yearMonthDuration'P1M' => date'2023-02-28'
date'2024-02-29' - yearMonthDuration'P1Y' => date'2023-02-28'
date'0001-01-31' - yearMonthDuration'P14M' => date'-0001-11-30'
dateTime'2024-03-31T01:30:00+01:00' + dayTimeDuration'PT1H' => dateTime'2024-03-31T02:30:00+01:00'
!time'23:30:00' + dayTimeDuration'PT1H' => time'00:30:00'
dayTimeDuration'PT1H' - dayTimeDuration'P1D' => dayTimeDuration'-PT23H'
duration'P1Y' = yearMonthDuration'P12M' => true
dayTimeDuration'PT25H' > dayTimeDuration'P1D' => true
DATATYPE(date'1921') => <http://www.w3.org/2001/XMLSchema#date>
DATATYPE(<http://e/a>) => -
LANG(date'1921') => ""
isLiteral(date'1921') => true
STR(date'1921') => "1921"
!STR(dateTime'2024-01-01T00:00:00.500+00:00') => "2024-01-01T00:00:00.500+00:00"
STR(BNODE()) => -
STRDT("1921", xsd:date) => date'1921'
STRLANG("a", "") => -
STRLANG("a"@en, "de") => -
IRI(1) => -
STRLEN("😀a") => 2
STRLEN(1) => -
!SUBSTR("1851-10-18", 0, 5) => "1851"
!SUBSTR("abc", -1) => "abc"
!SUBSTR("abc", 2, -1) => ""
!SUBSTR("abc", 99999999999) => ""
SUBSTR("😀bc"@en, 2, 1) => "b"@en
SUBSTR("abc", "1") => -
UCASE("ß"@de) => "SS"@de
LCASE(1) => -
STRSTARTS("abc"@en, "a"@de) => -
STRENDS("abc", "") => true
CONTAINS("abc", "b"@en) => -
STRBEFORE("abc"@en, "") => ""@en
STRBEFORE("abc"@en, "z") => ""
STRAFTER("abc"@en, "") => "abc"@en
STRAFTER("abc"@en, "z") => ""
CONCAT() => ""
CONCAT("a"@en, "b") => "ab"
CONCAT("a", 1) => -
ENCODE_FOR_URI("St John's (town)*!~é") => "St%20John%27s%20%28town%29%2A%21~%C3%A9"
LANGMATCHES("en-GB", "EN") => true
LANGMATCHES("en", "e.") => false
LANGMATCHES("en", "(") => false
LANGMATCHES("", "*") => false
!REGEX("a\u00a0b", "a\\sb") => false
!REGEX("a\u00a0bbbbbbbbbb", "^(a\\s)+") => false
!REGEX("a\u00a0bbbbbbbbbb", "^(a\\S)+") => true
REGEX("Müller", "\\bller") => false
REGEX("an Émile", "\\bÉ") => true
!REGEX("a\rbbbbbbbbbb", "^(a.)+") => false
REGEX("a\nb", "^b$", "m") => true
REGEX("a.c", ".", "q") => true
REGEX("a", "(") => -
REPLACE("abc"@en, "(b)", "[$1]") => "a[b]c"@en
REPLACE("abcdefghij", "(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)", "$10") => "j"
!REPLACE("abc", "(b)", "$10") => "ab0c"
!REPLACE("abc", "x*", "-") => -
!REPLACE("abc", "^", "-") => -
!REGEX("é_1-x", "^\\i\\c*$") => true
!REGEX("1aaaaaaaaaaa", "^(\\i\\c*)+$") => false
!REPLACE("1 a.b/𐐀 and more", "([\\I-]+)+", "_") => "_a_b_𐐀_and_more"
!REPLACE("a b/c", "\\C", "") => "abc"
!REPLACE("Ἀθῆναι Athens", "\\P{IsBasicLatin}", "") => " Athens"
REPLACE("αβγ абв abc", "([\\p{IsGreek}\\p{IsCyrillic}]+)+", "_") => "_ _ abc"
REGEX("a", "\\p{IsNowhere}") => -
"a"@en = "a"@de => false
sameTerm(date'1921', date'1921') => true
OBJECT(TRIPLE(<http://e/a>, <http://e/b>, date'1921')) => date'1921'
isIRI(date'1921') || isBlank(date'1921') || isTRIPLE(date'1921') => false
hasLANG(date'1921') => false
LANGDIR(STRLANGDIR("a", "ar", "rtl")) => "rtl"
STRLANGDIR("a", "ar", "up") => -
REPLACE(1, "1", "2") => -
MD5("é") => "66ddcd97cfdeabb2f6fb8a999b4bc76f"
SHA1("a"@en) => -
SHA256(1) => -
OBJECT(TRIPLE(<http://e/a>, <http://e/b>, 1)) => 1
SUBJECT(1) => -
!xsd:integer(" 12 ") => 12
xsd:integer("") => -
xsd:integer("1.5") => -
xsd:integer("0x10") => -
xsd:integer(-2.9) => -2
xsd:integer(double'INF') => -
xsd:integer(true) => 1
xsd:decimal("1e3") => -
xsd:decimal("0.123456789012345678") => 0.123456789012345678
xsd:decimal(double'NaN') => -
xsd:double("") => -
!xsd:double("Infinity") => -
xsd:double("-INF") => double'-INF'
xsd:float(16777217) => float'1.6777216E7'
xsd:boolean("yes") => -
xsd:boolean("false") => false
xsd:boolean(double'NaN') => false
xsd:string(1.50) => "1.5"
!xsd:string(1e7) => "1.0E7"
xsd:string(boolean'1') => "true"
xsd:string(<http://e/a>) => "http://e/a"
xsd:date("2023-02-30") => -
xsd:date(dateTime'-0043-03-15T23:00:00-05:00') => date'-0043-03-15-05:00'
xsd:dateTime(date'2024-03-31') => dateTime'2024-03-31T00:00:00'
xsd:time(date'2024-03-31') => -
xsd:duration("PT90M") => duration'PT1H30M'
!xsd:yearMonthDuration(duration'P14M3D') => yearMonthDuration'P1Y2M'
xsd:dayTimeDuration("P1Y") => -
`;

export const CASES = TABLE.trim()
  .split('\n')
  .map((line) => {
    const [expression, value] = line
      .replace(/^!/, '')
      .replace(/\b([a-z]\w+)'([^' ]*)'/g, '"$2"^^xsd:$1')
      .split(' => ');
    return { expression, value, isDisputed: line.startsWith('!') };
  });
