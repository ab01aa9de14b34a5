//! Times: their text, and the calendar against one that counts day by day.

use plog_rt::{Nil, Str, int, time};

const DAY: i64 = 86_400_000;

#[test]
fn every_day_of_the_calendar_has_its_date() {
    let mut midnight = -62_135_596_800_000;
    let mut weekday = 1;
    for year in 1..=9999 {
        let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        for (length, month) in
            [31, 28 + i64::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31].into_iter().zip(1..)
        {
            let last_moment = midnight + length * DAY - 1;
            let parts = |at| [time::year, time::month, time::day, time::hour].map(|part| part(at).unwrap());
            assert_eq!(parts(midnight), [year, month, 1, 0]);
            assert_eq!(parts(last_moment), [year, month, length, 23]);
            assert_eq!(time::weekday(midnight).unwrap(), weekday);
            assert_eq!(time::parse(&format!("{year:04}-{month:02}-{length}T23:59:59.999")), last_moment);
            assert!(time::parse(&format!("{year:04}-{month:02}-{}", length + 1)).is_nil());
            midnight += length * DAY;
            weekday = (weekday + length - 1) % 7 + 1;
        }
    }
}

#[test]
fn a_time_is_read_in_any_zone_and_spelt_in_utc() {
    for (written, spelt) in [
        (" 2012-01-03\n", "2012-01-03"),
        ("2012-01-03 10:15", "2012-01-03T10:15:00Z"),
        ("2012-01-03T10:15:30.25Z", "2012-01-03T10:15:30.250Z"),
        ("1969-12-31T23:59:59.99999", "1969-12-31T23:59:59.999Z"),
        ("2012-01-03T01:00+01", "2012-01-03"),
        ("2012-01-03T23:00-0130", "2012-01-04T00:30:00Z"),
        ("0001-01-01T05:45:00.007+05:45", "0001-01-01T00:00:00.007Z"),
    ] {
        assert_eq!(time::text(time::parse(written)).unwrap(), spelt);
    }
}

#[test]
fn anything_else_is_nil() {
    let dates = ["", "2012", "2012-1-3", "+012-01-03", "201é-01-03", "2012-00-03", "2012-01-00", "2012-01-03Z"];
    let outside = ["0000-12-31T23:30-01", "0001-01-01T00:00+01", "9999-12-31T23:59-01"];
    for text in dates.into_iter().chain(outside) {
        assert!(time::parse(text).is_nil(), "{text}");
    }
    for clock in ["", "10", "24:00", "10:60", "10:15:60", "10:15.5", "10:15:30.", "10:15+1", "10:15+01:", "10:15Z+01"] {
        assert!(time::parse(&format!("2012-01-03T{clock}")).is_nil(), "{clock}");
    }
}

#[test]
fn nil_is_passed_on_and_a_time_with_no_date_is_an_error() {
    assert!(time::parse(&Str::NIL).is_nil() && time::text(int::NIL).unwrap().is_nil());
    for part in [time::year, time::month, time::day, time::hour, time::weekday] {
        assert!(part(int::NIL).unwrap().is_nil());
        assert!(part(time::parse("0001-01-01") - 1).is_err() && part(time::parse("9999-12-31") + DAY).is_err());
    }
    assert_eq!(time::text(int::INF).unwrap_err().to_string(), "the time INF is outside the years 1 to 9999");
}
