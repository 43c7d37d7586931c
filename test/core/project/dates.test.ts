import { Temporal } from '@js-temporal/polyfill';
import { expect } from 'chai';
import dayjs from 'dayjs';
import utc from 'dayjs/plugin/utc.js';
import { DateTime } from 'luxon';
import moment from 'moment-timezone';
import { modelWith } from '../models.js';
import { inZone, reported, through } from './through.js';

dayjs.extend(utc);

const ZONES = ['Europe/Berlin', 'America/Los_Angeles', 'Pacific/Kiritimati', 'UTC'];
const day = { type: 'string', format: 'date' };
const Other = modelWith({ name: { type: 'string' } }, ['name']);

describe('a Date', () => {
  it('gives a day field the local day at local midnight, and the UTC day otherwise', () => {
    for (const zone of ZONES) {
      inZone(zone, () => {
        expect(through(day, new Date(2024, 2, 10)), zone).to.equal('2024-03-10');
        expect(through(day, new Date(1815, 11, 10)), zone).to.equal('1815-12-10');
        expect(through(day, new Date('2024-03-10')), zone).to.equal('2024-03-10');
        expect(through(day, new Date('2024-03-10T23:30:00Z')), zone).to.equal('2024-03-10');
      });
    }
    // That day began at 01:00.
    inZone('Asia/Beirut', () => expect(through(day, new Date(2024, 2, 31))).to.equal('2024-03-31'));
  });
});

describe('a date object of a library', () => {
  const time = Date.UTC(2024, 2, 10, 12);
  const instant = Temporal.Instant.fromEpochMilliseconds(time);
  const tokyo = { zone: 'Asia/Tokyo' };

  it('leaves as the same moment, in the declared form', () => {
    const cases = [
      [dayjs(time), '2024-03-10T12:00:00.000Z'],
      [moment(time), '2024-03-10T12:00:00.000Z'],
      [DateTime.fromMillis(time, tokyo), '2024-03-10T21:00:00.000+09:00'],
      [instant, '2024-03-10T12:00:00Z', '12:00:00Z'],
      [instant.toZonedDateTimeISO(tokyo.zone), '2024-03-10T12:00:00Z', '12:00:00Z'],
    ];
    for (const [value, text, clock = '12:00:00.000Z'] of cases) {
      expect(reported(Date, value)).to.eql([text]);
      expect(reported({ type: 'integer' }, value)).to.eql([time]);
      expect(reported({ type: 'string', format: 'time' }, value)).to.eql([clock]);
      expect(reported({ anyOf: [day, () => Other] }, value)).to.eql(['2024-03-10']);
    }
  });

  it('gives a day field its own day at its own midnight, wherever the server is', () => {
    for (const zone of ZONES) {
      inZone(zone, () => {
        const values = [
          dayjs('2024-03-10'),
          dayjs.utc('2024-03-10'),
          moment.tz('2024-03-10', tokyo.zone),
          DateTime.fromISO('2024-03-10', tokyo),
          Temporal.PlainDate.from('2024-03-10'),
          Temporal.PlainDate.from('2024-03-10').withCalendar('japanese'),
          Temporal.PlainDateTime.from('2024-03-10T23:30'),
          Temporal.PlainDate.from('2024-03-10').toZonedDateTime(tokyo.zone),
        ];
        for (const value of values)
          expect(reported(day, value), `${value} in ${zone}`).to.eql(['2024-03-10']);
      });
    }
  });

  it('keeps the digits below a millisecond', () => {
    const precise = instant.add({ nanoseconds: 123_456_789 });
    for (const value of [precise, precise.toZonedDateTimeISO(tokyo.zone)]) {
      expect(reported(Date, value)).to.eql(['2024-03-10T12:00:00.123456789Z']);
      expect(reported({ type: 'string', format: 'time' }, value)).to.eql(['12:00:00.123456789Z']);
      expect(reported({ type: 'integer' }, value)).to.eql([
        value.toJSON(),
        '/value is a string that no JSON integer equals exactly',
      ]);
    }
  });

  it('keeps its own text in a string of no format', () => {
    expect(reported({ type: 'string' }, instant.toZonedDateTimeISO(tokyo.zone))).to.eql([
      '2024-03-10T21:00:00+09:00[Asia/Tokyo]',
    ]);
  });

  it('is reported when it is invalid', () => {
    for (const value of [dayjs('never'), moment.invalid(), DateTime.invalid('never')])
      expect(reported(Date, value)).to.eql([null, '/value is an invalid date']);
  });
});
