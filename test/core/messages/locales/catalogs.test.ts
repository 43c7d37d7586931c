import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { Check, Field, view, type Catalog, type FieldSchema, type Message } from 'demarc';
import * as locales from 'demarc/locales';
import { RULE_MESSAGES } from '../../../../src/catalog/rules/messages.js';

const { missingMessages: _missingMessages, plural, en, ...translations } = locales;
const { ar, cs, de, es, fr, pl, ru, sk, zh, zhTW } = translations;

function wordingOf(schema: FieldSchema, value: unknown, messages: Catalog): string | undefined {
  class Holder {
    @Field(schema) x!: any;
  }
  const result = view(Holder).safeParse({ x: value }, { messages });
  return result.success ? undefined : result.issues[0]?.message;
}

/** The params that a message shows, found by giving each a value that names it. */
function paramsOf(message: Message): string[] {
  const names = ['property', 'limit', 'minContains', 'maxContains', 'count', 'type', 'format'];
  const values = { ...Object.fromEntries(names.map((name) => [name, `{${name}}`])), property: '{property}' };
  const text = typeof message === 'string' ? message : message(values);
  return [...new Set(text.match(/\{\w+\}/g))].sort();
}

describe('the shipped catalogs', () => {
  it('cover 22 languages besides English', () => {
    expect(Object.keys(translations).sort().join(' ')).to.equal(
      'ar ca cs de es fi fr hu id it ja ko nb nl pl ptBR ru sk sv th zh zhTW',
    );
  });

  for (const [name, catalog] of Object.entries(translations)) {
    it(`have every message in ${name}, with the params that English shows`, () => {
      const withRules = [de, es, fr, zh, zhTW].includes(catalog);
      const english: Catalog = { ...en, ...(withRules ? RULE_MESSAGES : {}) };
      expect(catalog).to.have.all.keys(Object.keys(english));
      for (const [key, message] of Object.entries(english)) {
        expect(paramsOf(catalog[key]!), key).to.eql(paramsOf(message));
      }
    });
  }

  const counted: [string, Catalog, Record<number, string>][] = [
    ['Russian', ru, { 1: '1 символ', 2: '2 символа', 11: '11 символов', 21: '21 символ' }],
    ['Polish', pl, { 1: '1 znak', 12: '12 znaków', 21: '21 znaków', 22: '22 znaki' }],
    ['Czech', cs, { 1: '1 znak', 4: '4 znaky', 22: '22 znaků' }],
    ['Slovak', sk, { 1: '1 znak', 2: '2 znaky', 5: '5 znakov' }],
    ['Arabic', ar, { 1: 'حرف واحد', 2: 'حرفين', 3: '3 أحرف', 11: '11 حرفًا', 100: '100 حرف' }],
  ];
  for (const [name, catalog, forms] of counted) {
    it(`count in ${name}`, () => {
      for (const [limit, form] of Object.entries(forms)) {
        expect(`${wordingOf({ type: 'string', minLength: Number(limit) }, '', catalog)} `).to.include(
          ` ${form} `,
        );
      }
    });
  }

  it('name types and formats', () => {
    expect(wordingOf({ type: ['integer', 'null'] }, 'a', de)).to.equal(
      'x muss eine ganze Zahl oder null sein',
    );
    expect(wordingOf({ type: 'string', format: 'email' }, 'a', fr)).to.equal(
      'Le champ x doit être une adresse e-mail valide',
    );
    expect(wordingOf({ type: 'string', format: 'date' }, 'a', zh)).to.equal('x 必须是有效的 YYYY-MM-DD 格式');
  });

  it('word a code that nobody has a message for', () => {
    class Order {
      @Field({ type: 'string' }) @Check(() => false, { code: 'soldOut' }) item!: string;
    }
    expect(() => view(Order).parse({ item: 'a' }, { messages: de })).to.throw('item ist ungültig');
  });

  it('are not loaded by importing demarc', () => {
    const script = `require('./src/core/index.ts'); console.log(Object.keys(require.cache).join('\\n'))`;
    const loaded = execFileSync(process.execPath, ['--import', 'tsx', '-e', script], { encoding: 'utf8' });
    expect(loaded.match(/(?<=messages.locales.)[a-z]{2}(?:-[a-z]{2})?(?=\.ts)/g)).to.eql(['en']);
  }).timeout(30_000);
});

describe('plural', () => {
  it('picks the form for the number, and takes "other" for a form that is left out', () => {
    const minLength = plural('sl', 'limit', { two: '{property}: {limit} znaka', other: '{limit} znakov' });
    const messages = [102, 3].map((limit) =>
      wordingOf({ type: 'string', minLength: limit }, '', { minLength }),
    );
    expect(messages).to.eql(['x: 102 znaka', '3 znakov']);
  });
});
