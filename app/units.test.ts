import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UserError } from './errors.ts';
import { DEGREES, DENSITY, formatQuantity, KILOGRAMS, LENGTHS, parseQuantity, PERCENT, type Unit } from './units.ts';

const { mm, m } = LENGTHS;
const PLAIN: Unit = { symbol: '', size: 1 };

test.each<[string, Unit, number]>([
  ['450', mm, 0.45],
  ['45 cm', mm, 0.45],
  ['45\u00a0CM', mm, 0.45],
  ['0,45', m, 0.45],
  [',5', m, 0.5],
  ['−12.5', mm, -0.0125],
  ['1e-3', m, 0.001],
  ['４５．５', mm, 0.0455],
  ['18in', mm, 0.4572],
  ['18”', mm, 0.4572],
  [`1' 6"`, mm, 0.4572],
  [`1'6`, mm, 0.4572],
  [`-1′ 6″`, mm, -0.4572],
  ['1 ft 6 1/2 in', mm, 0.4699],
  ['3/4"', mm, 0.01905],
  ['1½ in', mm, 0.0381],
  ['1 m 20 cm', mm, 1.2],
  ['1,200.5', mm, 1.2005],
  ['1.200,5', mm, 1.2005],
  ['1 200', mm, 1.2],
  ['1,200', m, 1.2],
  ['600/2 - 18', mm, 0.282],
  ['45cm + 2*3', mm, 0.456],
  ['90°', DEGREES, Math.PI / 2],
  ['1.2rad', DEGREES, 1.2],
  ['2 turns', DEGREES, 4 * Math.PI],
  ['500 g', KILOGRAMS, 0.5],
  ['1 lb 8 oz', KILOGRAMS, 0.680388555],
  ['2,7 g/cm3', DENSITY, 2700],
  ['40%', PERCENT, 0.4],
  ['0.2 N·m·s', { symbol: 'N·m·s', size: 1 }, 0.2],
])('reads %s', (text, unit, value) => expect(parseQuantity(text, unit)).toBeCloseTo(value, 9));

test.each<[string, Unit, string]>([
  ['', mm, 'needs a number, not "".'],
  ['tall', mm, 'needs a number, not "tall".'],
  ['45 kg', mm, 'needs a length in mm, cm, m, in or ft, not "45 kg".'],
  ['45 miles', mm, 'needs a length'],
  ['3 cm', DEGREES, 'needs an angle'],
  ['3 cm', PLAIN, 'needs a plain number'],
  ['2cm * 3cm', mm, 'one unit'],
  ['1.2.3', mm, 'needs a number'],
  ['12 34', mm, 'needs a number'],
  ['1 m 20', mm, 'needs a number'],
  ['0x10', mm, 'needs a length'],
  ['5 +', mm, 'needs a number'],
  ['0/0', mm, 'needs a number'],
  ['1/0', mm, 'smaller'],
  ['1e400', mm, 'smaller'],
])('refuses "%s"', (text, unit, message) => expect(() => parseQuantity(text, unit)).toThrow(message));

test('what is shown in one unit reads back in any other, with either decimal mark', () => {
  const length = fc.constantFrom(...Object.values(LENGTHS));
  fc.assert(
    fc.property(fc.double({ min: -50, max: 50, noNaN: true }), length, length, fc.boolean(), (value, a, b, comma) => {
      const shown = formatQuantity(value, a).replace('.', comma ? ',' : '.');
      expect(Math.abs(parseQuantity(shown, b) - value)).toBeLessThan(0.0000501);
    }),
    { seed: 1 },
  );
});

test('any text gives a finite number or a refusal', () => {
  const text = fc.string({ unit: fc.constantFrom(...`0129.,-+*/ '"emcin°½`) });
  fc.assert(
    fc.property(text, (typed) => {
      try {
        return Number.isFinite(parseQuantity(typed, mm));
      } catch (error) {
        return error instanceof UserError;
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});
