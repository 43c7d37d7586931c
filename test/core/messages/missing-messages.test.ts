import { expect } from 'chai';
import { defineRule, DemarcError, missingMessages, type Catalog } from 'demarc';
import * as locales from 'demarc/locales';

const { de, en, fr, ja, ko, zh, zhTW } = locales;

const without = (catalog: Catalog, ...keys: string[]): Catalog =>
  Object.fromEntries(Object.entries(catalog).filter(([key]) => !keys.includes(key)));

const gapsOf = (given: Record<string, Catalog>): string[] =>
  missingMessages(given).map(({ locale, key }) => `${locale} ${key}`);

describe('missingMessages', () => {
  it('is empty for whole catalogs', () => {
    expect(missingMessages({ en, de, fr, zh, zhTW })).to.eql([]);
    expect(locales.missingMessages({ ja, ko })).to.eql([]);
  });

  it('lists what English or another catalog has', () => {
    expect(missingMessages({ de: without(de, 'required'), fr: { ...fr, 'field.age': 'âge' } })).to.eql([
      { locale: 'de', key: 'required' },
      { locale: 'de', key: 'field.age' },
    ]);
    expect(gapsOf({ de, ja })).to.include('ja unique');
  });

  it('asks English only for message keys', () => {
    defineRule('isEven', () => ({ validate: () => true, message: '{property} must be even' }))();
    const more = { isEven: 'ungerade', 'field.age': 'Alter', 'password.weak': 'zu schwach' };
    expect(gapsOf({ 'en-GB': {}, de: { ...de, ...more } })).to.eql(['en-GB password.weak']);
  });

  it('lets a code stand for its variants, and a field name for that of one model', () => {
    expect(gapsOf({ de: without(de, 'type.repeated', 'problem.detail') })).to.eql(['de problem.detail']);
    expect(gapsOf({ de: without(de, 'oneOf', 'oneOf.several') })).to.eql(['de oneOf', 'de oneOf.several']);
    const named = { de: { ...de, 'field.age': 'Alter' }, fr: { ...fr, 'field.User.age': 'âge' } };
    expect(gapsOf(named)).to.eql(['fr field.age']);
  });

  it('lets a region lean on its language, unless the script differs', () => {
    expect(gapsOf({ de, 'de-AT': {}, zh, zhTW: without(zhTW, 'enum') })).to.eql(['zhTW enum']);
  });

  it('refuses a single catalog', () => {
    expect(() => missingMessages(de as never)).to.throw(DemarcError, 'catalogs by language tag');
  });
});
